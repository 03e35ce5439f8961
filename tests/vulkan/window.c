/* Swapchains, on surfaces that the stand-in makes up. */
#include "scene.h"

#include <time.h>

static scene open_windowed(void) {
    stand_in.window = (VkExtent2D){SIDE, SIDE};
    return scene_open();
}

static void fill(lum_framebuffer back_buffer, picture texels) {
    ASSERT_OK(lum_texture_write(lum_framebuffer_color(back_buffer, NULL),
                                &(lum_region){.size = {SIDE, SIDE}},
                                lum_bytes(&texels, sizeof texels)));
}

static void show(const scene *own, unsigned seed) {
    fill(lum_back_buffer(own->context), pattern(seed));
    ASSERT_OK(lum_present(own->context));
}

/* In the bottom left corner. */
static void assert_shown(unsigned seed) {
    picture expected = pattern(seed);
    for (uint32_t i = 0; i < SIDE * SIDE; i++) {
        const uint8_t *bgra = seen.picture[seen.shown.height - 1 - i / SIDE][i % SIDE];
        const uint8_t rgba[4] = {bgra[2], bgra[1], bgra[0], bgra[3]};
        ck_assert_mem_eq(rgba, expected.at[i / SIDE][i % SIDE], 4);
    }
}

START_TEST(a_window_gets_the_stored_bytes_upright_whatever_its_format) {
    stand_in.srgb_windows = _i;
    scene own = open_windowed();
    for (unsigned frame = 100; frame < 110; frame++) {
        show(&own, frame);
        assert_shown(frame);
    }
    ck_assert_uint_eq(seen.swapchains_made, 1);
    ck_assert_int_eq(seen.present_mode, VK_PRESENT_MODE_FIFO_KHR);
    scene_close(own.context);
}
END_TEST

START_TEST(without_vsync_it_takes_a_mode_that_does_not_wait) {
    stand_in.window = (VkExtent2D){SIDE, SIDE};
    lum_context context = context_open((lum_context_desc){.vsync = LUM_OFF});
    ASSERT_OK(lum_present(context));
    ck_assert_int_eq(seen.present_mode, VK_PRESENT_MODE_MAILBOX_KHR);
    scene_close(context);
}
END_TEST

START_TEST(resizing_every_frame_neither_idles_nor_piles_up_swapchains) {
    scene own = open_windowed();
    for (unsigned frame = 0; frame < 20; frame++) {
        stand_in.window = (VkExtent2D){SIDE + frame % 7, SIDE + frame % 3};
        show(&own, frame);
        ck_assert_mem_eq(&seen.shown, &stand_in.window, sizeof seen.shown);
        assert_shown(frame);
        ck_assert_int_le(seen.swapchains, 2);
    }
    ck_assert_uint_eq(seen.idle_waits, 0);
    scene_close(own.context);
}
END_TEST

START_TEST(a_minimised_window_is_skipped_even_before_the_platform_knows) {
    static const VkExtent2D old_size = {SIDE, SIDE};
    scene own = open_windowed();
    show(&own, 1);
    stand_in.window = (VkExtent2D){0, 0};
    platform_size = &old_size;
    show(&own, 2);
    platform_size = NULL;
    show(&own, 3);
    ck_assert_uint_eq(seen.presents, 1);
    stand_in.window = old_size;
    show(&own, 4);
    assert_shown(4);
    scene_close(own.context);
}
END_TEST

START_TEST(a_picture_of_the_old_size_is_scaled) {
    static const VkExtent2D old_size = {SIDE, SIDE};
    scene own = open_windowed();
    show(&own, 1);
    stand_in.window = (VkExtent2D){2 * SIDE, 3 * SIDE};
    platform_size = &old_size;
    show(&own, 2);
    ck_assert_uint_eq(seen.shown.height, stand_in.window.height);
    ck_assert_uint_eq(seen.picture[0][2 * SIDE - 1][2], pattern(2).at[SIDE - 1][SIDE - 1][0]);
    ck_assert_uint_eq(seen.picture[3 * SIDE - 1][0][0], pattern(2).at[0][0][2]);
    scene_close(own.context);
}
END_TEST

static const struct {
    VkResult acquire, present;
    uint32_t times;
    bool shown;    /* that frame */
    bool replaced; /* the swapchain, by the end of the next */
} oddities[] = {
    {VK_ERROR_OUT_OF_DATE_KHR, VK_SUCCESS, 1, true, true},
    {VK_ERROR_OUT_OF_DATE_KHR, VK_SUCCESS, 1000, false, true},
    {VK_SUBOPTIMAL_KHR, VK_SUCCESS, 1, true, true},
    {VK_TIMEOUT, VK_SUCCESS, 1, false, false},
    {VK_SUCCESS, VK_ERROR_OUT_OF_DATE_KHR, 1, false, true},
    {VK_SUCCESS, VK_SUBOPTIMAL_KHR, 1, true, true},
};

