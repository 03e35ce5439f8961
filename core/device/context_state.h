/* The state of a context that all layers share. context/context.c starts and ends a context.
 *
 * The "context thread" is the thread that created the context. Only it calls the backend. */
#ifndef LCORE_DEVICE_CONTEXT_STATE_H
#define LCORE_DEVICE_CONTEXT_STATE_H

#include "device/queue.h"
#include "shader/cache.h"

#include <lum/lum.h>

/* The table that plugins and platforms receive, and the way back from it to its context. */
typedef struct lcore_context_host {
    lum_host table;
    lcore_context_object *context;
} lcore_context_host;

/* The layers below record/ cannot call the recorder, yet must keep program order with a pipeline
 * that is open on the context. They do so through these functions. Each does nothing, or returns
 * false, while no pipeline is open. */
typedef struct lcore_pipeline_hooks {
    void (*flush)(lcore_context_object *context);
    void (*flush_if_used)(const lcore_object *object);
    bool (*is_target)(const lcore_object *framebuffer);
} lcore_pipeline_hooks;

struct lcore_context_object {
    lcore_object base;
    /* These are fixed once the context has started, so any thread may read them. */
    uint64_t thread;
    lcore_log log;
    lcore_settings settings;
    bool settings_loaded;
    lcore_cache cache;
    lcore_context_host host;
    /* Any thread may read this. A switch of backend replaces it. */
    _Atomic(const lcore_caps *) caps;

    /* The lock guards `queue`, `queue_end` and `closed`, and the storing of every object's size
     * (see revision.h). It also makes each of these one step, so that of two calls that exclude
     * each other exactly one succeeds:
     * - publishing a resize, against attaching the texture to a new framebuffer;
     * - mapping a buffer, against destroying it or queueing a write to it.
     * It is never held while a backend or a logger is called. */
    lcore_mutex lock;
    lcore_task *queue, **queue_end;
    _Atomic size_t queued_bytes; /* it rises only under the lock */
    /* The context has ended, so the queue takes no more tasks. */
    bool closed;
    /* Whether the queue has tasks. It is written under the lock and read without it. The flag
     * itself is in the recorder, where a draw finds it without touching the context. */
    _Atomic bool *tasks_queued;

    /* Only the context thread may use the rest. */
    lum_platform platform; /* the main window's */
    lcore_driver *driver;
    lcore_caps *known_caps;
    struct lcore_window_object *window;
    lum_recorder *recorder; /* for the gates that are opened on the context itself */
    const lcore_pipeline_hooks *pipeline_hooks;
    /* All published objects, newest first. The list holds no references. */
    lcore_object *objects;
    uint64_t object_count;
    /* While this is not 0, queued tasks do not run, as core is in the middle of other work. */
    uint32_t queue_pause_depth;
    /* Some object failed to build on the device, so each pass is checked for broken objects. */
    bool any_broken;
    /* The first failure of a queued task, which the next present returns. */
    lum_result deferred_failure;
    char *deferred_message;
    lum_stats frame, last_frame;
    uint64_t frames;
    void *scratch;
    size_t scratch_size;
};

extern const lcore_kind lcore_context_kind;

/* Returns a number for the calling thread that is not 0, and that no other thread ever has. */
uint64_t lcore_thread_id(void);

static inline bool lcore_on_context_thread(const lcore_context_object *context) {
    return context->thread == lcore_thread_id();
}

/* LUM_ERROR_THREAD on any thread but the context's. */
lum_result lcore_context_check_thread(const lcore_context_object *context);

/* Starts a call that is for the context thread. It refuses other threads, and runs the tasks that
 * they have queued, which keeps calls in program order. */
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

/* Logs the noted failure of a queued task, whose caller has long returned, and keeps the first such
 * failure for the next present. */
void lcore_context_defer_failure(lcore_context_object *context, lum_result result);

/* Returns `size` bytes that the context owns, or null. The next call reuses them. Trimming frees
 * them if there are more than `keep`. Context thread. */
void *lcore_context_scratch(lcore_context_object *context, size_t size);
void lcore_context_trim_scratch(lcore_context_object *context, size_t keep);

/* Copies a caller's platform table, which may be older or newer than core's. Even after a failure
 * the copy must go to lcore_platform_destroy(), which calls its `destroy` and zeroes it. */
lum_result lcore_platform_read(const lum_platform *user_table, lum_platform *copy);
void lcore_platform_destroy(lum_platform *platform);
void lcore_host_init(lcore_context_object *context);

#endif
