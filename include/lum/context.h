/* Contexts: one backend, its device, and the objects made on it. A platform creates them; see
 * glfw.h and headless.h. */
#ifndef LUM_CONTEXT_H
#define LUM_CONTEXT_H

#include <lum/device.h>
#include <lum/error.h>
#include <lum/format.h>

LUM_BEGIN_DECLS

typedef struct lum_linked_backend lum_linked_backend; /* in backend.h */

typedef struct lum_context_desc {
    /* A name, or names with commas between, tried in order. It beats LUM_BACKEND, which beats the
     * config. With none of them, the backend of the highest priority that starts is taken. */
    const char *backend;
    const char *config;       /* a JSON file; LUM_CONFIG if null */
    const char *backend_path; /* folders searched first, in the form of LUM_BACKEND_PATH */
    const lum_linked_backend *const *linked; /* backends in the program itself; kept, not copied */
    uint32_t linked_count;
    const char *device; /* part of a device's name, or its number; else LUM_DEVICE or the config */
    lum_toggle debug;   /* driver validation; else LUM_DEBUG, the config, off */
    lum_toggle vsync;   /* else the config, on */
    uint32_t samples;   /* of the back buffer */
    lum_toggle cache;   /* the disk cache; else LUM_CACHE, on */
    const char *cache_folder; /* else LUM_CACHE_DIR, or lum in the user's cache folder */
    lum_logger logger;        /* takes this context's messages */
    void *logger_user;
} lum_context_desc;

/* Destroys the context and every object of it; their handles become stale. Context thread. */
LUM_API lum_result lum_context_destroy(lum_context context);

/* Null on failure. */
LUM_API const lum_device_info *lum_context_info(lum_context context);

/* Whether the backend has all these features. */
LUM_API bool lum_context_has(lum_context context, lum_features features);

LUM_API lum_format_support lum_context_format_support(lum_context context, lum_format format,
                                                      lum_dimension dimension);

/* A named extension of the backend, or null. Valid until a switch. Context thread. */
LUM_API const void *lum_context_extension(lum_context context, const char *name);

/* Moves the context to another backend (a name or a list; null for the present one, loaded afresh
 * if its file has changed). Every handle stays valid and keeps its contents. On failure the old
 * backend goes on. Context thread, outside gates. */
LUM_API lum_result lum_context_switch(lum_context context, const char *backend);

/* After LUM_ERROR_DEVICE_LOST: as lum_context_switch(), but buffers and textures come back as
 * zeros. Programs and their uniform values are kept. Until then, calls that return no data go on
 * succeeding and do nothing. */
LUM_API lum_result lum_context_recover(lum_context context, const char *backend);

typedef struct lum_stats {
    /* In the last frame that lum_present() ended. */
    uint64_t draws;
    uint64_t dispatches;
    uint64_t passes;        /* pipelines and compute gates, and the parts that they were split in */
    uint64_t state_changes; /* programs, render states, tessellations and bindings */
    uint64_t bytes_uploaded; /* to buffers and textures */
    uint64_t uniform_bytes;
    /* Now. */
    uint64_t frames;
    uint64_t objects; /* lum's own too, such as the back buffer */
    uint64_t buffer_bytes;
    uint64_t texture_bytes;
} lum_stats;

/* Context thread. */
LUM_API lum_result lum_context_stats_sized(lum_context context, lum_stats *stats, size_t size);
static inline lum_result lum_context_stats(lum_context context, lum_stats *stats) {
    return lum_context_stats_sized(context, stats, sizeof *stats);
}

LUM_END_DECLS

#endif
