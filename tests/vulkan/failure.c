/* One program that uses every part of the backend, run once for each call that can fail in it. */
#include "scene.h"

static const char kernel[] = "#version 430\n"
                             "layout(local_size_x = 1) in;\n"
                             "layout(std430) buffer Data { uint word; };\n"
                             "void main() { word++; }\n";

static void dispatch(lum_context context) {
    lum_program program =
        lum_program_create(context, &(lum_program_desc){.sources.compute.text = kernel});
    lum_buffer buffer =
        lum_buffer_create(context, &(lum_buffer_desc){.usage = LUM_USAGE_STORAGE, .count = 4});
    lum_query query = lum_query_create(context, LUM_QUERY_TIME, NULL);
    lum_compute compute = lum_compute_begin(context, program);
    lum_binding data = lum_pipeline_bind_buffer(compute.pipeline, buffer);
    lum_shading_set_named(compute.shading, "Data", LUM_TYPE_STORAGE_BLOCK, &data, sizeof data);
    lum_pipeline_begin_query(compute.pipeline, query);
    lum_compute_dispatch(compute, 1, 1, 1);
    lum_compute_end(compute);
    uint64_t value = 0;
    lum_buffer_read(buffer, 0, lum_out_bytes(&value, 4));
    lum_query_read(query, &value);
    lum_program_destroy(program);
}

/* It heeds no result: the logger sees them. */
static void exercise(lum_context context) {
    scene own = scene_in(context);
    picture texels = pattern(1);
    lum_texture_write_async(own.texture, NULL, lum_bytes(&texels, sizeof texels));
    scene_draw_to(&own, own.target, 2);
    lum_framebuffer_blit(&(lum_blit_desc){
        .from = own.target, .to = lum_back_buffer(context), .from_rect = {0, 0, 1, 1}});
    lum_present(context);
    stand_in.present_result = VK_SUBOPTIMAL_KHR;
    stand_in.odd_results = 1;
    lum_present(context);
    dispatch(context);
    lum_texture_destroy(own.texture);
    lum_present(context);
}

static void assert_usable(lum_context context) {
    picture texels = pattern(9);
    lum_texture texture = lum_texture_create(context, &(lum_texture_desc){.size = {SIDE, SIDE}});
    ASSERT_OK(lum_texture_write_async(texture, NULL, lum_bytes(&texels, sizeof texels)));
    assert_texture(texture, texels);
    uint64_t presents = seen.presents;
    ASSERT_OK(lum_present(context));
    ck_assert_uint_eq(seen.presents, presents + 1);
}

/* Memory of another type or size does as well, and nothing needs a label or the cache. */
static bool may_go_unreported(const char *function) {
    return !function || strstr("vkAllocateMemory vkMapMemory vkSetDebugUtilsObjectNameEXT "
                               "vkGetPipelineCacheData",
                               function);
}

static void check_outcome(lum_context context) {
    /* Commands that the driver drops belong to calls that have succeeded. */
    bool lost = seen.lost || (seen.failed && !strcmp(seen.failed, "vkEndCommandBuffer"));
    if (lost) {
        ck_assert_int_eq(lum_present(context), LUM_ERROR_DEVICE_LOST);
        ASSERT_OK(lum_context_recover(context, NULL));
    } else if (books.first_error || !may_go_unreported(seen.failed)) {
        ck_assert_msg(books.first_error == LUM_ERROR_OUT_OF_MEMORY, "%s gave %s", seen.failed,
                      lum_result_name(books.first_error));
    }
    assert_usable(context);
}

/* Gives whether the failure was reached. */
static bool run_once(uint64_t call, uint64_t allocation) {
    seen = (stand_in_record){0};
    books.first_error = LUM_OK;
    books.allocations = 0;
    books.failing_allocation = allocation;
    stand_in.failing_call = call;
    stand_in.odd_results = 0;
    lum_context context = context_open((lum_context_desc){.vsync = LUM_OFF});
    if (context.id) {
        exercise(context);
    }
    bool reached = call ? seen.failed != NULL : books.allocations >= allocation;
    books.failing_allocation = stand_in.failing_call = 0;
    if (context.id) {
        check_outcome(context);
    } else {
        ck_assert_msg(reached && books.first_error, "%s", lum_last_error_message());
    }
    scene_close(context);
    return reached;
}

static const VkResult failures[] = {VK_ERROR_OUT_OF_DEVICE_MEMORY, VK_ERROR_DEVICE_LOST};

START_TEST(each_vulkan_call_may_fail) {
    stand_in = (stand_in_settings){.card = true,
                                   .keep_instance = true,
                                   .skip_shading = true,
                                   .srgb_windows = true,
                                   .failure = failures[_i],
                                   .window = {SIDE, SIDE}};
    run_once(0, 0);
    ASSERT_OK(books.first_error);
    long blocks = books.blocks; /* what core keeps for the process */
    uint64_t call = 1;
    for (; run_once(call, 0); call++) {
        ck_assert_msg(books.blocks == blocks, "a leak after %s failed", seen.failed);
    }
    ck_assert_uint_gt(call, 100);
    stand_in_drop_instance();
}
END_TEST

START_TEST(work_that_could_not_be_sent_is_sent_later) {
    stand_in.card = true;
    scene own = scene_open();
    scene_draw(&own);
    picture texels = pattern(1);
    ASSERT_OK(lum_texture_write_async(own.texture, NULL, lum_bytes(&texels, sizeof texels)));
    stand_in.only = "vkQueueSubmit2";
    stand_in.failing_call = seen.fallible_calls + 1 + (unsigned)_i; /* each of the two queues */
    stand_in.failure = VK_ERROR_OUT_OF_HOST_MEMORY;
    ck_assert_int_eq(lum_present(own.context), LUM_ERROR_OUT_OF_MEMORY);
    assert_target(&own, pattern(0));
    assert_texture(own.texture, texels);
    scene_close(own.context);
}
END_TEST

START_TEST(closing_survives_a_failure_of_each_of_its_calls) {
    stand_in = (stand_in_settings){.card = true,
                                   .keep_instance = true,
                                   .skip_shading = true,
                                   .failure = failures[_i],
                                   .window = {SIDE, SIDE}};
    uint64_t call = 0;
    do {
        seen = (stand_in_record){0};
        stand_in.failing_call = 0;
        scene own = scene_open();
        picture texels = pattern(1);
        ASSERT_OK(lum_present(own.context));
        scene_draw(&own);
        ASSERT_OK(lum_texture_write_async(own.texture, NULL, lum_bytes(&texels, sizeof texels)));
        stand_in.failing_call = seen.fallible_calls + ++call;
        scene_close(own.context);
    } while (seen.failed);
    ck_assert_uint_gt(call, 5);
    stand_in_drop_instance();
}
END_TEST

void add_failure_tests(TCase *tests) {
    tcase_add_loop_test(tests, each_vulkan_call_may_fail, 0, LUM_COUNT(failures));
    tcase_add_loop_test(tests, work_that_could_not_be_sent_is_sent_later, 0, 2);
    tcase_add_loop_test(tests, closing_survives_a_failure_of_each_of_its_calls, 0,
                        LUM_COUNT(failures));
}
