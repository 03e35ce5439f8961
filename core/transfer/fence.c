#include "transfer/fence.h"

typedef struct fence_object {
    lcore_object base;
    uint64_t mark; /* 0 once it is known to be reached */
} fence_object;

static lum_result wait_for(fence_object *fence, uint64_t nanoseconds) {
    LCORE_TRY(lcore_driver_wait(fence->base.context->driver, fence->mark, nanoseconds));
    fence->mark = 0;
    return LUM_OK;
}

static lum_result finish_fence(lcore_object *object) {
    return wait_for((fence_object *)object, LUM_FOREVER);
}

static void fence_migrated(lcore_object *object, bool with_contents) {
    (void)with_contents;
    ((fence_object *)object)->mark = 0;
}

static const lcore_kind fence_kind = {
    .name = "fence", .finish_pending = finish_fence, .migrated = fence_migrated};

lum_result lcore_fence_make(lcore_context_object *context, lcore_object **fence) {
    *fence = lcore_object_new(context, &fence_kind, sizeof(fence_object), NULL);
    return *fence ? lcore_object_publish(*fence) : lcore_failure();
}

lum_result lcore_fence_insert(lcore_object *fence) {
    lcore_flush(fence->context);
    return lcore_ignore_loss(
        lcore_driver_signal(fence->context->driver, &((fence_object *)fence)->mark));
}

static lum_result create(lcore_context_object *context, uint64_t *id) {
    lcore_object *fence = NULL;
    LCORE_TRY(lcore_context_enter(context));
    lum_result result = lcore_fence_make(context, &fence);
    return lcore_object_created(fence, result == LUM_OK ? lcore_fence_insert(fence) : result, id);
}

lum_fence lum_fence_create(lum_context handle) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    lum_fence fence = {0};
    LCORE_FINISH_CALL(context, create(context, &fence.id));
    return fence;
}

static lum_result enter_and_wait(fence_object *fence, uint64_t nanoseconds) {
    LCORE_TRY(lcore_context_enter(fence->base.context));
    return wait_for(fence, nanoseconds);
}

lum_result lum_fence_wait(lum_fence handle, uint64_t nanoseconds) {
    fence_object *fence = lcore_acquire(handle.id, &fence_kind);
    return LCORE_FINISH_CALL(fence, enter_and_wait(fence, nanoseconds));
}

lum_result lum_fence_destroy(lum_fence fence) {
    return lcore_destroy(__func__, fence.id, &fence_kind, NULL);
}
