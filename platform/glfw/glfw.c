/* The public functions. */
#include "window.h"

#include <string.h>

enum { DEFAULT_WIDTH = 960, DEFAULT_HEIGHT = 540, SIZE_LIMIT = 16384 };

static const char platform_name[] = "glfw";
static const char default_title[] = "lum";

static lum_result check_title(const char *function, const char *title) {
    if (!title) {
        return lum_platform_fail(LUM_ERROR_ARGUMENT, "%s: expected a title, got null", function);
    }
    if (strlen(title) > LGLFW_TITLE_LIMIT) {
        return lum_platform_fail(LUM_ERROR_LIMIT,
                                 "%s: expected a title of at most %d bytes, got %zu", function,
                                 LGLFW_TITLE_LIMIT, strlen(title));
    }
    return LUM_OK;
}

static lum_result read_desc(const char *function, const lum_glfw_desc *theirs, size_t size,
                            lum_glfw_desc *desc) {
    for (size_t i = sizeof *desc; theirs && i < size; i++) {
        if (((const uint8_t *)theirs)[i]) {
            return lum_platform_fail(LUM_ERROR_UNSUPPORTED,
                                     "%s: the descriptor sets a field that lum %s does not have",
                                     function, lum_version());
        }
    }
    if (theirs) {
        memcpy(desc, theirs, size < sizeof *desc ? size : sizeof *desc);
    }
    desc->title = desc->title ? desc->title : default_title;
    desc->width = desc->width ? desc->width : DEFAULT_WIDTH;
    desc->height = desc->height ? desc->height : DEFAULT_HEIGHT;
    if (desc->width > SIZE_LIMIT || desc->height > SIZE_LIMIT) {
        return lum_platform_fail(LUM_ERROR_LIMIT,
                                 "%s: expected a window of at most %d x %d, got %u x %u", function,
                                 SIZE_LIMIT, SIZE_LIMIT, desc->width, desc->height);
    }
    if (desc->hidden && desc->fullscreen) {
        return lum_platform_fail(LUM_ERROR_ARGUMENT,
                                 "%s: a window cannot be both hidden and fullscreen", function);
    }
    return check_title(function, desc->title);
}

static void presented(void *user) {
    if (((lglfw_platform *)user)->is_main) {
        lglfw_age_retired();
    }
}

static void destroy(void *user) {
    lglfw_unlist(user);
    lum_platform_reallocate(user, 0);
}

/* The table's `user` is null on failure. */
static lum_platform make_platform(const char *function, const lum_glfw_desc *theirs, size_t size,
                                  bool is_main) {
    lum_glfw_desc desc = {.title = default_title};
    if (read_desc(function, theirs, size, &desc) != LUM_OK) {
        return (lum_platform){0};
    }
    lglfw_platform *platform = lum_platform_reallocate(NULL, sizeof *platform);
    if (!platform) {
        lum_platform_fail(LUM_ERROR_OUT_OF_MEMORY, "%s: out of memory", function);
        return (lum_platform){0};
    }
    *platform = (lglfw_platform){.desc = desc, .is_main = is_main};
    platform->desc.title = memcpy(platform->title, desc.title, strlen(desc.title) + 1);
    lglfw_enlist(platform);
    return (lum_platform){
        .size = sizeof(lum_platform),
        .name = platform_name,
        .user = platform,
        .open = lglfw_open,
        .activate = lglfw_activate,
        .close = lglfw_close,
        .presented = presented,
        .destroy = destroy,
    };
}

lum_context lum_glfw_create_sized(const lum_glfw_desc *window, size_t window_size,
                                  const lum_context_desc *desc, size_t size) {
    lum_platform platform = make_platform("lum_glfw_create", window, window_size, true);
    return platform.user ? lum_context_create_sized(&platform, desc, size) : (lum_context){0};
}

lum_window lum_glfw_create_window_sized(lum_context context, const lum_glfw_desc *desc, size_t size,
                                        uint32_t samples) {
    if (!lum_glfw_window(context)) { /* which also keeps other threads off the list of windows */
        return (lum_window){0};
    }
    lum_platform platform = make_platform("lum_glfw_create_window", desc, size, false);
    return platform.user ? lum_window_create(context, &platform, samples) : (lum_window){0};
}

GLFWwindow *lum_glfw_window_of(lum_window window) {
    const lglfw_platform *platform = lum_window_platform(window, platform_name);
    return platform ? platform->current : NULL;
}

GLFWwindow *lum_glfw_window(lum_context context) {
    lum_window window = lum_context_window(context);
    return window.id ? lum_glfw_window_of(window) : NULL;
}

lum_result lum_glfw_set_title(lum_window window, const char *title) {
    lglfw_platform *platform = lum_window_platform(window, platform_name);
    if (!platform) {
        return lum_last_error();
    }
    lum_result result = check_title(__func__, title);
    if (result == LUM_OK) {
        memcpy(platform->title, title, strlen(title) + 1);
        glfwSetWindowTitle(platform->current, title);
    }
    return result;
}

bool lum_glfw_poll(lum_context context) {
    if (!lum_is_alive(context.id) || !lum_glfw_window(context)) {
        return false;
    }
    lglfw_dispatch();
    return lum_is_alive(context.id) && !glfwWindowShouldClose(lum_glfw_window(context));
}
