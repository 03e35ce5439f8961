/* Binding lum to a window library. A platform stands for one window, or for none, and opens
 * surfaces on it: a native window, or an OpenGL context, set up for one kind of API. Core calls it
 * on the context thread only. */
#ifndef LUM_PLATFORM_H
#define LUM_PLATFORM_H

#include <lum/discovery.h>
#include <lum/host.h>

LUM_BEGIN_DECLS

typedef void (*lum_proc)(void);

typedef enum lum_native_kind {
    LUM_NATIVE_NONE,
    LUM_NATIVE_X11,     /* Display *, Window */
    LUM_NATIVE_WAYLAND, /* wl_display *, wl_surface * */
    LUM_NATIVE_WIN32    /* HINSTANCE, HWND */
} lum_native_kind;

/* Core owns the struct and zeroes it; the platform fills what the API needs; the plugin reads it.
 */
typedef struct lum_surface {
    size_t size; /* set by core */
    void *user;
    bool windowed; /* if not, nothing is ever presented */
    /* In pixels; 0 x 0 while minimised. */
    void (*get_size)(void *user, uint32_t *width, uint32_t *height);

    /* LUM_API_OPENGL. Core decides when the context is current; the platform and the plugin do not.
     * If other code has made its own current, core releases this one and makes it current again. */
    bool (*gl_make_current)(void *user, bool current);
    lum_proc (*gl_get_proc)(void *user, const char *name);
    void (*gl_swap)(void *user, bool vsync); /* with this surface current */

    /* LUM_API_VULKAN, if windowed. Takes a VkInstance, gives a VkSurfaceKHR, returns a VkResult. */
    const char *const *vk_extensions;
    uint32_t vk_extension_count;
    int32_t (*vk_create_surface)(void *user, void *instance, uint64_t *surface);

    /* LUM_API_NONE, if windowed. */
    lum_native_kind native_kind;
    void *native_display;
    uintptr_t native_window;
} lum_surface;

/* For OpenGL: a core profile of the newest version from `api_version` down to `api_version_min`
 * that the driver has; with robust access and reset notification if it can; with a single-sampled
 * RGBA8 window that needs no depth, no stencil and no sRGB conversion. */
typedef struct lum_surface_request {
    size_t size;
    const lum_host *host;
    lum_api api;
    uint32_t api_version, api_version_min; /* major * 100 + minor */
    bool debug;
    /* For a further window: the main window's surface, whose OpenGL objects it must share. */
    const lum_surface *share;
} lum_surface_request;

typedef struct lum_platform {
    size_t size;      /* sizeof(lum_platform) */
    const char *name; /* static; the windows of one context must have the same */
    void *user;

    /* Opens a surface, hidden. During a switch the old one is still open, and either may be the one
     * that is closed. No OpenGL context is current before, and none may be after. Fails through
     * request->host->fail(). */
    lum_result (*open)(void *user, const lum_surface_request *request, lum_surface *surface);
    /* Optional: the surface is now the one in use. Shows it, in the place of `previous` if any. */
    void (*activate)(void *user, lum_surface *surface, lum_surface *previous);
    /* It is not current, and the plugin is done with it. */
    void (*close)(void *user, lum_surface *surface);
    /* Optional: after each present of this window. */
    void (*presented)(void *user);
    /* Optional: after the last close, also when creation fails. */
    void (*destroy)(void *user);
} lum_platform;

/* Both copy the table and own `user` from here on. The calling thread becomes the context thread.
 */
LUM_API lum_context lum_context_create_sized(const lum_platform *platform,
                                             const lum_context_desc *desc, size_t size);
static inline lum_context lum_context_create(const lum_platform *platform,
                                             const lum_context_desc *desc) {
    return lum_context_create_sized(platform, desc, sizeof *desc);
}

/* A further window, which shares the context's objects. Context thread. */
LUM_API lum_window lum_window_create(lum_context context, const lum_platform *platform,
                                     uint32_t samples);

/* The `user` of a window's platform; null, and an error, unless the platform has this name. */
LUM_API void *lum_window_platform(lum_window window, const char *name);

/* For a platform's own functions: memory as in lum_host, and an error reported as core's are. */
LUM_API void *lum_platform_reallocate(void *memory, size_t size);
LUM_API lum_result lum_platform_fail(lum_result code, const char *format, ...) LUM_PRINTF(2, 3);

LUM_END_DECLS

#endif
