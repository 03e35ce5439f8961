/* What every layer needs of a context: its thread, its scratch memory and its handle. */
#include "device/context_state.h"

uint64_t lcore_thread_id(void) {
    static _Atomic uint64_t threads;
    static _Thread_local uint64_t id;
    if (!id) {
        id = ++threads;
    }
    return id;
}

lum_result lcore_context_check_thread(const lcore_context_object *context) {
    if (!lcore_on_context_thread(context)) {
        return lcore_fail(LUM_ERROR_THREAD,
                          "this call is for the thread that created the context, not another");
    }
    return LUM_OK;
}

lum_result lcore_context_enter(lcore_context_object *context) {
    LCORE_TRY(lcore_context_check_thread(context));
    lcore_queue_drain(context);
    return LUM_OK;
}

void lcore_context_defer_failure(lcore_context_object *context, lum_result result) {
    lcore_log_message(
        &context->log,
        &(lum_message){.level = LUM_LOG_ERROR, .code = result, .text = lcore_failure_text()});
    if (context->deferred_failure == LUM_OK) {
        context->deferred_failure = result;
        context->deferred_message = lcore_strdup(lcore_failure_text());
    }
}

void lcore_context_trim_scratch(lcore_context_object *context, size_t keep) {
    if (context->scratch_size > keep) {
        lcore_free(context->scratch);
        context->scratch = NULL;
        context->scratch_size = 0;
    }
}

void *lcore_context_scratch(lcore_context_object *context, size_t size) {
    if (size > context->scratch_size) {
        lcore_context_trim_scratch(context, 0);
        context->scratch = lcore_realloc(NULL, size);
        context->scratch_size = context->scratch ? size : 0;
    }
    return context->scratch;
}

static void free_context(lcore_object *object) {
    lcore_context_object *context = (lcore_context_object *)object;
    if (context->settings_loaded) {
        lcore_settings_free(&context->settings);
    }
    lcore_cache_close(&context->cache);
    lcore_caps_free(context->known_caps);
    lcore_free(context->deferred_message);
    lcore_free(context->scratch);
}

const lcore_kind lcore_context_kind = {.name = "context", .free = free_context};
