/* What reaches the screen. */
#include "scene.h"

#include <string.h>

static uint8_t expected[HEIGHT][WIDTH][4];

static void expect_columns(int first, int end, uint8_t red, uint8_t green, uint8_t blue) {
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = first; x < end; x++) {
            memcpy(expected[y][x], (uint8_t[]){red, green, blue, 255}, 4);
        }
    }
}

START_TEST(the_window_is_upright_and_counter_clockwise_is_front) {
    scene own = scene_open((lum_glfw_desc){0}, (lum_context_desc){0});
    scene_draw_halves(&own, own.window, 0xff0000, 0x0000ff);
    assert_screen_halves(own.window, 0xff0000, 0x0000ff);

    const triangle front_on_the_left_and_back_on_the_right[] = {
        {{{0, -3}, {0, 3}, {-3, 0}}, {0, 1, 0}},
        {{{0, -3}, {0, 3}, {3, 0}}, {1, 0, 0}},
    };
    scene_draw(&own, own.window, (lum_pipeline_desc){0}, front_on_the_left_and_back_on_the_right,
               2);
    expect_columns(0, WIDTH / 2, 0, 255, 0);
    expect_columns(WIDTH / 2, WIDTH, 0, 0, 0);
    assert_screen(own.window, &expected[0][0][0]);
    scene_close(&own);
}
END_TEST

/* 0.502 is 128.0 of 255 as it is and 187.9 encoded, so neither rests on how a tie is rounded. */
START_TEST(half_grey_is_128_and_188_when_encoded_whether_cleared_or_drawn) {
    const float half = 0.502F;
    const triangle upper = {{{-3, 0}, {3, 0}, {0, 3}}, {half, half, half}};
    lum_pipeline_desc desc = {.clear_color = {half, half, half, 1}};
    scene own = scene_open((lum_glfw_desc){0}, (lum_context_desc){0});
    scene_draw(&own, own.window, desc, &upper, 1);
    assert_screen_halves(own.window, 0x808080, 0x808080);
    desc.srgb = true;
    scene_draw(&own, own.window, desc, &upper, 1);
    assert_screen_halves(own.window, 0xbcbcbc, 0xbcbcbc);
    scene_close(&own);
}
END_TEST

START_TEST(a_multisampled_window_shows_a_half_covered_column) {
    const float edge = 1.0F / WIDTH; /* through the middle of the first column of the right half */
    const triangle left = {{{edge, -3}, {edge, 3}, {-3, 0}}, {1, 1, 1}};
    scene own = scene_open((lum_glfw_desc){0}, (lum_context_desc){.samples = 4});
    scene_draw(&own, own.window, (lum_pipeline_desc){0}, &left, 1);
    ASSERT_OK(lum_framebuffer_read(lum_back_buffer(own.context),
                                   lum_out_bytes(expected, sizeof expected)));
    /* A driver may average the samples of an sRGB slot as they are stored, or as light. */
    uint8_t grey = expected[0][WIDTH / 2][0];
    ck_assert_msg(grey == 127 || grey == 128 || grey == 187 || grey == 188, "got %d", grey);
    expect_columns(0, WIDTH / 2, 255, 255, 255);
    expect_columns(WIDTH / 2, WIDTH / 2 + 1, grey, grey, grey);
    expect_columns(WIDTH / 2 + 1, WIDTH, 0, 0, 0);
    assert_screen(own.window, &expected[0][0][0]);
    scene_close(&own);
}
END_TEST

START_TEST(frames_reach_the_screen_without_vsync) {
    scene own = scene_open((lum_glfw_desc){0}, (lum_context_desc){.vsync = LUM_OFF});
    for (uint32_t frame = 1; frame <= 20; frame++) {
        scene_draw_halves(&own, own.window, frame, frame << 8);
        ASSERT_OK(lum_present(own.context));
    }
    assert_screen_halves(own.window, 20, 20 << 8);
    scene_close(&own);
}
END_TEST

void add_pixel_tests(Suite *suite) {
    TCase *tests = add_case(suite, "pixels", "desktop");
    tcase_add_test(tests, the_window_is_upright_and_counter_clockwise_is_front);
    tcase_add_test(tests, half_grey_is_128_and_188_when_encoded_whether_cleared_or_drawn);
    tcase_add_test(tests, a_multisampled_window_shows_a_half_covered_column);
    tcase_add_test(tests, frames_reach_the_screen_without_vsync);
}
