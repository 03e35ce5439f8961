/* Opening, showing and closing one GLFW window for one kind of API. */
#include "../gl_version.h"
#include "window.h"

/* glfw3.h declares this only after vulkan.h, which this library does without. */
GLFWAPI int32_t glfwCreateWindowSurface(void *instance, GLFWwindow *window, const void *allocator,
                                        uint64_t *surface);

/* macOS has core profiles only as forward-compatible contexts. */
#ifdef __APPLE__
enum { NEEDS_FORWARD_COMPATIBLE = true };
#else
enum { NEEDS_FORWARD_COMPATIBLE = false };
#endif

/* lum tries what may fail, and asks for what some window systems lack. Neither is for the
 * application's error callback. */
static GLFWerrorfun mute_errors(void) {
    return glfwSetErrorCallback(NULL);
}

static void unmute_errors(GLFWerrorfun callback) {
    glfwGetError(NULL);
    glfwSetErrorCallback(callback);
}

static const char *latest_error(void) {
    const char *reason = NULL;
    glfwGetError(&reason);
    return reason ? reason : "GLFW gives no reason";
}

static lum_result fail(const lum_surface_request *request, const char *what) {
    return request->host->fail(request->host, LUM_ERROR_BACKEND, "%s: %s", what, latest_error());
}

static GLFWwindow *window_of(void *user) {
    return ((lglfw_surface *)user)->window;
}

/* On Wayland, a Vulkan present to a hidden window waits for ever. Such a window tells each new size
 * once, which core takes for the back buffer, and is then as if minimised. */
static void get_size(void *user, uint32_t *width, uint32_t *height) {
    const lglfw_surface *surface = user;
    lglfw_platform *platform = surface->platform;
    int x = 0;
    int y = 0;
    if (!glfwGetWindowAttrib(surface->window, GLFW_ICONIFIED)) {
        glfwGetFramebufferSize(surface->window, &x, &y);
    }
    bool withheld = surface->blocks_while_hidden && x == platform->told_width &&
                    y == platform->told_height &&
                    !glfwGetWindowAttrib(surface->window, GLFW_VISIBLE);
    platform->told_width = x;
    platform->told_height = y;
    *width = withheld ? 0 : (uint32_t)x;
    *height = withheld ? 0 : (uint32_t)y;
}

static bool gl_make_current(void *user, bool current) {
    GLFWwindow *window = current ? window_of(user) : NULL;
    glfwMakeContextCurrent(window);
    return glfwGetCurrentContext() == window;
}

static lum_proc gl_get_proc(void *user, const char *name) {
    (void)user;
    return glfwGetProcAddress(name);
}

static void gl_swap(void *user, bool vsync) {
    lglfw_surface *surface = user;
    if (surface->swap_interval != (int)vsync) {
        surface->swap_interval = vsync;
        glfwSwapInterval(vsync);
    }
    glfwSwapBuffers(surface->window);
}

static int32_t vk_create_surface(void *user, void *instance, uint64_t *surface) {
    lglfw_native_keep_drivers();
    return glfwCreateWindowSurface(instance, window_of(user), NULL, surface);
}

/* Hints cannot be read, so lum sets only those that it must, and puts GLFW's defaults back. The
 * rest stay the application's. */
static GLFWwindow *create_window(const lglfw_platform *platform, const lglfw_surface *surface,
                                 bool debug, GLFWwindow *share) {
    int version = (int)surface->gl_version;
    const struct {
        int name, value, standard;
    } hints[] = {
        {GLFW_VISIBLE, GLFW_FALSE, GLFW_TRUE},
        {GLFW_RESIZABLE, !platform->desc.fixed_size, GLFW_TRUE},
        {GLFW_CLIENT_API, version ? GLFW_OPENGL_API : GLFW_NO_API, GLFW_OPENGL_API},
        {GLFW_CONTEXT_VERSION_MAJOR, version ? version / 100 : 1, 1},
        {GLFW_CONTEXT_VERSION_MINOR, version % 100, 0},
        {GLFW_OPENGL_PROFILE, version ? GLFW_OPENGL_CORE_PROFILE : GLFW_OPENGL_ANY_PROFILE,
         GLFW_OPENGL_ANY_PROFILE},
        {GLFW_OPENGL_FORWARD_COMPAT, version && NEEDS_FORWARD_COMPATIBLE, GLFW_FALSE},
        {GLFW_OPENGL_DEBUG_CONTEXT, debug, GLFW_FALSE},
        {GLFW_CONTEXT_NO_ERROR, GLFW_FALSE, GLFW_FALSE},
        {GLFW_CONTEXT_ROBUSTNESS, surface->robust ? GLFW_LOSE_CONTEXT_ON_RESET : GLFW_NO_ROBUSTNESS,
         GLFW_NO_ROBUSTNESS},
        {GLFW_RED_BITS, 8, 8},
        {GLFW_GREEN_BITS, 8, 8},
        {GLFW_BLUE_BITS, 8, 8},
        {GLFW_DEPTH_BITS, 0, 24},
        {GLFW_STENCIL_BITS, 0, 8},
        {GLFW_SAMPLES, 0, 0},
        {GLFW_SRGB_CAPABLE, GLFW_FALSE, GLFW_FALSE},
        {GLFW_DOUBLEBUFFER, GLFW_TRUE, GLFW_TRUE},
    };
    int width = 0;
    int height = 0;
    if (platform->current) {
        glfwGetWindowSize(platform->current, &width, &height);
    }
    for (size_t i = 0; i < LUM_COUNT(hints); i++) {
        glfwWindowHint(hints[i].name, hints[i].value);
    }
    GLFWwindow *window = glfwCreateWindow(width > 0 ? width : (int)platform->desc.width,
                                          height > 0 ? height : (int)platform->desc.height,
                                          platform->title, NULL, share);
    for (size_t i = 0; i < LUM_COUNT(hints); i++) {
        glfwWindowHint(hints[i].name, hints[i].standard);
    }
    return window;
}

