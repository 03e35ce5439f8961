#include "scene.h"

/* Leaves the lowest row as `red`, the rest black, and all of it transparent. */
static void paint(lum_context context, lum_window window, float red) {
    lum_framebuffer target = lum_window_back_buffer(window);
    lum_pipeline_desc all = {.clear_to_zero = LUM_ASPECT_COLOR};
    lum_pipeline_desc row = {
        .clear_color = {red, 0, 0, 0}, .clear_scissor = {0, 0, SPY_WINDOW_SIZE, 1}, .srgb = true};
    ASSERT_OK(lum_pipeline_end(lum_pipeline_begin(context, target, &all)));
    ASSERT_OK(lum_pipeline_end(lum_pipeline_begin(context, target, &row)));
}

static void expect_shown(lum_window window, uint8_t red) {
    unsigned swaps = spy.swaps;
    ASSERT_OK(lum_framebuffer_read(lum_window_back_buffer(window),
                                   lum_out_bytes(spy.shown, sizeof spy.shown)));
    ck_assert_uint_eq(spy.shown[0][0], red);
    memset(spy.shown, 1, sizeof spy.shown);
    ASSERT_OK(lum_window_present(window));
    ck_assert_uint_eq(spy.swaps, swaps + 1);
    for (size_t i = 0; i < LUM_COUNT(spy.shown); i++) {
        const uint8_t expected[4] = {i < SPY_WINDOW_SIZE ? red : 0, 0, 0, 255};
        ck_assert_mem_eq(spy.shown[i], expected, sizeof expected);
    }
}

START_TEST(each_window_shows_its_stored_bytes_upright_and_opaque) {
    lum_context context = spy_context(backend, true);
    lum_window first = lum_context_window(context);
    for (int round = 0; round < 2; round++) { /* the second time, names are recycled */
        lum_window second = spy_window(context);
        paint(context, first, 0.25F);
        paint(context, second, 1.0F);
        expect_shown(second, 255);
        expect_shown(first, 137);
        paint(context, second, 0.25F);
        expect_shown(second, 137);
        ASSERT_OK(lum_window_destroy(second));
    }
    spy_finish(context);
}
END_TEST

/* If each waited, a frame with two windows would take two refreshes. */
START_TEST(only_the_main_window_waits_for_vsync) {
    lum_context context = spy_context(backend, true);
    ASSERT_OK(lum_window_present(spy_window(context)));
    ck_assert_uint_eq(spy.swaps, 1);
    ck_assert_uint_eq(spy.swaps_with_vsync, 0);
    ASSERT_OK(lum_window_present(lum_context_window(context)));
    ck_assert_uint_eq(spy.swaps_with_vsync, 1);
    spy_finish(context);
}
END_TEST

void add_window_tests(TCase *tests) {
    tcase_add_test(tests, only_the_main_window_waits_for_vsync);
    tcase_add_test(tests, each_window_shows_its_stored_bytes_upright_and_opaque);
}
