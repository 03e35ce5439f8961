#include "device/queue.h"

#include "device/context_state.h"

#include <inttypes.h>
#include <string.h>

_Static_assert(sizeof(lcore_task) <= LCORE_QUEUE_TASK_BYTES, "a task must count at least its size");

/* The caller holds the lock. */
static void append(lcore_context_object *context, lcore_task *task) {
    task->next = NULL;
    *context->queue_end = task;
    context->queue_end = &task->next;
    *context->tasks_queued = true;
}

static bool is_lifecycle_task(const lcore_task *task) {
    return task == &task->object->lifecycle_task;
}

lum_result lcore_queue_check_space(const lcore_context_object *context, uint64_t bytes) {
    size_t waiting = context->queued_bytes;
    if (lcore_on_context_thread(context) ||
        (bytes < LCORE_QUEUE_LIMIT &&
         waiting + bytes + LCORE_QUEUE_TASK_BYTES <= LCORE_QUEUE_LIMIT)) {
        return LUM_OK;
    }
    return lcore_fail(
        LUM_ERROR_LIMIT,
        "the queue of other threads' uploads holds at most %zu MiB; it has %zu bytes, "
        "and this adds %" PRIu64 ". Any call on the context thread that uses the "
        "device empties it",
        LCORE_QUEUE_LIMIT >> 20, waiting, bytes);
}

/* The caller holds the lock. */
static lum_result admit(lcore_context_object *context, lcore_task *task) {
    if (context->closed) {
        return lcore_fail(LUM_ERROR_HANDLE, "its context was destroyed");
    }
    if (task->admit) {
        LCORE_TRY(task->admit(task));
    }
    if (!is_lifecycle_task(task)) {
        LCORE_TRY(lcore_queue_check_space(context, task->size));
        context->queued_bytes += task->size + LCORE_QUEUE_TASK_BYTES;
    }
    lcore_retain(task->object);
    task->async = true;
    append(context, task);
    return LUM_OK;
}

static lum_result enqueue(lcore_task *task) {
    lcore_context_object *context = task->object->context;
    lcore_mutex_lock(&context->lock);
    lum_result result = admit(context, task);
    lcore_mutex_unlock(&context->lock);
    return result;
}

lum_result lcore_queue_build(lcore_object *object) {
    return enqueue(&object->lifecycle_task);
}

bool lcore_queue_disposal(lcore_object *object) {
    lcore_context_object *context = object->context;
    lcore_mutex_lock(&context->lock);
    bool open = !context->closed;
    if (open) {
        append(context, &object->lifecycle_task);
    }
    lcore_mutex_unlock(&context->lock);
    return open;
}

lum_result lcore_task_submit(const lcore_task *task) {
    lcore_context_object *context = task->object->context;
    if (lcore_on_context_thread(context)) {
        lcore_queue_drain(context);
        return lcore_ignore_loss(task->run(task));
    }
    LCORE_TRY(lcore_queue_check_space(context, task->size)); /* before the cost of copying */
    lcore_task *copy = lcore_realloc(NULL, sizeof *copy + task->size);
    if (!copy) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    *copy = *task;
    if (task->size) {
        copy->bytes = memcpy(copy + 1, task->bytes, task->size);
    }
    lum_result result = enqueue(copy);
    if (result != LUM_OK) {
        lcore_free(copy);
    }
    return result;
}

/* Once the context has ended there is no driver, and the task is dropped. */
static void run_queued(lcore_context_object *context, lcore_task *task) {
    lcore_object *object = task->object;
    lum_result result = LUM_OK;
    if (context->driver) {
        result = lcore_ignore_loss(task->run(task));
    } else {
        lcore_revoke(object);
    }
    if (result != LUM_OK) {
        object->broken |= task->is_initial_upload;
        context->any_broken |= task->is_initial_upload;
        lcore_explain(result, "work queued by another thread: %s", object->name);
        lcore_context_defer_failure(context, result);
    }
    if (!is_lifecycle_task(task)) {
        context->queued_bytes -= task->size + LCORE_QUEUE_TASK_BYTES;
        lcore_free(task);
    }
    lcore_release(object);
}

void lcore_queue_drain(lcore_context_object *context) {
    if (context->queue_pause_depth || !*context->tasks_queued) {
        return;
    }
    lcore_mutex_lock(&context->lock);
    lcore_task *task = context->queue;
    context->queue = NULL;
    context->queue_end = &context->queue;
    *context->tasks_queued = false;
    lcore_mutex_unlock(&context->lock);

    context->queue_pause_depth++;
    while (task) {
        lcore_task *next = task->next;
        if (task->run) {
            run_queued(context, task);
        } else {
            lcore_object_dispose(task->object);
        }
        task = next;
    }
    context->queue_pause_depth--;
}
