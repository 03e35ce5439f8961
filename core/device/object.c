/* The life of an object: its handle and references, and building and destroying its backing. */
#include "device/object.h"

#include "base/text.h"
#include "device/context_state.h"

#include <stdio.h>
#include <string.h>

enum { MAX_LABEL = 200, NAME_PUNCTUATION = 16 };

void *lcore_object_new(lcore_context_object *context, const lcore_kind *kind, size_t size,
                       const char *label) {
    size_t label_size = label ? lcore_text_fit(label, MAX_LABEL) + 1 : 0;
    size_t name_size = strlen(kind->name) + label_size + NAME_PUNCTUATION;
    lcore_object *object = lcore_alloc(size + label_size + name_size);
    if (!object) {
        return NULL;
    }
    object->kind = kind;
    object->context = context;
    object->id = LCORE_DEAD_ID;
    object->handle = lcore_handle_add(object);
    if (!object->handle) {
        lcore_free(object);
        return NULL;
    }
    char *name = (char *)object + size + label_size;
    if (label) {
        object->label = memcpy((char *)object + size, label, label_size - 1);
        (void)snprintf(name, name_size, "%s \"%s\"", kind->name, object->label);
    } else {
        (void)snprintf(name, name_size, "%s #%u", kind->name, (uint32_t)object->handle);
    }
    object->name = name;
    object->id = object->handle;
    if (context) {
        lcore_retain(context);
    }
    return lcore_retain(object);
}

void *lcore_acquire(uint64_t id, const lcore_kind *kind) {
    lcore_object *object = lcore_handle_acquire(id);
    if (!object) {
        lcore_fail(LUM_ERROR_HANDLE, "expected a live %s, got %s", kind->name,
                   id ? "a handle that was destroyed" : "a null handle");
        return NULL;
    }
    if (object->kind != kind) {
        lcore_fail(LUM_ERROR_HANDLE, "expected a %s, got %s", kind->name, object->name);
        lcore_release(object);
        return NULL;
    }
    return object;
}

void *lcore_acquire_in(const lcore_context_object *context, uint64_t id, const lcore_kind *kind) {
    lcore_object *object = lcore_acquire(id, kind);
    if (object && object->context != context) {
        lcore_fail(LUM_ERROR_HANDLE, "%s belongs to another context", object->name);
        lcore_release(object);
        return NULL;
    }
    return object;
}

void *lcore_retain(void *object) {
    lcore_handle_retain(((lcore_object *)object)->handle);
    return object;
}

void lcore_object_destroy_backing(lcore_object *object, lcore_driver *driver) {
    if (object->kind->destroy_backing) {
        object->kind->destroy_backing(object, driver);
    }
    object->backing = (lcore_backing){0};
}

void lcore_object_unlist(lcore_object *object) {
    lcore_context_object *context = object->context;
    *(object->previous ? &object->previous->next : &context->objects) = object->next;
    if (object->next) {
        object->next->previous = object->previous;
    }
    object->listed = false;
    context->object_count--;
}

void lcore_object_dispose(lcore_object *object) {
    lcore_context_object *context = object->context;
    if (context && object->listed) {
        lcore_object_destroy_backing(object, context->driver);
        lcore_object_unlist(object);
    }
    if (object->kind->free) {
        object->kind->free(object);
    }
    lcore_handle_recycle(object->handle);
    lcore_free(object);
    lcore_release(context);
}

void lcore_release(void *pointer) {
    lcore_object *object = pointer;
    if (!object || !lcore_handle_release(object->handle)) {
        return;
    }
    object->lifecycle_task = (lcore_task){.object = object};
    if (!object->context || lcore_on_context_thread(object->context) ||
        !lcore_queue_disposal(object)) {
        lcore_object_dispose(object);
    }
}

