/* X11 and Wayland. Which of them GLFW has, and which version it is, shows only at run time:
 * distributions ship several builds under one soname. So what may be missing is a weak symbol. */
#include "window.h"

#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <string.h>

#define WEAK __attribute__((weak))

/* NOLINTBEGIN(readability-redundant-declaration) */
WEAK void *glfwGetX11Display(void);
WEAK unsigned long glfwGetX11Window(GLFWwindow *window);
WEAK void *glfwGetWaylandDisplay(void);
WEAK void *glfwGetWaylandWindow(GLFWwindow *window);
WEAK const char *glfwGetWindowTitle(GLFWwindow *window); /* GLFW 3.4 */
/* NOLINTEND(readability-redundant-declaration) */

void lglfw_native_prepare(void) {
}

lum_native_kind lglfw_native_kind(void) {
    if (glfwGetX11Display && glfwGetX11Display()) {
        return LUM_NATIVE_X11;
    }
    return glfwGetWaylandDisplay && glfwGetWaylandDisplay() ? LUM_NATIVE_WAYLAND : LUM_NATIVE_NONE;
}

void lglfw_native_handles(GLFWwindow *window, lum_surface *surface) {
    surface->native_kind = lglfw_native_kind();
    if (surface->native_kind == LUM_NATIVE_X11) {
        surface->native_display = glfwGetX11Display();
        surface->native_window = glfwGetX11Window(window);
    } else if (surface->native_kind == LUM_NATIVE_WAYLAND) {
        surface->native_display = glfwGetWaylandDisplay();
        surface->native_window = (uintptr_t)glfwGetWaylandWindow(window);
    }
}

/* Xlib is not linked: it is there if GLFW uses it. */
typedef struct xlib {
    unsigned long (*intern_atom)(void *display, const char *name, int only_if_exists);
    int (*get_property)(void *display, unsigned long window, unsigned long property, long offset,
                        long length, int remove, unsigned long wanted_type, unsigned long *type,
                        int *format, unsigned long *count, unsigned long *left,
                        unsigned char **value);
    int (*free)(void *memory);
} xlib;

static bool find_function(const char *name, void *function) {
    void *symbol = dlsym(RTLD_DEFAULT, name);
    memcpy(function, &symbol, sizeof symbol);
    return symbol != NULL;
}

static bool copy_x11_title(GLFWwindow *from, GLFWwindow *to) {
    enum { ANY_TYPE = 0, MOST_WORDS = 1 << 14 };
    xlib x = {0};
    if (!find_function("XInternAtom", &x.intern_atom) ||
        !find_function("XGetWindowProperty", &x.get_property) || !find_function("XFree", &x.free)) {
        return false;
    }
    void *display = glfwGetX11Display();
    unsigned long type = 0;
    unsigned long count = 0;
    unsigned long left = 0;
    int format = 0;
    unsigned char *title = NULL;
    x.get_property(display, glfwGetX11Window(from), x.intern_atom(display, "_NET_WM_NAME", 0), 0,
                   MOST_WORDS, 0, ANY_TYPE, &type, &format, &count, &left, &title);
    if (!title) {
        return false;
    }
    glfwSetWindowTitle(to, (const char *)title);
    x.free(title);
    return true;
}

bool lglfw_native_copy_title(GLFWwindow *from, GLFWwindow *to) {
    if (glfwGetWindowTitle) {
        glfwSetWindowTitle(to, glfwGetWindowTitle(from));
        return true;
    }
    return lglfw_native_kind() == LUM_NATIVE_X11 && copy_x11_title(from, to);
}

typedef struct library_search {
    size_t skip;
    char path[4096];
} library_search;

static int name_library(struct dl_phdr_info *library, size_t size, void *user) {
    (void)size;
    library_search *search = user;
    if (search->skip-- > 0) {
        return 0;
    }
    (void)snprintf(search->path, sizeof search->path, "%s", library->dlpi_name);
    return 1;
}

/* The Vulkan loader unloads drivers with their instance, but some have hooked XCloseDisplay() by
 * then. One library is looked at in each walk, because dlopen() during a walk can deadlock. */
void lglfw_native_keep_drivers(void) {
    library_search search = {0};
    for (size_t next = 1; dl_iterate_phdr(name_library, &search); search.skip = next++) {
        void *library = search.path[0] ? dlopen(search.path, RTLD_LAZY | RTLD_NOLOAD) : NULL;
        if (!library) {
            continue;
        }
        if (dlsym(library, "vk_icdGetInstanceProcAddr")) {
            void *kept = dlopen(search.path, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
            if (kept) {
                dlclose(kept);
            }
        }
        dlclose(library);
    }
}
