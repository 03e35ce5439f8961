#include "scene.h"

static lum_result present(const scene *own) {
    return lum_present(own->context);
}

static lum_result read_pixels(const scene *own) {
    uint8_t pixels[SCENE_WIDTH][4];
    return lum_framebuffer_read(own->row, lum_out_bytes(pixels, sizeof pixels));
}

static lum_result wait_for_fence(const scene *own) {
    return lum_fence_wait(lum_fence_create(own->context), LUM_FOREVER);
}

static lum_result (*const noticers[])(const scene *own) = {present, read_pixels, wait_for_fence};

START_TEST(a_reset_is_a_lost_device_until_recovery) {
    scene own = scene_open();
    scene_draw(&own, SCENE_WIDTH, 1);
    spy.reset_status = GL_INNOCENT_CONTEXT_RESET;
    ck_assert_int_eq(noticers[_i](&own), LUM_ERROR_DEVICE_LOST);
    ASSERT_CONTAINS(lum_last_error_message(), "lost");
    ck_assert_int_eq(lum_present(own.context), LUM_ERROR_DEVICE_LOST);

    ASSERT_OK(lum_context_recover(own.context, NULL));
    scene_draw(&own, SCENE_WIDTH, 2);
    scene_check(&own, 2);
    spy_finish(own.context);
}
END_TEST

START_TEST(the_error_of_a_lost_context_is_a_lost_device) {
    scene own = scene_open();
    spy.next_error = GL_CONTEXT_LOST;
    ck_assert_int_eq(lum_present(own.context), LUM_ERROR_DEVICE_LOST);
    spy_finish(own.context);
}
END_TEST

static void expect_no_memory(uint64_t id) {
    ck_assert_uint_eq(id, 0);
    ck_assert_int_eq(lum_last_error(), LUM_ERROR_OUT_OF_MEMORY);
    ASSERT_CONTAINS(lum_last_error_message(), "driver is out of memory");
    lum_clear_error();
    spy.next_error = GL_OUT_OF_MEMORY;
}

START_TEST(a_driver_out_of_memory_fails_the_call_and_leaves_the_context_usable) {
    scene own = scene_open();
    lum_context context = own.context;
    spy.next_error = GL_OUT_OF_MEMORY;
    expect_no_memory(lum_buffer_create(context, &(lum_buffer_desc){.count = 16}).id);
    expect_no_memory(lum_texture_create(context, &(lum_texture_desc){.size = {4, 4}}).id);
    expect_no_memory(lum_tess_create(context, &(lum_tess_desc){.vertex_count = 1}).id);
    expect_no_memory(lum_program_create(context, &(lum_program_desc){.sources = scene_sources}).id);
    expect_no_memory(lum_readback_texture(lum_framebuffer_color(own.row, NULL), NULL).id);
    ck_assert_int_eq(lum_present(context), LUM_ERROR_OUT_OF_MEMORY);

    scene_draw(&own, SCENE_WIDTH, 3);
    scene_check(&own, 3);
    ASSERT_OK(lum_present(context));
    spy_finish(context);
}
END_TEST

START_TEST(a_program_that_the_driver_refuses_is_reported_with_its_log) {
    lum_context context = spy_context(backend, false);
    spy.spoil_source = true;
    lum_program_desc desc = {.label = "refused", .sources = scene_sources};
    ck_assert_uint_eq(lum_program_create(context, &desc).id, 0);
    ck_assert_int_eq(lum_last_error(), LUM_ERROR_SHADER);
    ASSERT_CONTAINS(lum_last_error_message(), "refused the vertex stage");
    ASSERT_CONTAINS(lum_last_error_message(), "not_declared_here");

    spy.spoil_source = false;
    ASSERT_MADE(lum_program_create(context, &desc));
    ASSERT_OK(lum_context_destroy(context));
}
END_TEST

void add_failure_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_reset_is_a_lost_device_until_recovery, 0, LUM_COUNT(noticers));
    tcase_add_test(tests, the_error_of_a_lost_context_is_a_lost_device);
    tcase_add_test(tests, a_driver_out_of_memory_fails_the_call_and_leaves_the_context_usable);
    tcase_add_test(tests, a_program_that_the_driver_refuses_is_reported_with_its_log);
}
