#include "desktop.h"

#include <check.h>
#include <stdio.h>
#include <time.h>

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <X11/keysym.h>

/* Weak, so that the tests that need no desktop also run with a GLFW built for Wayland. */
__attribute__((weak)) Display *glfwGetX11Display(void);
__attribute__((weak)) Window glfwGetX11Window(GLFWwindow *window);

void desktop_capture(int x, int y, uint32_t width, uint32_t height, uint8_t *pixels) {
    Display *display = glfwGetX11Display();
    XImage *image =
        XGetImage(display, DefaultRootWindow(display), x, y, width, height, AllPlanes, ZPixmap);
    ck_assert(image && image->red_mask == 0xff0000 && image->blue_mask == 0xff);
    for (int row = 0; row < image->height; row++) {
        for (int column = 0; column < image->width; column++) {
            unsigned long pixel = XGetPixel(image, column, row);
            *pixels++ = (uint8_t)(pixel >> 16);
            *pixels++ = (uint8_t)(pixel >> 8);
            *pixels++ = (uint8_t)pixel;
            *pixels++ = 255;
        }
    }
    XDestroyImage(image);
}

const char *desktop_title(GLFWwindow *window) {
    static char title[256];
    Display *display = glfwGetX11Display();
    XTextProperty text;
    ck_assert(XGetTextProperty(display, glfwGetX11Window(window), &text,
                               XInternAtom(display, "_NET_WM_NAME", False)));
    snprintf(title, sizeof title, "%s", (const char *)text.value);
    XFree(text.value);
    return title;
}

void desktop_press_space(GLFWwindow *window) {
    static Time time;
    Display *display = glfwGetX11Display();
    XEvent event = {.xkey = {
                        .type = KeyPress,
                        .display = display,
                        .window = glfwGetX11Window(window),
                        .root = DefaultRootWindow(display),
                        .time = time += 1000, /* GLFW drops a press at the time of the last */
                        .keycode = XKeysymToKeycode(display, XK_space),
                        .same_screen = True,
                    }};
    ck_assert(XSendEvent(display, event.xkey.window, False, KeyPressMask, &event));
    XSync(display, False);
}

void desktop_native_size(const lum_surface *surface, int *width, int *height) {
    XWindowAttributes attributes = {0};
    if (surface->native_kind == LUM_NATIVE_X11) {
        XGetWindowAttributes(surface->native_display, surface->native_window, &attributes);
    }
    *width = attributes.width;
    *height = attributes.height;
}

void desktop_pause(void) {
    nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
}
