/* macOS. OpenGL and Vulkan get their surfaces through GLFW, and lum_native_kind has no value for
 * Cocoa, so a backend of another API gets no window handle here. */
#include "window.h"

#include <dlfcn.h>
#include <string.h>

void lglfw_native_prepare(void) {
}

lum_native_kind lglfw_native_kind(void) {
    return LUM_NATIVE_NONE;
}

void lglfw_native_handles(GLFWwindow *window, lum_surface *surface) {
    (void)window;
    surface->native_kind = LUM_NATIVE_NONE;
}

/* GLFW can tell a window's title from 3.4 on. */
bool lglfw_native_copy_title(GLFWwindow *from, GLFWwindow *to) {
    const char *(*get_title)(GLFWwindow *) = NULL;
    void *symbol = dlsym(RTLD_DEFAULT, "glfwGetWindowTitle");
    memcpy((void *)&get_title, (const void *)&symbol, sizeof symbol);
    if (get_title) {
        glfwSetWindowTitle(to, get_title(from));
    }
    return get_title != NULL;
}

/* There is no display connection for a driver to hook. */
void lglfw_native_keep_drivers(void) {
}
