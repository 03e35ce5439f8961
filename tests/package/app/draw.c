/* Draws in a window and prints a pixel. It fails unless its own calls of GLFW reach lum's window,
 * which they do not if the program and lum-glfw each have a copy of GLFW. */
#include "green.h"

#include <lum/glfw.h>

#include <GLFW/glfw3.h>

#include <stdio.h>

static void note_cursor(GLFWwindow *window, double x, double y) {
    (void)x, (void)y;
    *(bool *)glfwGetWindowUserPointer(window) = true;
}

/* The cursor of a new X server is in the middle of the screen, so the window is moved under it. */
static bool gets_input(lum_context context) {
    bool cursor_moved = false;
    GLFWwindow *window = lum_glfw_window(context);
    glfwSetWindowUserPointer(window, &cursor_moved);
    glfwSetCursorPosCallback(window, note_cursor);
    const GLFWvidmode *mode =
        glfwGetPrimaryMonitor() ? glfwGetVideoMode(glfwGetPrimaryMonitor()) : NULL;
    if (!mode) {
        return false;
    }
    glfwSetWindowPos(window, mode->width / 2 - 32, mode->height / 2 - 32);
    for (int i = 0; i < 100 && !cursor_moved; i++) {
        glfwWaitEventsTimeout(0.1);
    }
    glfwSetCursorPosCallback(window, NULL);
    return cursor_moved;
}

int main(void) {
    static uint8_t pixels[64 * 64 * 4];
    lum_context context = lum_glfw_create(&(lum_glfw_desc){.width = 64, .height = 64},
                                          &(lum_context_desc){.cache = LUM_OFF});
    if (!context.id || !gets_input(context)) {
        return 1;
    }
    lum_pipeline pipeline = lum_pipeline_begin(context, lum_back_buffer(context), NULL);
    draw_green(context, pipeline);
    lum_pipeline_end(pipeline);
    lum_framebuffer_read(lum_back_buffer(context), LUM_OUT(pixels));
    printf("%d %d %d\n", pixels[0], pixels[1], pixels[2]);
    lum_context_destroy(context);
    return lum_last_error() != LUM_OK;
}
