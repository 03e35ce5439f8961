/* What the tests of the OpenGL plugins share: a row of pixels, and a program that paints one. */
#ifndef LUM_TEST_GL_SCENE_H
#define LUM_TEST_GL_SCENE_H

#include "spy.h"

#include <check.h>
#include <string.h>

#define SCENE_WIDTH 256

#define ASSERT_OK(call) ck_assert_msg((call) == LUM_OK, "%s", lum_last_error_message())
#define ASSERT_MADE(handle) ck_assert_msg((handle).id != 0, "%s", lum_last_error_message())
#define ASSERT_CONTAINS(text, part) ck_assert_msg(strstr(text, part), "no %s in: %s", part, text)

typedef struct scene {
    lum_context context;
    lum_framebuffer row; /* SCENE_WIDTH x 1, RGBA8 */
    lum_program program;
    lum_tess point;
} scene;

/* The backend under test. */
extern const char *backend;

extern const lum_sources scene_sources;

scene scene_open(void);

/* Clears the row, and draws `count` points with uniforms of their own: point i is at
 * i % SCENE_WIDTH, and its red is (i + shift) % 256. */
void scene_draw(const scene *own, unsigned count, unsigned shift);
/* For a count of at least SCENE_WIDTH. */
void scene_check(const scene *own, unsigned shift);

void add_barrier_tests(TCase *tests);
void add_debug_tests(TCase *tests);
void add_extension_tests(TCase *tests);
void add_failure_tests(TCase *tests);
void add_limits_tests(TCase *tests);
void add_streaming_tests(TCase *tests);
void add_window_tests(TCase *tests);
void add_workaround_tests(TCase *tests);

#endif