START_TEST(a_swapchain_that_is_out_of_date_is_no_error) {
    scene own = open_windowed();
    show(&own, 1);
    stand_in.acquire_result = oddities[_i].acquire;
    stand_in.present_result = oddities[_i].present;
    stand_in.odd_results = oddities[_i].times;
    show(&own, 2);
    assert_shown(oddities[_i].shown ? 2 : 1);
    stand_in.odd_results = 0;
    show(&own, 3);
    assert_shown(3);
    ck_assert_int_eq(seen.swapchains_made > 1, oddities[_i].replaced);
    ck_assert_uint_eq(seen.idle_waits, 0);
    scene_close(own.context);
}
END_TEST

START_TEST(a_swapchain_that_stays_suboptimal_is_replaced_once) {
    scene own = open_windowed();
    stand_in.acquire_result = _i & 1 ? VK_SUBOPTIMAL_KHR : VK_SUCCESS;
    stand_in.present_result = _i & 2 ? VK_SUBOPTIMAL_KHR : VK_SUCCESS;
    for (unsigned frame = 0; frame < 12; frame++) {
        /* Some systems take a frame or two to notice that the new one is no better. */
        stand_in.odd_results = frame % 4 == 1 ? 0 : 2;
        show(&own, frame);
        assert_shown(frame);
    }
    ck_assert_uint_eq(seen.swapchains_made, 2);
    scene_close(own.context);
}
END_TEST

START_TEST(a_swapchain_that_turns_suboptimal_much_later_is_replaced_again) {
    stand_in.skip_shading = true;
    stand_in.present_result = VK_SUBOPTIMAL_KHR;
    stand_in.window = (VkExtent2D){SIDE, SIDE};
    lum_context context = context_open((lum_context_desc){.debug = LUM_OFF});
    for (unsigned frame = 0; frame < 140; frame++) {
        stand_in.odd_results = frame % 100 == 0;
        ASSERT_OK(lum_present(context));
    }
    ck_assert_uint_eq(seen.swapchains_made, 3);
    scene_close(context);
}
END_TEST

START_TEST(only_the_main_window_waits_for_vsync) {
    scene own = open_windowed();
    ASSERT_OK(lum_window_present(lum_window_create(own.context, &window_platform, 1)));
    ck_assert_int_eq(seen.present_mode, VK_PRESENT_MODE_MAILBOX_KHR);
    ASSERT_OK(lum_present(own.context));
    ck_assert_int_eq(seen.present_mode, VK_PRESENT_MODE_FIFO_KHR);
    scene_close(own.context);
}
END_TEST

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* A lower bound, which no load on the machine can break. */
START_TEST(a_minimised_window_with_vsync_does_not_spin) {
    scene own = open_windowed();
    show(&own, 1);
    stand_in.window = (VkExtent2D){0, 0};
    double start = seconds_now();
    for (unsigned frame = 0; frame < 10; frame++) {
        ASSERT_OK(lum_present(own.context));
    }
    ck_assert_double_ge(seconds_now() - start, 10 * 0.015);
    scene_close(own.context);
}
END_TEST

START_TEST(a_lost_surface_is_an_error_of_that_window_alone) {
    scene own = open_windowed();
    lum_window second = lum_window_create(own.context, &window_platform, 1);
    ASSERT_MADE(second);
    for (unsigned frame = 0; frame < 10; frame += 2) {
        fill(lum_window_back_buffer(second), pattern(frame));
        ASSERT_OK(lum_window_present(second));
        assert_shown(frame);
        show(&own, frame + 1);
        assert_shown(frame + 1);
    }
    stand_in.acquire_result = VK_ERROR_SURFACE_LOST_KHR;
    stand_in.odd_results = 1;
    ck_assert_int_eq(lum_window_present(second), LUM_ERROR_BACKEND);
    ASSERT_CONTAINS(lum_last_error_message(), "the window is gone");
    ASSERT_OK(lum_window_destroy(second));
    ck_assert_int_eq(seen.swapchains + seen.surfaces, 2);
    show(&own, 50);
    assert_shown(50);
    scene_close(own.context);
}
END_TEST

void add_window_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_window_gets_the_stored_bytes_upright_whatever_its_format, 0, 2);
    tcase_add_test(tests, without_vsync_it_takes_a_mode_that_does_not_wait);
    tcase_add_test(tests, resizing_every_frame_neither_idles_nor_piles_up_swapchains);
    tcase_add_test(tests, a_minimised_window_is_skipped_even_before_the_platform_knows);
    tcase_add_test(tests, a_picture_of_the_old_size_is_scaled);
    tcase_add_loop_test(tests, a_swapchain_that_is_out_of_date_is_no_error, 0, LUM_COUNT(oddities));
    tcase_add_loop_test(tests, a_swapchain_that_stays_suboptimal_is_replaced_once, 1, 4);
    tcase_add_test(tests, a_swapchain_that_turns_suboptimal_much_later_is_replaced_again);
    tcase_add_test(tests, only_the_main_window_waits_for_vsync);
    tcase_add_test(tests, a_minimised_window_with_vsync_does_not_spin);
    tcase_add_test(tests, a_lost_surface_is_an_error_of_that_window_alone);
}