void lcore_revoke(void *pointer) {
    lcore_object *object = pointer;
    if (object && atomic_exchange(&object->id, LCORE_DEAD_ID) != LCORE_DEAD_ID) {
        lcore_handle_revoke(object->handle);
        if (object->kind->revoked) {
            object->kind->revoked(object);
        }
        lcore_release(object);
    }
}

lum_result lcore_report_in(const char *function, const lcore_context_object *context,
                           lum_result result) {
    if (result == LUM_OK || result == LUM_BUSY) {
        return result;
    }
    const char *suffix = strstr(function, "_sized");
    size_t length = suffix ? (size_t)(suffix - function) : strlen(function);
    lcore_explain(result, "%.*s", (int)length, function);
    return lcore_report(context ? &context->log : NULL, result);
}

lum_result lcore_finish_call(const char *function, void *pointer, lum_result result) {
    lcore_object *object = pointer;
    if (result != LUM_OK) {
        const lcore_context_object *context = pointer;
        if (object && object->context) {
            context = object->context;
            lcore_explain(result, "%s", object->name);
        }
        lcore_report_in(function, context, result);
    }
    lcore_release(object);
    return result;
}

lum_result lcore_destroy(const char *function, uint64_t id, const lcore_kind *kind,
                         lum_result (*may_destroy)(lcore_object *object)) {
    if (id == 0) {
        return LUM_OK;
    }
    lcore_object *object = lcore_acquire(id, kind);
    lum_result result = !object ? LUM_ERROR_HANDLE : may_destroy ? may_destroy(object) : LUM_OK;
    if (result == LUM_OK) {
        lcore_revoke(object);
    }
    return lcore_finish_call(function, object, result);
}

lum_result lcore_object_created(void *pointer, lum_result result, uint64_t *id) {
    lcore_object *object = pointer;
    if (!object) {
        return lcore_failure();
    }
    if (result == LUM_OK) {
        *id = object->handle;
    } else {
        lcore_explain(result, "%s", object->label ? object->name : object->kind->name);
        lcore_revoke(object);
    }
    lcore_release(object);
    return result;
}

static lum_result build(const lcore_task *task) {
    lcore_object *object = task->object;
    lcore_context_object *context = object->context;
    const lcore_kind *kind = object->kind;
    object->next = context->objects;
    if (object->next) {
        object->next->previous = object;
    }
    context->objects = object;
    context->object_count++;
    object->listed = true;

    /* The backend may have been switched since another thread checked the object. */
    lum_result result = task->async && kind->check ? kind->check(object, context->caps) : LUM_OK;
    if (result == LUM_OK && kind->build) {
        result = kind->build(object, context->driver);
    }
    if (result != LUM_OK) {
        lcore_object_destroy_backing(object, context->driver);
        object->broken = result != LUM_ERROR_DEVICE_LOST;
        context->any_broken |= object->broken && task->async;
    }
    return result;
}

lum_result lcore_object_publish(lcore_object *object) {
    if (object->kind->check) {
        LCORE_TRY(object->kind->check(object, object->context->caps));
    }
    object->lifecycle_task = (lcore_task){.run = build, .object = object};
    return lcore_on_context_thread(object->context) ? lcore_task_submit(&object->lifecycle_task)
                                                    : lcore_queue_build(object);
}

lum_result lcore_object_ready(const lcore_object *object) {
    if (object->broken) {
        return lcore_fail(LUM_ERROR_STATE, "%s could not be created on the device", object->name);
    }
    return object->context->driver->lost ? lcore_fail_lost() : LUM_OK;
}

void lcore_object_begin_rebuild(lcore_object *object) {
    object->old_backing = object->backing;
    object->backing = (lcore_backing){0};
}

void lcore_object_end_rebuild(lcore_object *object, lcore_driver *driver, bool keep_new) {
    lcore_backing kept = keep_new ? object->backing : object->old_backing;
    if (keep_new) {
        object->backing = object->old_backing;
    }
    lcore_object_destroy_backing(object, driver);
    object->backing = kept;
    object->old_backing = (lcore_backing){0};
}
