/* Moving a context to another backend. Every object is built on the new device while the old one
 * still has it, so any failure can be undone. */
#include "device/context_state.h"

#include "record/gate.h"

typedef struct transition {
    lcore_context_object *context;
    bool with_contents;
    lcore_driver *next;
} transition;

/* Visits the objects that are not broken, in build order, and stops at the first failure. */
static lum_result each_object(lcore_context_object *context, const transition *change,
                              lum_result (*visit)(lcore_object *, const transition *)) {
    for (uint32_t build_order = 0; build_order < LCORE_ORDER_COUNT; build_order++) {
        for (lcore_object *object = context->objects; object; object = object->next) {
            if (object->kind->build_order == build_order && !object->broken) {
                LCORE_TRY(lcore_explain(visit(object, change), "%s", object->name));
            }
        }
    }
    return LUM_OK;
}

static lum_result finish_pending(lcore_object *object, const transition *change) {
    (void)change;
    return object->kind->finish_pending ? object->kind->finish_pending(object) : LUM_OK;
}

static lum_result check(lcore_object *object, const transition *change) {
    return object->kind->check ? object->kind->check(object, change->next->caps) : LUM_OK;
}

static lum_result migrate(lcore_object *object, const transition *change) {
    const lcore_kind *kind = object->kind;
    if (kind->build) {
        LCORE_TRY(kind->build(object, change->next));
    }
    lcore_driver *from = change->with_contents ? change->context->driver : NULL;
    return kind->migrate ? kind->migrate(object, from, change->next) : LUM_OK;
}

static lum_result notify_migrated(lcore_object *object, const transition *change) {
    if (object->kind->migrated) {
        object->kind->migrated(object, change->with_contents);
    }
    return LUM_OK;
}

/* Keeps either every object's new backing or its old one, and destroys those on `dropped`. */
static void end_rebuilds(lcore_context_object *context, lcore_driver *dropped, bool keep_new) {
    for (uint32_t build_order = LCORE_ORDER_COUNT; build_order-- > 0;) {
        for (lcore_object *object = context->objects; object; object = object->next) {
            if (object->kind->build_order == build_order) {
                lcore_object_end_rebuild(object, dropped, keep_new);
            }
        }
    }
}

static lum_result start_next(void *user, lcore_module *module) {
    transition *change = user;
    lcore_context_object *context = change->context;
    lum_result result = lcore_driver_start(context, module, &change->next);
    if (result != LUM_OK) {
        return result;
    }
    result = each_object(context, change, check);
    if (result == LUM_OK) {
        for (lcore_object *object = context->objects; object; object = object->next) {
            lcore_object_begin_rebuild(object);
        }
        result = each_object(context, change, migrate);
        if (result != LUM_OK) {
            end_rebuilds(context, change->next, false);
        }
    }
    if (result != LUM_OK) {
        lcore_driver_stop(change->next);
    }
    return result;
}

static lum_result change_backend(lcore_context_object *context, const char *names,
                                 bool with_contents) {
    lcore_driver *old = context->driver;
    lcore_module *old_module = old->module;
    transition change = {.context = context, .with_contents = with_contents};
    if (with_contents) {
        LCORE_TRY(old->lost ? lcore_fail_lost() : each_object(context, &change, finish_pending));
    }
    lum_result result = lcore_backend_choose(
        &context->settings, names ? names : old_module->manifest.name, start_next, &change);
    lcore_context_trim_scratch(context, 0);
    if (result != LUM_OK) {
        /* Only the loss of the device that stays in use is the application's to deal with. */
        lum_result other = result == LUM_ERROR_DEVICE_LOST ? LUM_ERROR_BACKEND : result;
        return with_contents && old->lost ? LUM_ERROR_DEVICE_LOST : other;
    }
    each_object(context, &change, notify_migrated);
    end_rebuilds(context, old, true);
    context->driver = change.next;
    context->caps = change.next->caps;
    lcore_driver_stop(old);
    lcore_module_free(old_module);
    return LUM_OK;
}

static lum_result switch_backend(lcore_context_object *context, const char *names,
                                 bool with_contents) {
    LCORE_TRY(lcore_context_enter_outside_gates(context));
    context->queue_pause_depth++;
    lum_result result = change_backend(context, names, with_contents);
    context->queue_pause_depth--;
    return result;
}

lum_result lum_context_switch(lum_context handle, const char *backend) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    return LCORE_FINISH_CALL(context, switch_backend(context, backend, true));
}

lum_result lum_context_recover(lum_context handle, const char *backend) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    return LCORE_FINISH_CALL(context, switch_backend(context, backend, false));
}
