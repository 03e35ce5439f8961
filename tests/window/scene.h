/* A context in a window, something to draw, and ways to see what came of it. */
#ifndef LUM_TEST_SCENE_H
#define LUM_TEST_SCENE_H

#include "desktop.h"

#include <check.h>
#include <lum/glfw.h>
#include <lum/lum.h>

enum { WIDTH = 160, HEIGHT = 96 };

/* Those named on the command line. */
extern const char *const *backends;
extern int backend_count;

#define ASSERT_OK(call) ck_assert_msg((call) == LUM_OK, "%s", lum_last_error_message())
#define ASSERT_MADE(handle) ck_assert_msg((handle).id != 0, "%s", lum_last_error_message())

/* Polls until something holds that a window manager brings about in its own time. */
#define AWAIT(condition)                                                                           \
    for (double deadline = glfwGetTime() + 30; glfwPollEvents(), !(condition); desktop_pause()) {  \
        ck_assert_msg(glfwGetTime() < deadline, "waited in vain for %s", #condition);              \
    }

typedef struct scene {
    lum_context context;
    lum_window window;
    lum_program program;
    lum_tess triangle;
} scene;

typedef struct triangle {
    float corners[3][2];
    float color[3];
} triangle;

/* The window is WIDTH x HEIGHT. Closing fails the test if a driver has found fault. */
scene scene_open(lum_glfw_desc window, lum_context_desc desc);
void scene_close(const scene *own);

/* Back faces are culled. */
void scene_draw(const scene *own, lum_window window, lum_pipeline_desc desc,
                const triangle *triangles, size_t count);

/* Colours are 0xRRGGBB. */
void scene_draw_halves(const scene *own, lum_window window, uint32_t top, uint32_t bottom);

/* Both hold every pixel to the two colours. The second presents until the screen has them. */
void assert_back_buffer_halves(lum_window window, uint32_t top, uint32_t bottom);
void assert_screen_halves(lum_window window, uint32_t top, uint32_t bottom);

/* Presents until the screen shows RGBA8 pixels of the back buffer's size, top row first. */
void assert_screen(lum_window window, const uint8_t *expected);

bool window_has_size(GLFWwindow *window, int width, int height);
bool window_is_at(GLFWwindow *window, int x, int y);

/* In seconds. Openbox takes 0.16 to move a window off the screen. */
#define SETTLED 0.5

void await_minimised(GLFWwindow *window, double seconds_more);
void restore_minimised(GLFWwindow *window);

/* A case tagged "desktop" needs what Wayland keeps from a client: positions, the screen's pixels,
 * made-up input, and knowing that it is minimised. */
TCase *add_case(Suite *suite, const char *name, const char *tags);

/* For one backend. */
void add_pixel_tests(Suite *suite);
void add_size_tests(Suite *suite);
/* For several. */
void add_switch_tests(Suite *suite);
void add_carry_tests(Suite *suite);
void add_callback_tests(Suite *suite);
void add_error_tests(Suite *suite);
void add_process_tests(Suite *suite);

#endif
