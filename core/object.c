#include "object.h"

#include "context.h"
#include "text.h"

#include <stdio.h>
#include <string.h>

enum { MAX_LABEL = 200, NAME_PUNCTUATION = 16 };

void *lum_object_new(lum_context_object *context, const lum_kind *kind, size_t size,
                     const char *label) {
    size_t label_size = label ? lum_text_fit(label, MAX_LABEL) + 1 : 0;
    size_t name_size = strlen(kind->name) + label_size + NAME_PUNCTUATION;
    lum_object *object = lum_alloc(size + label_size + name_size);
    if (!object) {
        return NULL;
    }
    object->kind = kind;
    object->context = context;
    object->id = LUM_DEAD_ID;
    object->handle = lum_handle_add(object);
    if (!object->handle) {
        lum_free(object);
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
        lum_retain(context);
    }
    return lum_retain(object);
}

void *lum_acquire(uint64_t id, const lum_kind *kind) {
    lum_object *object = lum_handle_acquire(id);
    if (!object) {
        lum_fail(LUM_ERROR_HANDLE, "expected a live %s, got %s", kind->name,
                 id ? "a handle that was destroyed" : "a null handle");
        return NULL;
    }
    if (object->kind != kind) {
        lum_fail(LUM_ERROR_HANDLE, "expected a %s, got %s", kind->name, object->name);
        lum_release(object);
        return NULL;
    }
    return object;
}

void *lum_acquire_in(const lum_context_object *context, uint64_t id, const lum_kind *kind) {
    lum_object *object = lum_acquire(id, kind);
    if (object && object->context != context) {
        lum_fail(LUM_ERROR_HANDLE, "%s belongs to another context", object->name);
        lum_release(object);
        return NULL;
    }
    return object;
}

void *lum_retain(void *object) {
    lum_handle_retain(((lum_object *)object)->handle);
    return object;
}

void lum_object_demolish(lum_object *object, lum_driver *driver) {
    if (object->kind->demolish) {
        object->kind->demolish(object, driver);
    }
    object->on = (lum_residence){0};
}

void lum_object_unlist(lum_object *object) {
    lum_context_object *context = object->context;
    *(object->previous ? &object->previous->next : &context->objects) = object->next;
    if (object->next) {
        object->next->previous = object->previous;
    }
    object->listed = false;
    context->object_count--;
}

void lum_object_dispose(lum_object *object) {
    lum_context_object *context = object->context;
    if (context && object->listed) {
        lum_object_demolish(object, context->driver);
        lum_object_unlist(object);
    }
    if (object->kind->free) {
        object->kind->free(object);
    }
    lum_handle_recycle(object->handle);
    lum_free(object);
    lum_release(context);
}

void lum_release(void *pointer) {
    lum_object *object = pointer;
    if (!object || !lum_handle_release(object->handle)) {
        return;
    }
    object->errand = (lum_task){.object = object};
    if (!object->context || lum_on_context_thread(object->context) || !lum_queue_disposal(object)) {
        lum_object_dispose(object);
    }
}

void lum_revoke(void *pointer) {
    lum_object *object = pointer;
    if (object && atomic_exchange(&object->id, LUM_DEAD_ID) != LUM_DEAD_ID) {
        lum_handle_revoke(object->handle);
        if (object->kind->revoked) {
            object->kind->revoked(object);
        }
        lum_release(object);
    }
}

lum_result lum_report_in(const char *function, const lum_context_object *context,
                         lum_result result) {
    if (result == LUM_OK || result == LUM_BUSY) {
        return result;
    }
    const char *suffix = strstr(function, "_sized");
    size_t length = suffix ? (size_t)(suffix - function) : strlen(function);
    lum_explain(result, "%.*s", (int)length, function);
    return lum_report(context ? &context->log : NULL, result);
}

lum_result lum_done(const char *function, void *pointer, lum_result result) {
    lum_object *object = pointer;
    if (result != LUM_OK) {
        const lum_context_object *context = pointer;
        if (object && object->context) {
            context = object->context;
            lum_explain(result, "%s", object->name);
        }
        lum_report_in(function, context, result);
    }
    lum_release(object);
    return result;
}

lum_result lum_destroy(const char *function, uint64_t id, const lum_kind *kind,
                       lum_result (*may)(lum_object *object)) {
    if (id == 0) {
        return LUM_OK;
    }
    lum_object *object = lum_acquire(id, kind);
    lum_result result = !object ? LUM_ERROR_HANDLE : may ? may(object) : LUM_OK;
    if (result == LUM_OK) {
        lum_revoke(object);
    }
    return lum_done(function, object, result);
}

lum_result lum_object_created(void *pointer, lum_result result, uint64_t *id) {
    lum_object *object = pointer;
    if (!object) {
        return lum_failure();
    }
    if (result == LUM_OK) {
        *id = object->handle;
    } else {
        lum_explain(result, "%s", object->label ? object->name : object->kind->name);
        lum_revoke(object);
    }
    lum_release(object);
    return result;
}

static lum_result build(const lum_task *task) {
    lum_object *object = task->object;
    lum_context_object *context = object->context;
    const lum_kind *kind = object->kind;
    object->next = context->objects;
    if (object->next) {
        object->next->previous = object;
    }
    context->objects = object;
    context->object_count++;
    object->listed = true;

    /* A switch may have come between another thread's check and now. */
    lum_result result = task->async && kind->check ? kind->check(object, context->caps) : LUM_OK;
    if (result == LUM_OK && kind->build) {
        result = kind->build(object, context->driver);
    }
    if (result != LUM_OK) {
        lum_object_demolish(object, context->driver);
        object->broken = result != LUM_ERROR_DEVICE_LOST;
        context->any_broken |= object->broken && task->async;
    }
    return result;
}

lum_result lum_object_publish(lum_object *object) {
    if (object->kind->check) {
        LUM_TRY(object->kind->check(object, object->context->caps));
    }
    object->errand = (lum_task){.run = build, .object = object};
    return lum_on_context_thread(object->context) ? lum_run(&object->errand)
                                                  : lum_queue_build(object);
}

lum_result lum_object_ready(const lum_object *object) {
    if (object->broken) {
        return lum_fail(LUM_ERROR_STATE, "%s could not be created on the device", object->name);
    }
    return object->context->driver->lost ? lum_fail_lost() : LUM_OK;
}

void lum_object_set_aside(lum_object *object) {
    object->off = object->on;
    object->on = (lum_residence){0};
}

void lum_object_choose(lum_object *object, lum_driver *driver, bool keep_new) {
    lum_residence kept = keep_new ? object->on : object->off;
    if (keep_new) {
        object->on = object->off;
    }
    lum_object_demolish(object, driver);
    object->on = kept;
    object->off = (lum_residence){0};
}
