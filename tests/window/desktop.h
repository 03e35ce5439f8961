/* The window system, as another program on the desktop sees it. */
#ifndef LUM_TEST_DESKTOP_H
#define LUM_TEST_DESKTOP_H

#include <lum/platform.h>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

/* What the screen shows at a place, as RGBA8 with the top row first. */
void desktop_capture(int x, int y, uint32_t width, uint32_t height, uint8_t *pixels);

/* UTF-8, valid until the next call. */
const char *desktop_title(GLFWwindow *window);

/* Queues a press of the space bar, with no release. */
void desktop_press_space(GLFWwindow *window);

/* The size of the window that a surface's native handles name; zero if they name none. */
void desktop_native_size(const lum_surface *surface, int *width, int *height);

void desktop_pause(void);

#endif