static void note_grant(lglfw_platform *platform, uint32_t asked, uint32_t granted) {
    if (granted < asked) {
        platform->gl_asked = asked;
        platform->gl_granted = granted;
    }
}

static lum_result open_gl(lglfw_platform *platform, const lum_surface_request *request,
                          lglfw_surface *ours) {
    if (request->share) { /* contexts that share objects must be alike */
        const lglfw_surface *share = request->share->user;
        ours->gl_version = share->gl_version;
        ours->robust = share->robust;
        ours->window = create_window(platform, ours, request->debug, share->window);
        return ours->window ? LUM_OK : fail(request, "cannot open a further OpenGL window");
    }
    for (uint32_t version = request->api_version; version;
         version = gl_version_after(request, version)) {
        if (version <= platform->gl_asked && version > platform->gl_granted &&
            gl_version_after(request, version)) {
            continue; /* each try costs a window */
        }
        ours->gl_version = version;
        for (int attempt = 0; attempt < 2; attempt++) {
            ours->robust = attempt == 0;
            ours->window = create_window(platform, ours, request->debug, NULL);
            if (ours->window) {
                note_grant(platform, request->api_version, version);
                return LUM_OK;
            }
        }
    }
    return request->host->fail(request->host, LUM_ERROR_BACKEND,
                               "cannot open a window with OpenGL %u.%u core: %s",
                               ours->gl_version / 100, ours->gl_version % 100, latest_error());
}

static lum_result open_window(lglfw_platform *platform, const lum_surface_request *request,
                              lum_surface *surface) {
    lglfw_surface *ours = surface->user;
    lglfw_native_prepare();
    if (!glfwInit()) {
        return fail(request, "cannot connect to a display");
    }
    if (platform->desc.fullscreen && !platform->current && !glfwGetPrimaryMonitor()) {
        return fail(request, "there is no monitor for a fullscreen window");
    }
    if (request->api == LUM_API_OPENGL) {
        surface->gl_make_current = gl_make_current;
        surface->gl_get_proc = gl_get_proc;
        surface->gl_swap = gl_swap;
        return open_gl(platform, request, ours);
    }
    if (request->api == LUM_API_VULKAN) {
        surface->vk_create_surface = vk_create_surface;
        surface->vk_extensions = glfwGetRequiredInstanceExtensions(&surface->vk_extension_count);
        if (!surface->vk_extensions) {
            return request->host->fail(request->host, LUM_ERROR_BACKEND,
                                       "no Vulkan driver can present to this display");
        }
    }
    ours->window = create_window(platform, ours, false, NULL);
    if (!ours->window) {
        return fail(request, "cannot open a window");
    }
    lglfw_native_handles(ours->window, surface);
    ours->blocks_while_hidden =
        request->api == LUM_API_VULKAN && surface->native_kind == LUM_NATIVE_WAYLAND;
    return LUM_OK;
}

lum_result lglfw_open(void *user, const lum_surface_request *request, lum_surface *surface) {
    lglfw_platform *platform = user;
    lglfw_surface *ours = lum_platform_reallocate(NULL, sizeof *ours);
    if (!ours) {
        return request->host->fail(request->host, LUM_ERROR_OUT_OF_MEMORY,
                                   "out of memory for a window");
    }
    *ours = (lglfw_surface){.platform = platform, .swap_interval = -1};
    surface->user = ours;
    surface->windowed = true;
    surface->get_size = get_size;
    if (platform->is_main) {
        lglfw_age_retired();
    }
    GLFWerrorfun callback = mute_errors();
    lum_result result = open_window(platform, request, surface);
    unmute_errors(callback);
    if (result != LUM_OK) {
        lum_platform_reallocate(ours, 0);
    }
    return result;
}

static void show_first(const lum_glfw_desc *desc, GLFWwindow *window) {
    if (!desc->hidden) {
        glfwShowWindow(window);
    }
    GLFWmonitor *monitor = desc->fullscreen ? glfwGetPrimaryMonitor() : NULL;
    const GLFWvidmode *mode = monitor ? glfwGetVideoMode(monitor) : NULL;
    if (mode) {
        glfwSetWindowMonitor(window, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
    }
}

void lglfw_activate(void *user, lum_surface *surface, lum_surface *previous) {
    lglfw_platform *platform = user;
    GLFWerrorfun callback = mute_errors();
    if (previous) {
        lglfw_surface *old = previous->user;
        old->had_callbacks = lglfw_has_callbacks(old->window);
        lglfw_carry_over(platform, old->window, window_of(surface->user));
    } else {
        show_first(&platform->desc, window_of(surface->user));
    }
    platform->current = window_of(surface->user);
    unmute_errors(callback);
}

void lglfw_close(void *user, lum_surface *surface) {
    lglfw_platform *platform = user;
    lglfw_surface *ours = surface->user;
    GLFWerrorfun callback = mute_errors();
    if (platform->current == ours->window) {
        platform->current = NULL;
        platform->held = (lglfw_held){0};
        ours->had_callbacks = lglfw_has_callbacks(ours->window);
        lglfw_withdraw(ours->window);
    }
    lglfw_retire(ours);
    unmute_errors(callback);
}
