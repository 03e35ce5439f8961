/* What core's tests share. They use the plain API on the headless platform. */
#ifndef LUM_TEST_CORE_FIXTURE_H
#define LUM_TEST_CORE_FIXTURE_H

#include "run.h"

#include <lum/headless.h>
#include <lum/lum.h>

enum { BACKEND_COUNT = 3, PAIR_COUNT = BACKEND_COUNT * BACKEND_COUNT };
extern const char *const backends[BACKEND_COUNT];

/* The back buffer and every target here are this many pixels on a side. */
enum { SIDE = 8, PIXEL_COUNT = SIDE * SIDE };

/* With driver validation. Closing fails the test if the driver had anything to say. */
lum_context open_context(const char *backend);
lum_context open_context_with(lum_context_desc desc);
void close_context(lum_context context);

#define OK(call) ck_assert_msg((call) == LUM_OK, "%s", lum_last_error_message())
#define MADE(handle) ck_assert_msg((handle).id, "%s", lum_last_error_message())

/* The call fails with this code, and a message that has these words. */
#define REFUSED(call, code, words) expect_refusal(call, code, words, __LINE__)
void expect_refusal(lum_result result, lum_result code, const char *words, int line);

/* Fills the target at the depth `z` (in clip space) with `color`: uniforms 0 and 1. */
typedef struct painter {
    lum_program program;
    lum_tess cover;
} painter;

painter make_painter(lum_context context);

/* A null colour keeps the program's values. */
void paint(lum_pipeline pipeline, painter with, const float color[4], float z,
           const lum_render_state *state);

/* RGBA8 and, if asked, depth and stencil. */
lum_framebuffer make_target(lum_context context, lum_format depth, uint32_t samples);

/* As 0xRRGGBBAA. */
uint32_t pixel_at(lum_framebuffer target, uint32_t x, uint32_t y);

TCase *context_tests(void);
TCase *descriptor_tests(void);
TCase *switch_contents_tests(void);
TCase *switch_work_tests(void);
TCase *switch_refusal_tests(void);
TCase *switch_recording_tests(void);
TCase *device_lock_tests(void);

#endif
