#include "offscreen.h"

#include <lum/headless.h>

typedef struct extent {
    uint32_t width, height;
} extent;

typedef struct headless_surface {
    extent size;
    offscreen *gl; /* null for other APIs */
} headless_surface;

static void get_size(void *user, uint32_t *width, uint32_t *height) {
    const headless_surface *own = user;
    *width = own->size.width;
    *height = own->size.height;
}

static bool make_current(void *user, bool current) {
    return offscreen_make_current(((headless_surface *)user)->gl, current);
}

static lum_proc get_proc(void *user, const char *name) {
    return offscreen_get_proc(((headless_surface *)user)->gl, name);
}

static void free_memory(void *memory) {
    lum_platform_reallocate(memory, 0);
}

static lum_result open_surface(void *user, const lum_surface_request *request,
                               lum_surface *surface) {
    headless_surface *own = lum_platform_reallocate(NULL, sizeof *own);
    if (!own) {
        return request->host->fail(request->host, LUM_ERROR_OUT_OF_MEMORY,
                                   "no memory for a surface");
    }
    *own = (headless_surface){.size = *(const extent *)user};
    if (request->api == LUM_API_OPENGL) {
        lum_result result = offscreen_open(request, &own->gl);
        if (result != LUM_OK) {
            free_memory(own);
            return result;
        }
        surface->gl_make_current = make_current;
        surface->gl_get_proc = get_proc;
    }
    surface->user = own;
    surface->get_size = get_size;
    return LUM_OK;
}

static void close_surface(void *user, lum_surface *surface) {
    (void)user;
    headless_surface *own = surface->user;
    if (own->gl) {
        offscreen_close(own->gl);
    }
    free_memory(own);
}

lum_context lum_headless_create_sized(uint32_t width, uint32_t height, const lum_context_desc *desc,
                                      size_t size) {
    extent *back_buffer = lum_platform_reallocate(NULL, sizeof *back_buffer);
    if (!back_buffer) {
        lum_platform_fail(LUM_ERROR_OUT_OF_MEMORY, "no memory for a headless context");
        return (lum_context){0};
    }
    *back_buffer = (extent){width ? width : 1, height ? height : 1};
    lum_platform platform = {
        .size = sizeof platform,
        .name = "headless",
        .user = back_buffer,
        .open = open_surface,
        .close = close_surface,
        .destroy = free_memory,
    };
    return lum_context_create_sized(&platform, desc, size);
}
