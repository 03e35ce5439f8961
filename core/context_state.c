/* What every layer needs of a context: its thread, its scratch memory and its handle. */
#include "context.h"

uint64_t lum_thread_id(void) {
    static _Atomic uint64_t threads;
    static _Thread_local uint64_t id;
    if (!id) {
        id = ++threads;
    }
    return id;
}

lum_result lum_context_check_thread(const lum_context_object *context) {
    if (!lum_on_context_thread(context)) {
        return lum_fail(LUM_ERROR_THREAD,
                        "this call is for the thread that created the context, not another");
    }
    return LUM_OK;
}

lum_result lum_context_enter(lum_context_object *context) {
    LUM_TRY(lum_context_check_thread(context));
    lum_drain(context);
    return LUM_OK;
}

void lum_context_note_late_failure(lum_context_object *context, lum_result result) {
    lum_emit(&context->log,
             &(lum_message){.level = LUM_LOG_ERROR, .code = result, .text = lum_failure_text()});
    if (context->late_failure == LUM_OK) {
        context->late_failure = result;
        context->late_message = lum_strdup(lum_failure_text());
    }
}

void lum_context_trim_scratch(lum_context_object *context, size_t keep) {
    if (context->scratch_size > keep) {
        lum_free(context->scratch);
        context->scratch = NULL;
        context->scratch_size = 0;
    }
}

void *lum_context_scratch(lum_context_object *context, size_t size) {
    if (size > context->scratch_size) {
        lum_context_trim_scratch(context, 0);
        context->scratch = lum_realloc(NULL, size);
        context->scratch_size = context->scratch ? size : 0;
    }
    return context->scratch;
}

static void free_context(lum_object *object) {
    lum_context_object *context = (lum_context_object *)object;
    if (context->settings_loaded) {
        lum_settings_free(&context->settings);
    }
    lum_cache_close(&context->cache);
    lum_caps_free(context->known_caps);
    lum_free(context->late_message);
    lum_free(context->scratch);
}

const lum_kind lum_context_kind = {.name = "context", .free = free_context};
