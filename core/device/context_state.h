/* The state of a context that all layers share. Starting and ending one is in context.c. */
#ifndef LCORE_DEVICE_CONTEXT_STATE_H
#define LCORE_DEVICE_CONTEXT_STATE_H

#include "device/queue.h"
#include "shader/cache.h"

#include <lum/lum.h>

typedef struct lcore_context_host {
    lum_host table;
    lcore_context_object *context;
} lcore_context_host;

/* How the layers below the recorder keep program order with a pipeline that is open on the context.
 * They cannot name the recorder, so it lends them these. Each does nothing, or gives false, while
 * no pipeline is open. */
typedef struct lcore_pipeline_hooks {
    void (*flush)(lcore_context_object *context);
    void (*flush_if_used)(const lcore_object *object);
    bool (*is_target)(const lcore_object *framebuffer);
} lcore_pipeline_hooks;

struct lcore_context_object {
    lcore_object base;
    uint64_t thread;
    lcore_log log;
    lcore_settings settings;
    bool settings_loaded;
    lcore_cache cache;
    lcore_context_host host;
    _Atomic(const lcore_caps *) caps;

    /* The lock guards the queue of other threads' tasks. It also makes each of these one step, so
     * that of two calls that exclude each other exactly one succeeds:
     * - publishing a resize, against attaching the texture to a new framebuffer;
     * - mapping a buffer, against destroying it or queueing a write to it.
     * It is never held while a backend or a logger is called. */
    lcore_mutex lock;
    lcore_task *queue, **queue_end;
    _Atomic size_t queued_bytes; /* rises only under the lock */
    bool closed;
    _Atomic bool *tasks_queued; /* in `recorder`, where a draw finds it quickly */

    /* Context thread. */
    lum_platform platform; /* the main window's */
    lcore_driver *driver;
    lcore_caps *known_caps;
    struct lcore_window_object *window;
    lum_recorder *recorder; /* for the gates that are opened on the context itself */
    const lcore_pipeline_hooks *pipeline_hooks;
    lcore_object *objects;
    uint64_t object_count;
    uint32_t queue_pause_depth; /* while not 0, queued tasks wait */
    bool any_broken;            /* an object has been, so passes are searched for one */
    lum_result deferred_failure;
    char *deferred_message;
    lum_stats frame, last_frame;
    uint64_t frames;
    void *scratch;
    size_t scratch_size;
};

extern const lcore_kind lcore_context_kind;

/* A number for the calling thread that no other ever has. Not 0. */
uint64_t lcore_thread_id(void);

static inline bool lcore_on_context_thread(const lcore_context_object *context) {
    return context->thread == lcore_thread_id();
}

/* LUM_ERROR_THREAD on any thread but the context's. */
lum_result lcore_context_check_thread(const lcore_context_object *context);

/* Starts a context-thread call: refuses other threads, and runs what they have queued. */
lum_result lcore_context_enter(lcore_context_object *context);

/* Runs what the context's open pipeline has recorded so far. The pipeline goes on in a new pass. */
static inline void lcore_flush(lcore_context_object *context) {
    context->pipeline_hooks->flush(context);
}

/* Call this before the context thread reads or changes a buffer or texture. It flushes if the open
 * pass uses the object. */
static inline void lcore_flush_if_used(const lcore_object *object) {
    object->context->pipeline_hooks->flush_if_used(object);
}

/* Reports the noted failure of queued work, and keeps the first for the next present. */
void lcore_context_defer_failure(lcore_context_object *context, lum_result result);

/* Memory that is reused from call to call, or null. Trimming gives it back if it is large. */
void *lcore_context_scratch(lcore_context_object *context, size_t size);
void lcore_context_trim_scratch(lcore_context_object *context, size_t keep);

lum_result lcore_platform_read(const lum_platform *user_table, lum_platform *copy);
void lcore_platform_destroy(lum_platform *platform);
void lcore_host_init(lcore_context_object *context);

#endif
