/* What a frame waits for and allocates. Looped tests run on the real device, then on a card. */
#include "scene.h"

static void stream_and_draw(const scene *own, unsigned frame) {
    picture texels = pattern(frame);
    ASSERT_OK(lum_texture_write_async(own->texture, NULL, lum_bytes(&texels, sizeof texels)));
    ASSERT_OK(lum_buffer_write(lum_tess_vertices(own->triangle), 0,
                               lum_bytes(covering, sizeof covering)));
    ASSERT_OK(scene_draw_to(own, own->target, 20));
    ASSERT_OK(scene_draw_to(own, lum_back_buffer(own->context), 1));
    ASSERT_OK(lum_present(own->context));
}

START_TEST(a_steady_frame_allocates_nothing_and_waits_only_for_the_one_before) {
    stand_in.card = _i;
    stand_in.window = (VkExtent2D){SIDE, SIDE};
    scene own = scene_open();
    for (unsigned frame = 0; frame < 6; frame++) {
        stream_and_draw(&own, frame);
    }
    stand_in_record before = seen;
    uint64_t allocations = books.allocations;
    for (unsigned frame = 6; frame <= 40; frame++) {
        uint64_t last_frame = seen.sent;
        stream_and_draw(&own, frame);
        ck_assert_uint_eq(seen.awaited, last_frame);
        ck_assert_uint_gt(seen.sent, last_frame);
    }
    ck_assert_uint_eq(books.allocations, allocations);
    ck_assert_uint_eq(seen.objects_made, before.objects_made);
    ck_assert_uint_eq(seen.allocate_calls, before.allocate_calls);
    ck_assert_uint_eq(seen.idle_waits, 0);
    assert_target(&own, pattern(40));
    scene_close(own.context);
}
END_TEST

START_TEST(writing_and_destroying_what_is_in_use_does_not_wait) {
    static const float nowhere[3][2];
    stand_in.card = _i;
    scene own = scene_open();
    scene copies[6];
    for (unsigned i = 0; i < LUM_COUNT(copies); i++) {
        picture texels = pattern(i);
        copies[i] = own;
        copies[i].target = lum_framebuffer_create(
            own.context,
            &(lum_framebuffer_desc){.size = {SIDE, SIDE}, .color = {{LUM_FORMAT_RGBA8}}});
        lum_buffer vertices = lum_tess_vertices(own.triangle);
        ASSERT_OK(lum_buffer_write(vertices, 0, lum_bytes(covering, sizeof covering)));
        ASSERT_OK(lum_texture_write(own.texture, NULL, lum_bytes(&texels, sizeof texels)));
        scene_draw(&copies[i]);
        ASSERT_OK(lum_buffer_write(vertices, 1, lum_bytes(nowhere, 2 * sizeof nowhere[0])));
    }
    ASSERT_OK(lum_texture_destroy(own.texture));
    ASSERT_OK(lum_tess_destroy(own.triangle));
    ASSERT_OK(lum_program_destroy(own.program));
    ck_assert_uint_eq(seen.awaited + seen.idle_waits, 0);
    for (unsigned i = 0; i < LUM_COUNT(copies); i++) {
        assert_target(&copies[i], pattern(i));
    }
    scene_close(own.context);
}
END_TEST

START_TEST(streamed_vertices_in_mappable_memory_need_no_copy) {
    scene own = scene_open();
    lum_buffer vertices = lum_tess_vertices(own.triangle);
    uint64_t copies = seen.copies[0];
    for (int frame = 0; frame < 10; frame++) {
        ASSERT_OK(lum_buffer_write(vertices, 0, lum_bytes(covering, sizeof covering)));
        scene_draw(&own);
        ASSERT_OK(lum_buffer_write(vertices, 1, lum_bytes(covering[1], sizeof covering[1])));
        scene_draw(&own);
        ASSERT_OK(lum_present(own.context));
    }
    ck_assert_uint_eq(seen.copies[0], copies);
    assert_target(&own, pattern(0));
    scene_close(own.context);
}
END_TEST

START_TEST(polling_a_busy_device_sends_the_work_and_does_not_wait) {
    scene own = scene_open();
    lum_query query = lum_query_create(own.context, LUM_QUERY_OCCLUSION, NULL);
    lum_pipeline pipeline = lum_pipeline_begin(own.context, own.target, NULL);
    lum_pipeline_begin_query(pipeline, query);
    ASSERT_OK(lum_pipeline_end(pipeline));
    stand_in.busy = true;
    uint64_t samples = 1;
    ck_assert_int_eq(lum_query_read(query, &samples), LUM_BUSY);
    ck_assert_uint_eq(seen.sent, 1);
    picture texels;
    lum_readback readback = lum_readback_texture(own.texture, NULL);
    ck_assert_int_eq(lum_readback_read(readback, lum_out_bytes(&texels, sizeof texels), 0),
                     LUM_BUSY);
    lum_fence fence = lum_fence_create(own.context);
    ck_assert_int_eq(lum_fence_wait(fence, 1000), LUM_BUSY);
    ck_assert_uint_eq(seen.awaited, 0);

    ASSERT_OK(lum_fence_wait(fence, LUM_FOREVER));
    ASSERT_OK(lum_query_read(query, &samples));
    ck_assert_uint_eq(samples, 0);
    ASSERT_OK(lum_readback_read(readback, lum_out_bytes(&texels, sizeof texels), 0));
    ck_assert_mem_eq(&texels, pattern(0).at, sizeof texels);
    scene_close(own.context);
}
END_TEST

START_TEST(only_blending_among_the_common_states_needs_another_pipeline) {
    static const lum_render_state states[] = {
        {.cull = LUM_CULL_BACK},
        {.front = LUM_WINDING_CW, .depth_bias = 2},
        {.depth_test = LUM_COMPARE_GREATER, .depth_write = LUM_OFF},
        {.stencil = {.reference = 3, .pass = LUM_STENCIL_REPLACE}, .scissor = {1, 1, 1, 1}},
        {.blend = {LUM_BLEND_ADD, LUM_FACTOR_ONE, LUM_FACTOR_ONE}},
    };
    stand_in.skip_shading = true;
    scene own = scene_open();
    ASSERT_OK(scene_draw_to(&own, lum_back_buffer(own.context), 1));
    lum_pipeline pipeline = lum_pipeline_begin(own.context, lum_back_buffer(own.context), NULL);
    lum_shading shading = lum_shading_begin(pipeline, own.program);
    for (size_t i = 0; i < 2 * LUM_COUNT(states); i++) {
        lum_render render = lum_render_begin(shading, &states[i % LUM_COUNT(states)]);
        lum_render_draw(render, own.triangle);
        lum_render_end(render);
    }
    lum_shading_end(shading);
    ASSERT_OK(lum_pipeline_end(pipeline));
    ck_assert_uint_eq(seen.pipelines_made, 2);
    scene_close(own.context);
}
END_TEST

void add_frame_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_steady_frame_allocates_nothing_and_waits_only_for_the_one_before,
                        0, 2);
    tcase_add_loop_test(tests, writing_and_destroying_what_is_in_use_does_not_wait, 0, 2);
    tcase_add_test(tests, streamed_vertices_in_mappable_memory_need_no_copy);
    tcase_add_test(tests, polling_a_busy_device_sends_the_work_and_does_not_wait);
    tcase_add_test(tests, only_blending_among_the_common_states_needs_another_pipeline);
}
