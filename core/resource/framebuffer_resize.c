/* Resizing a framebuffer with its slots, and making a back buffer follow its window. */
#include "resource/framebuffer.h"

#include "base/arithmetic.h"

/* The textures that a resize changes, which are the slots and their samples, and their new extents.
 */
typedef struct resize_plan {
    lcore_extent extent;
    lcore_texture_object *textures[2 * LCORE_ATTACHMENT_COUNT];
    lcore_extent extents[2 * LCORE_ATTACHMENT_COUNT];
    uint32_t count;
} resize_plan;

/* The texture gets the mipmaps that were asked for, or as many of them as the new size has. */
static lum_result add_texture(resize_plan *plan, lcore_texture_object *texture) {
    lum_dimension dimension = texture->dimension;
    lum_size size = lcore_size_from(dimension, lcore_extent_level(dimension, plan->extent, 0));
    lcore_extent *extent = &plan->extents[plan->count];
    LCORE_TRY(lcore_extent_from(dimension, size, LUM_ALL, extent));
    extent->levels = lcore_min(extent->levels - 1, texture->requested_mipmaps) + 1;
    plan->textures[plan->count++] = texture;
    return lcore_texture_check_extent(texture, *extent, texture->samples,
                                      texture->base.context->caps);
}

static lum_result make_plan(const lcore_framebuffer_object *framebuffer, lum_size size,
                            resize_plan *plan) {
    LCORE_TRY(lcore_extent_from(framebuffer->dimension, size, 0, &plan->extent));
    LCORE_TRY(
        lcore_framebuffer_check_extent(framebuffer, plan->extent, framebuffer->base.context->caps));
    for (uint32_t i = 0; i < LCORE_ATTACHMENT_COUNT; i++) {
        const lcore_attachment *attachment = &framebuffer->attachments[i];
        if (attachment->texture) {
            LCORE_TRY(add_texture(plan, attachment->texture));
        }
        if (attachment->samples) {
            LCORE_TRY(add_texture(plan, attachment->samples->texture));
        }
    }
    return LUM_OK;
}

static lum_result check_unshared(const lcore_framebuffer_object *framebuffer) {
    for (uint32_t i = 0; i < LCORE_ATTACHMENT_COUNT; i++) {
        const lcore_attachment *attachment = &framebuffer->attachments[i];
        if (attachment->texture &&
            (!attachment->created_texture || attachment->texture->framebuffer_count > 1)) {
            return lcore_fail(LUM_ERROR_STATE, "it cannot be resized, as %s is not its alone",
                              attachment->texture->base.name);
        }
    }
    return LUM_OK;
}

/* The caller holds the context's lock; see revision.h. */
static void store_extents(lcore_framebuffer_object *framebuffer, const resize_plan *plan) {
    lcore_revision_begin(&framebuffer->base);
    for (uint32_t i = 0; i < plan->count; i++) {
        lcore_revision_begin(&plan->textures[i]->base);
    }
    framebuffer->width = plan->extent.width;
    framebuffer->height = plan->extent.height;
    framebuffer->layers = plan->extent.depth;
    for (uint32_t i = 0; i < plan->count; i++) {
        lcore_texture_set_extent(plan->textures[i], plan->extents[i]);
    }
    lcore_revision_end(&framebuffer->base);
    for (uint32_t i = 0; i < plan->count; i++) {
        lcore_revision_end(&plan->textures[i]->base);
    }
}

/* Publishes the new size, unless another thread has just attached a slot to a second
 * framebuffer. */
static lum_result publish(lcore_framebuffer_object *framebuffer, const resize_plan *plan) {
    lcore_mutex_lock(&framebuffer->base.context->lock);
    lum_result result = check_unshared(framebuffer);
    if (result == LUM_OK) {
        store_extents(framebuffer, plan);
    }
    lcore_mutex_unlock(&framebuffer->base.context->lock);
    return result;
}

static lum_result change_size(lcore_framebuffer_object *framebuffer, lum_size size) {
    lcore_driver *driver = framebuffer->base.context->driver;
    resize_plan plan = {.count = 0};
    LCORE_TRY(make_plan(framebuffer, size, &plan));
    for (uint32_t i = 0; i < plan.count; i++) {
        lcore_flush_if_used(&plan.textures[i]->base);
    }
    lum_result result = LUM_OK;
    uint32_t begun = 0;
    for (; result == LUM_OK && begun < plan.count; begun++) {
        result = lcore_ignore_loss(
            lcore_texture_begin_resize(plan.textures[begun], plan.extents[begun], NULL));
    }
    lcore_object_begin_rebuild(&framebuffer->base);
    if (result == LUM_OK) {
        result = lcore_ignore_loss(lcore_framebuffer_build(framebuffer, driver, plan.extent));
    }
    if (result == LUM_OK) {
        result = publish(framebuffer, &plan);
    }
    lcore_object_end_rebuild(&framebuffer->base, driver, result == LUM_OK);
    for (uint32_t i = 0; i < begun; i++) {
        lcore_texture_end_resize(plan.textures[i], result == LUM_OK);
    }
    return result;
}

static lum_result resize(lcore_framebuffer_object *framebuffer, lum_size size) {
    lcore_context_object *context = framebuffer->base.context;
    LCORE_TRY(lcore_context_enter(context));
    LCORE_TRY(lcore_framebuffer_check_not_back_buffer(&framebuffer->base));
    LCORE_TRY(lcore_ignore_loss(lcore_object_ready(&framebuffer->base)));
    if (context->pipeline_hooks->is_target(&framebuffer->base)) {
        return lcore_fail(LUM_ERROR_STATE, "it is the target of the open pipeline");
    }
    LCORE_TRY(check_unshared(framebuffer));
    return change_size(framebuffer, size);
}

lum_result lum_framebuffer_resize(lum_framebuffer handle, lum_size size) {
    lcore_framebuffer_object *framebuffer = lcore_acquire(handle.id, &lcore_framebuffer_kind);
    return LCORE_FINISH_CALL(framebuffer, resize(framebuffer, size));
}

lum_size lcore_window_surface_size(const lcore_object *window) {
    const lum_surface *surface = window->backing.surface.object;
    lum_size size = {0};
    lcore_surface_get_size(surface, &size.width, &size.height);
    return size;
}

lum_result lcore_window_follow_size(lcore_framebuffer_object *framebuffer) {
    if (!lcore_on_context_thread(framebuffer->base.context) || !framebuffer->window ||
        framebuffer->size_is_current) {
        return LUM_OK;
    }
    lum_size size = lcore_window_surface_size(framebuffer->window);
    if (size.width && size.height &&
        (size.width != framebuffer->width || size.height != framebuffer->height)) {
        LCORE_TRY(change_size(framebuffer, size));
    }
    framebuffer->size_is_current = true;
    return LUM_OK;
}
