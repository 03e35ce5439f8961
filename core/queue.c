#include "queue.h"

#include "context.h"

#include <inttypes.h>
#include <string.h>

_Static_assert(sizeof(lum_task) <= LUM_QUEUE_TASK_BYTES, "a task must count at least its size");

/* The caller holds the lock. */
static void append(lum_context_object *context, lum_task *task) {
    task->next = NULL;
    *context->queue_end = task;
    context->queue_end = &task->next;
    *context->queued = true;
}

static bool is_part_of_object(const lum_task *task) {
    return task == &task->object->errand;
}

lum_result lum_queue_check_room(const lum_context_object *context, uint64_t bytes) {
    size_t waiting = context->queued_bytes;
    if (lum_on_context_thread(context) ||
        (bytes < LUM_QUEUE_LIMIT && waiting + bytes + LUM_QUEUE_TASK_BYTES <= LUM_QUEUE_LIMIT)) {
        return LUM_OK;
    }
    return lum_fail(LUM_ERROR_LIMIT,
                    "the queue of other threads' uploads holds at most %zu MiB; it has %zu bytes, "
                    "and this adds %" PRIu64 ". Any call on the context thread that uses the "
                    "device empties it",
                    LUM_QUEUE_LIMIT >> 20, waiting, bytes);
}

/* The caller holds the lock. */
static lum_result admit(lum_context_object *context, lum_task *task) {
    if (context->closed) {
        return lum_fail(LUM_ERROR_HANDLE, "its context was destroyed");
    }
    if (task->admit) {
        LUM_TRY(task->admit(task));
    }
    if (!is_part_of_object(task)) {
        LUM_TRY(lum_queue_check_room(context, task->size));
        context->queued_bytes += task->size + LUM_QUEUE_TASK_BYTES;
    }
    lum_retain(task->object);
    task->async = true;
    append(context, task);
    return LUM_OK;
}

static lum_result send(lum_task *task) {
    lum_context_object *context = task->object->context;
    lum_mutex_lock(&context->lock);
    lum_result result = admit(context, task);
    lum_mutex_unlock(&context->lock);
    return result;
}

lum_result lum_queue_build(lum_object *object) {
    return send(&object->errand);
}

bool lum_queue_disposal(lum_object *object) {
    lum_context_object *context = object->context;
    lum_mutex_lock(&context->lock);
    bool open = !context->closed;
    if (open) {
        append(context, &object->errand);
    }
    lum_mutex_unlock(&context->lock);
    return open;
}

lum_result lum_run(const lum_task *task) {
    lum_context_object *context = task->object->context;
    if (lum_on_context_thread(context)) {
        lum_drain(context);
        return lum_ignore_loss(task->run(task));
    }
    LUM_TRY(lum_queue_check_room(context, task->size)); /* before the cost of copying */
    lum_task *copy = lum_realloc(NULL, sizeof *copy + task->size);
    if (!copy) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    *copy = *task;
    if (task->size) {
        copy->bytes = memcpy(copy + 1, task->bytes, task->size);
    }
    lum_result result = send(copy);
    if (result != LUM_OK) {
        lum_free(copy);
    }
    return result;
}

static void run_queued(lum_context_object *context, lum_task *task) {
    lum_object *object = task->object;
    lum_result result = LUM_OK;
    if (context->driver) {
        result = lum_ignore_loss(task->run(task));
    } else {
        lum_revoke(object);
    }
    if (result != LUM_OK) {
        object->broken |= task->first;
        context->any_broken |= task->first;
        lum_explain(result, "work queued by another thread: %s", object->name);
        lum_context_note_late_failure(context, result);
    }
    if (!is_part_of_object(task)) {
        context->queued_bytes -= task->size + LUM_QUEUE_TASK_BYTES;
        lum_free(task);
    }
    lum_release(object);
}

void lum_drain(lum_context_object *context) {
    if (context->working || !*context->queued) {
        return;
    }
    lum_mutex_lock(&context->lock);
    lum_task *task = context->queue;
    context->queue = NULL;
    context->queue_end = &context->queue;
    *context->queued = false;
    lum_mutex_unlock(&context->lock);

    context->working++;
    while (task) {
        lum_task *next = task->next;
        if (task->run) {
            run_queued(context, task);
        } else {
            lum_object_dispose(task->object);
        }
        task = next;
    }
    context->working--;
}
