/* What core lends to plugins and platforms. */
#ifndef LUM_HOST_H
#define LUM_HOST_H

#include <lum/error.h>

LUM_BEGIN_DECLS

typedef struct lum_host lum_host;

/* Lives as long as the context. Later releases add functions at the end. Any thread. */
struct lum_host {
    size_t size;

    /* Notes why the current call fails, and returns `code` for the caller to return. Core adds the
     * object's name and reports it. */
    lum_result (*fail)(const lum_host *host, lum_result code, const char *format, ...)
        LUM_PRINTF(3, 4);
    void (*log)(const lum_host *host, lum_log_level level, bool from_driver, const char *text);

    /* As lum_allocator; new memory is not zeroed. */
    void *(*reallocate)(void *memory, size_t size);

    /* The disk cache. Loading gives memory to free with `reallocate`, or null if the entry is
     * missing or damaged or the cache is off. Each executable has its own entries. Storing more
     * than 64 MiB logs a warning and removes the entry. */
    void *(*cache_load)(const lum_host *host, const char *key, size_t *size);
    void (*cache_store)(const lum_host *host, const char *key, const void *bytes, size_t size);
};

LUM_END_DECLS

#endif
