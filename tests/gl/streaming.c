/* With a driver that claims to be hardware, and whose device lags until it is waited for. */
#include "scene.h"

enum { SIDE = 512, MEGABYTE = SIDE * SIDE * 4, ROUNDS = 6 };

static uint8_t written[MEGABYTE], read_back[MEGABYTE];

static scene open_slow_scene(void) {
    spy.renderer = "a graphics card";
    spy.slow = true;
    return scene_open();
}

static lum_data pattern(unsigned round) {
    for (size_t i = 0; i < sizeof written; i++) {
        written[i] = (uint8_t)(i % 251 + round);
    }
    return lum_bytes(written, sizeof written);
}

START_TEST(a_draw_with_new_uniforms_is_two_driver_calls) {
    scene own = scene_open();
    scene_draw(&own, 1000, 0);
    spy.calls = (spy_calls){0};
    scene_draw(&own, 1000, 7);
    ck_assert_uint_eq(spy.calls.draws, 1000);
    ck_assert_uint_eq(spy.calls.range_binds, 1000);
    ck_assert_uint_eq(spy.calls.error_checks, 0);
    ck_assert_uint_eq(spy.calls.scissors, 0);
    scene_check(&own, 7);
    spy_finish(own.context);
}
END_TEST

START_TEST(frames_in_flight_are_bounded_and_reuse_their_memory) {
    scene own = open_slow_scene();
    uint64_t settled = 0;
    for (unsigned frame = 0; frame < 60; frame++) {
        settled = frame == 20 ? spy.buffer_bytes : settled;
        scene_draw(&own, 4000, frame);
        ASSERT_OK(lum_present(own.context));
        ck_assert(frame < 20 || spy.fences == 2);
    }
    ck_assert_uint_eq(spy.buffer_bytes, settled);
    scene_check(&own, 59);
    spy_finish(own.context);
}
END_TEST

START_TEST(writes_to_a_texture_in_use_do_not_wait_and_keep_their_order) {
    scene own = open_slow_scene();
    lum_texture texture =
        lum_texture_create(own.context, &(lum_texture_desc){.size = {SIDE, SIDE}});
    spy.calls = (spy_calls){0};
    lum_readback readbacks[ROUNDS];
    for (unsigned round = 0; round < ROUNDS; round++) {
        ASSERT_OK(lum_texture_write(texture, NULL, pattern(round)));
        readbacks[round] = lum_readback_texture(texture, NULL);
    }
    ck_assert_uint_eq(spy.calls.direct_writes, 0);
    ck_assert_uint_eq(spy.calls.waits, 0);
    lum_out out = lum_out_bytes(read_back, sizeof read_back);
    ck_assert_int_eq(lum_readback_read(readbacks[0], out, 0), LUM_BUSY);
    for (unsigned round = 0; round < ROUNDS; round++) {
        ASSERT_OK(lum_readback_read(readbacks[round], out, LUM_FOREVER));
        ck_assert(memcmp(read_back, pattern(round).bytes, sizeof read_back) == 0);
    }
    spy_finish(own.context);
}
END_TEST

/* Makes the device use a buffer, and gives the one that it is copied to. */
static lum_buffer copy_of(lum_context context, lum_buffer buffer) {
    lum_buffer copy = lum_buffer_create(context, &(lum_buffer_desc){.count = MEGABYTE});
    ASSERT_OK(lum_buffer_copy(&(lum_buffer_copy_desc){buffer, copy, .count = LUM_ALL}));
    return copy;
}

START_TEST(writes_with_no_end_of_frame_wait_only_to_bound_their_memory) {
    scene own = open_slow_scene();
    lum_buffer buffer = lum_buffer_create(own.context, &(lum_buffer_desc){.data = pattern(0)});
    lum_buffer copy = copy_of(own.context, buffer);
    spy.calls = (spy_calls){0};
    lum_data data = pattern(1);
    for (unsigned megabytes = 0; megabytes < 400; megabytes++) {
        ck_assert(megabytes > 100 || spy.calls.waits == 0);
        ASSERT_OK(lum_buffer_write(buffer, 0, data));
    }
    ck_assert_uint_gt(spy.calls.waits, 0);
    ck_assert_uint_le(spy.buffer_bytes, (256 + 2) * (uint64_t)MEGABYTE);

    lum_out out = lum_out_bytes(read_back, sizeof read_back);
    ASSERT_OK(lum_buffer_read(copy, 0, out));
    ck_assert(memcmp(read_back, pattern(0).bytes, sizeof read_back) == 0);
    ASSERT_OK(lum_buffer_read(copy_of(own.context, buffer), 0, out));
    ck_assert(memcmp(read_back, pattern(1).bytes, sizeof read_back) == 0);
    spy_finish(own.context);
}
END_TEST

START_TEST(any_number_of_fences_can_be_pending) {
    scene own = open_slow_scene();
    lum_fence fences[200];
    for (size_t i = 0; i < LUM_COUNT(fences); i++) {
        fences[i] = lum_fence_create(own.context);
    }
    ck_assert_uint_eq(spy.calls.waits, 0);
    ASSERT_OK(lum_fence_wait(fences[10], LUM_FOREVER));
    ASSERT_OK(lum_fence_wait(fences[9], 0));
    ck_assert_int_eq(lum_fence_wait(fences[11], 0), LUM_BUSY);
    ck_assert_int_eq(lum_fence_wait(fences[150], 0), LUM_BUSY);
    ASSERT_OK(lum_fence_wait(fences[150], LUM_FOREVER));
    ASSERT_OK(lum_fence_wait(fences[11], 0));
    spy_finish(own.context);
}
END_TEST

void add_streaming_tests(TCase *tests) {
    tcase_add_test(tests, a_draw_with_new_uniforms_is_two_driver_calls);
    tcase_add_test(tests, frames_in_flight_are_bounded_and_reuse_their_memory);
    tcase_add_test(tests, writes_to_a_texture_in_use_do_not_wait_and_keep_their_order);
    tcase_add_test(tests, writes_with_no_end_of_frame_wait_only_to_bound_their_memory);
    tcase_add_test(tests, any_number_of_fences_can_be_pending);
}
