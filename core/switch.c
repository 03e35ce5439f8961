/* Moving a context to another backend. Every object is built on the new device while the old one
 * still has it, so any failure can be undone. */
#include "context.h"

#include "gate.h"

typedef struct transition {
    lum_context_object *context;
    bool with_contents;
    lum_driver *next;
} transition;

static lum_result each_object(lum_context_object *context, const transition *change,
                              lum_result (*visit)(lum_object *, const transition *)) {
    for (uint32_t rank = 0; rank < LUM_RANK_COUNT; rank++) {
        for (lum_object *object = context->objects; object; object = object->next) {
            if (object->kind->rank == rank && !object->broken) {
                LUM_TRY(lum_explain(visit(object, change), "%s", object->name));
            }
        }
    }
    return LUM_OK;
}

static lum_result settle(lum_object *object, const transition *change) {
    (void)change;
    return object->kind->settle ? object->kind->settle(object) : LUM_OK;
}

static lum_result check(lum_object *object, const transition *change) {
    return object->kind->check ? object->kind->check(object, change->next->caps) : LUM_OK;
}

static lum_result move(lum_object *object, const transition *change) {
    const lum_kind *kind = object->kind;
    if (kind->build) {
        LUM_TRY(kind->build(object, change->next));
    }
    lum_driver *from = change->with_contents ? change->context->driver : NULL;
    return kind->move ? kind->move(object, from, change->next) : LUM_OK;
}

static lum_result tell_moved(lum_object *object, const transition *change) {
    if (object->kind->moved) {
        object->kind->moved(object, change->with_contents);
    }
    return LUM_OK;
}

static void keep_one_side(lum_context_object *context, lum_driver *dropped, bool keep_new) {
    for (uint32_t rank = LUM_RANK_COUNT; rank-- > 0;) {
        for (lum_object *object = context->objects; object; object = object->next) {
            if (object->kind->rank == rank) {
                lum_object_choose(object, dropped, keep_new);
            }
        }
    }
}

static lum_result start_next(void *user, lum_module *module) {
    transition *change = user;
    lum_context_object *context = change->context;
    lum_result result = lum_driver_start(context, module, &change->next);
    if (result != LUM_OK) {
        return result;
    }
    result = each_object(context, change, check);
    if (result == LUM_OK) {
        for (lum_object *object = context->objects; object; object = object->next) {
            lum_object_set_aside(object);
        }
        result = each_object(context, change, move);
        if (result != LUM_OK) {
            keep_one_side(context, change->next, false);
        }
    }
    if (result != LUM_OK) {
        lum_driver_stop(change->next);
    }
    return result;
}

static lum_result change_backend(lum_context_object *context, const char *names,
                                 bool with_contents) {
    lum_driver *old = context->driver;
    lum_module *old_module = old->module;
    transition change = {.context = context, .with_contents = with_contents};
    if (with_contents) {
        LUM_TRY(old->lost ? lum_fail_lost() : each_object(context, &change, settle));
    }
    lum_result result = lum_backend_choose(
        &context->settings, names ? names : old_module->manifest.name, start_next, &change);
    lum_context_trim_scratch(context, 0);
    if (result != LUM_OK) {
        /* Only the loss of the device that stays in use is the application's to deal with. */
        lum_result other = result == LUM_ERROR_DEVICE_LOST ? LUM_ERROR_BACKEND : result;
        return with_contents && old->lost ? LUM_ERROR_DEVICE_LOST : other;
    }
    each_object(context, &change, tell_moved);
    keep_one_side(context, old, true);
    context->driver = change.next;
    context->caps = change.next->caps;
    lum_driver_stop(old);
    lum_module_free(old_module);
    return LUM_OK;
}

static lum_result switch_backend(lum_context_object *context, const char *names,
                                 bool with_contents) {
    LUM_TRY(lum_context_enter_outside_gates(context));
    context->working++;
    lum_result result = change_backend(context, names, with_contents);
    context->working--;
    return result;
}

lum_result lum_context_switch(lum_context handle, const char *backend) {
    lum_context_object *context = lum_acquire(handle.id, &lum_context_kind);
    return LUM_DONE(context, switch_backend(context, backend, true));
}

lum_result lum_context_recover(lum_context handle, const char *backend) {
    lum_context_object *context = lum_acquire(handle.id, &lum_context_kind);
    return LUM_DONE(context, switch_backend(context, backend, false));
}
