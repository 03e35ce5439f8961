/* What core lends to plugins and platforms, and what it takes from platforms. */
#include "context.h"

#include <string.h>

static lum_context_object *context_of(const lum_host *host) {
    return ((const lum_context_host *)host)->context;
}

static lum_result LUM_PRINTF(3, 4)
    host_fail(const lum_host *host, lum_result code, const char *format, ...) {
    (void)host;
    va_list arguments;
    va_start(arguments, format);
    lum_fail_list(code, format, arguments);
    va_end(arguments);
    return code;
}

static void host_log(const lum_host *host, lum_log_level level, bool from_driver,
                     const char *text) {
    lum_message message = {
        .level = (size_t)level > LUM_LOG_INFO ? LUM_LOG_INFO : level,
        .from_driver = from_driver,
        .text = text ? text : "",
    };
    lum_emit(&context_of(host)->log, &message);
}

static void *host_cache_load(const lum_host *host, const char *key, size_t *size) {
    return lum_cache_load(&context_of(host)->cache, key, size);
}

static void host_cache_store(const lum_host *host, const char *key, const void *bytes,
                             size_t size) {
    lum_cache_store(&context_of(host)->cache, key, bytes, size);
}

void lum_host_init(lum_context_object *context) {
    context->host.context = context;
    context->host.table = (lum_host){
        .size = sizeof(lum_host),
        .fail = host_fail,
        .log = host_log,
        .reallocate = lum_realloc,
        .cache_load = host_cache_load,
        .cache_store = host_cache_store,
    };
}

void *lum_platform_reallocate(void *memory, size_t size) {
    return lum_realloc(memory, size);
}

lum_result lum_platform_fail(lum_result code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    lum_fail_list(code, format, arguments);
    va_end(arguments);
    return lum_report(NULL, code);
}

lum_result lum_platform_read(const lum_platform *theirs, lum_platform *ours) {
    *ours = (lum_platform){0};
    if (theirs) {
        memcpy(ours, theirs, theirs->size < sizeof *ours ? theirs->size : sizeof *ours);
    }
    if (!ours->name || !ours->open || !ours->close) {
        return lum_fail(LUM_ERROR_ARGUMENT, "a platform needs its size, a name, open and close");
    }
    return LUM_OK;
}

void lum_platform_destroy(lum_platform *platform) {
    if (platform->destroy) {
        platform->destroy(platform->user);
    }
    *platform = (lum_platform){0};
}
