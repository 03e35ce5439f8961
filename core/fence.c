#include "fence.h"

typedef struct fence_object {
    lum_object base;
    uint64_t mark; /* 0 once it is known to be reached */
} fence_object;

static lum_result wait_for(fence_object *fence, uint64_t nanoseconds) {
    LUM_TRY(lum_driver_wait(fence->base.context->driver, fence->mark, nanoseconds));
    fence->mark = 0;
    return LUM_OK;
}

static lum_result settle_fence(lum_object *object) {
    return wait_for((fence_object *)object, LUM_FOREVER);
}

static void fence_moved(lum_object *object, bool with_contents) {
    (void)with_contents;
    ((fence_object *)object)->mark = 0;
}

static const lum_kind fence_kind = {.name = "fence", .settle = settle_fence, .moved = fence_moved};

lum_result lum_fence_make(lum_context_object *context, lum_object **fence) {
    *fence = lum_object_new(context, &fence_kind, sizeof(fence_object), NULL);
    return *fence ? lum_object_publish(*fence) : lum_failure();
}

lum_result lum_fence_place(lum_object *fence) {
    lum_flush(fence->context);
    return lum_ignore_loss(
        lum_driver_signal(fence->context->driver, &((fence_object *)fence)->mark));
}

static lum_result create(lum_context_object *context, uint64_t *id) {
    lum_object *fence = NULL;
    LUM_TRY(lum_context_enter(context));
    lum_result result = lum_fence_make(context, &fence);
    return lum_object_created(fence, result == LUM_OK ? lum_fence_place(fence) : result, id);
}

lum_fence lum_fence_create(lum_context handle) {
    lum_context_object *context = lum_acquire(handle.id, &lum_context_kind);
    lum_fence fence = {0};
    LUM_DONE(context, create(context, &fence.id));
    return fence;
}

static lum_result enter_and_wait(fence_object *fence, uint64_t nanoseconds) {
    LUM_TRY(lum_context_enter(fence->base.context));
    return wait_for(fence, nanoseconds);
}

lum_result lum_fence_wait(lum_fence handle, uint64_t nanoseconds) {
    fence_object *fence = lum_acquire(handle.id, &fence_kind);
    return LUM_DONE(fence, enter_and_wait(fence, nanoseconds));
}

lum_result lum_fence_destroy(lum_fence fence) {
    return lum_destroy(__func__, fence.id, &fence_kind, NULL);
}
