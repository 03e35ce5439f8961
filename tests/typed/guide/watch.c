/* The guide's programs are built to call this in place of lum_glfw_poll(). It lets them draw one
 * frame, checks that, and ends their loop. */
#include "run.h"

#include <lum/glfw.h>
#include <lum/typed.h>

#include <stdio.h>
#include <stdlib.h>

/* A place in clip space, and the colour there. */
typedef struct probe {
    float x, y;
    int color[3];
} probe;

#ifdef CARD
/* The vignette leaves 1 - (x * x + y * y) / 4 of a colour. */
static const probe probes[] = {
    {-0.1F, -0.1F, {254, 0, 0}},   {0.1F, -0.1F, {0, 254, 0}}, {-0.1F, 0.1F, {0, 0, 254}},
    {0.1F, 0.1F, {254, 254, 0}},   {0.4F, 0, {98, 98, 98}},    {0.1F, 0.4F, {244, 244, 0}},
    {-0.99F, 0.99F, {52, 52, 52}},
};
#else
/* The corners weigh 1/4, 1/4 and 1/2 at the first, and 0.2, 0.7 and 0.1 at the second. */
static const probe probes[] = {
    {0, 0, {64, 64, 128}}, {0.25F, -0.4F, {51, 178, 26}}, {0.25F, 0.4F, {0, 0, 51}}};
#endif

static lum_screen_buffer screen;

START_TEST(the_frame_is_as_the_guide_says) {
    lum_size_2d size = lum_size_of(screen);
    for (size_t i = 0; i < LUM_COUNT(probes); i++) {
        uint32_t x = (uint32_t)((probes[i].x + 1) / 2 * (float)size.width);
        uint32_t y = (uint32_t)((probes[i].y + 1) / 2 * (float)size.height);
        uint8_t texel[4] = {0};
        lum_download(lum_screen_color(screen), LUM_REGION(LUM_OFFSET_2D(x, y), LUM_SIZE_2D(1, 1)),
                     texel);
        for (size_t channel = 0; channel < 3; channel++) {
            ck_assert_msg(abs(texel[channel] - probes[i].color[channel]) <= 2,
                          "pixel %u,%u is %d, %d, %d", x, y, texel[0], texel[1], texel[2]);
        }
    }
}

static char complaint[1024];

static void keep_complaint(void *user, const lum_message *message) {
    (void)user;
    if (message->level != LUM_LOG_INFO || message->from_driver) {
        (void)snprintf(complaint, sizeof complaint, "%s", message->text);
    }
}

START_TEST(nothing_complains) {
    ck_assert_msg(lum_last_error() == LUM_OK, "%s", lum_last_error_message());
    ck_assert_str_eq(complaint, "");
}

bool poll_and_watch(lum_context context);
bool poll_and_watch(lum_context context) {
    if (!lum_ok(screen)) {
        lum_set_logger(keep_complaint, NULL);
        screen = lum_screen(context);
        if (!lum_glfw_poll(context)) {
            exit(EXIT_FAILURE);
        }
        return true;
    }
    TCase *tests = tcase_create("first frame");
    tcase_add_test(tests, the_frame_is_as_the_guide_says);
    tcase_add_test(tests, nothing_complains);
    Suite *suite = suite_create("guide");
    suite_add_tcase(suite, tests);
    if (test_run(suite) != EXIT_SUCCESS) {
        exit(EXIT_FAILURE);
    }
    return false;
}
