/* The services that core offers to plugins and platforms (lum_host), and reading a platform's
 * table. */
#include "device/context_state.h"
#include "os/program_path.h"

#include <string.h>

static lcore_context_object *context_of(const lum_host *host) {
    return ((const lcore_context_host *)host)->context;
}

static lum_result LUM_PRINTF(3, 4)
    host_fail(const lum_host *host, lum_result code, const char *format, ...) {
    (void)host;
    va_list arguments;
    va_start(arguments, format);
    lcore_fail_list(code, format, arguments);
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
    lcore_log_message(&context_of(host)->log, &message);
}

/* What a plugin keeps, such as a driver's pipelines, grows with all that has used it. So each
 * program has entries of its own. Null if the cache is off, or for lack of memory. */
static char *program_key(const lcore_context_object *context, const char *key) {
    char *program = NULL;
    if (!context->cache.folder || lcore_os_program_path(&program) != LUM_OK) {
        return NULL;
    }
    char *joined = lcore_sprintf("plugin %zu:%s %s", strlen(program), program, key);
    lcore_free(program);
    return joined;
}

static void *host_cache_load(const lum_host *host, const char *key, size_t *size) {
    char *own_key = program_key(context_of(host), key);
    *size = 0;
    void *bytes = own_key ? lcore_cache_load(&context_of(host)->cache, own_key, size) : NULL;
    lcore_free(own_key);
    return bytes;
}

static void host_cache_store(const lum_host *host, const char *key, const void *bytes,
                             size_t size) {
    const lcore_context_object *context = context_of(host);
    char *own_key = program_key(context, key);
    if (own_key && !lcore_cache_store(&context->cache, own_key, bytes, size)) {
        lcore_logf(&context->log, LUM_LOG_WARNING,
                   "the disk cache dropped \"%s\": expected at most %d bytes, got %zu", key,
                   LCORE_CACHE_LARGEST_ENTRY, size);
    }
    lcore_free(own_key);
}

void lcore_host_init(lcore_context_object *context) {
    context->host.context = context;
    context->host.table = (lum_host){
        .size = sizeof(lum_host),
        .fail = host_fail,
        .log = host_log,
        .reallocate = lcore_realloc,
        .cache_load = host_cache_load,
        .cache_store = host_cache_store,
    };
}

void *lum_platform_reallocate(void *memory, size_t size) {
    return lcore_realloc(memory, size);
}

lum_result lum_platform_fail(lum_result code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    lcore_fail_list(code, format, arguments);
    va_end(arguments);
    return lcore_report(NULL, code);
}

lum_result lcore_platform_read(const lum_platform *user_table, lum_platform *copy) {
    *copy = (lum_platform){0};
    if (user_table) {
        memcpy(copy, user_table, user_table->size < sizeof *copy ? user_table->size : sizeof *copy);
    }
    if (!copy->name || !copy->open || !copy->close) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "a platform needs its size, a name, open and close");
    }
    return LUM_OK;
}

void lcore_platform_destroy(lum_platform *platform) {
    if (platform->destroy) {
        platform->destroy(platform->user);
    }
    *platform = (lum_platform){0};
}
