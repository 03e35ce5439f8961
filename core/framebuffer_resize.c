/* Resizing a framebuffer with its slots, and making a back buffer follow its window. */
#include "framebuffer.h"

#include "arithmetic.h"

/* The textures that a resize changes, which are the slots and their samples, and their new extents.
 */
typedef struct resize_plan {
    lum_extent extent;
    lum_texture_object *textures[2 * LUM_ATTACHMENT_COUNT];
    lum_extent extents[2 * LUM_ATTACHMENT_COUNT];
    uint32_t count;
} resize_plan;

/* The texture gets the mipmaps that were asked for, or as many of them as the new size has. */
static lum_result add_texture(resize_plan *plan, lum_texture_object *texture) {
    lum_dimension dimension = texture->dimension;
    lum_size size = lum_size_from(dimension, lum_extent_level(dimension, plan->extent, 0));
    lum_extent *extent = &plan->extents[plan->count];
    LUM_TRY(lum_extent_from(dimension, size, LUM_ALL, extent));
    extent->levels = lum_min(extent->levels - 1, texture->asked_mipmaps) + 1;
    plan->textures[plan->count++] = texture;
    return lum_texture_check_extent(texture, *extent, texture->samples,
                                    texture->base.context->caps);
}

static lum_result make_plan(const lum_framebuffer_object *framebuffer, lum_size size,
                            resize_plan *plan) {
    LUM_TRY(lum_extent_from(framebuffer->dimension, size, 0, &plan->extent));
    LUM_TRY(
        lum_framebuffer_check_extent(framebuffer, plan->extent, framebuffer->base.context->caps));
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        const lum_attachment *attachment = &framebuffer->attachments[i];
        if (attachment->texture) {
            LUM_TRY(add_texture(plan, attachment->texture));
        }
        if (attachment->samples) {
            LUM_TRY(add_texture(plan, attachment->samples->texture));
        }
    }
    return LUM_OK;
}

static lum_result check_unshared(const lum_framebuffer_object *framebuffer) {
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        const lum_attachment *attachment = &framebuffer->attachments[i];
        if (attachment->texture && (!attachment->made || attachment->texture->framebuffers > 1)) {
            return lum_fail(LUM_ERROR_STATE, "it cannot be resized, as %s is not its alone",
                            attachment->texture->base.name);
        }
    }
    return LUM_OK;
}

/* The caller holds the context's lock; see revision.h. */
static void store_extents(lum_framebuffer_object *framebuffer, const resize_plan *plan) {
    lum_revision_begin(&framebuffer->base);
    for (uint32_t i = 0; i < plan->count; i++) {
        lum_revision_begin(&plan->textures[i]->base);
    }
    framebuffer->width = plan->extent.width;
    framebuffer->height = plan->extent.height;
    framebuffer->layers = plan->extent.depth;
    for (uint32_t i = 0; i < plan->count; i++) {
        lum_texture_set_extent(plan->textures[i], plan->extents[i]);
    }
    lum_revision_end(&framebuffer->base);
    for (uint32_t i = 0; i < plan->count; i++) {
        lum_revision_end(&plan->textures[i]->base);
    }
}

/* Shows other threads the new size, unless one of them has just started to share a slot. */
static lum_result publish(lum_framebuffer_object *framebuffer, const resize_plan *plan) {
    lum_mutex_lock(&framebuffer->base.context->lock);
    lum_result result = check_unshared(framebuffer);
    if (result == LUM_OK) {
        store_extents(framebuffer, plan);
    }
    lum_mutex_unlock(&framebuffer->base.context->lock);
    return result;
}

static lum_result change_size(lum_framebuffer_object *framebuffer, lum_size size) {
    lum_driver *driver = framebuffer->base.context->driver;
    resize_plan plan = {.count = 0};
    LUM_TRY(make_plan(framebuffer, size, &plan));
    for (uint32_t i = 0; i < plan.count; i++) {
        lum_touch(&plan.textures[i]->base);
    }
    lum_result result = LUM_OK;
    uint32_t begun = 0;
    for (; result == LUM_OK && begun < plan.count; begun++) {
        result = lum_ignore_loss(
            lum_texture_begin_resize(plan.textures[begun], plan.extents[begun], NULL));
    }
    lum_object_set_aside(&framebuffer->base);
    if (result == LUM_OK) {
        result = lum_ignore_loss(lum_framebuffer_build(framebuffer, driver, plan.extent));
    }
    if (result == LUM_OK) {
        result = publish(framebuffer, &plan);
    }
    lum_object_choose(&framebuffer->base, driver, result == LUM_OK);
    for (uint32_t i = 0; i < begun; i++) {
        lum_texture_end_resize(plan.textures[i], result == LUM_OK);
    }
    return result;
}

static lum_result resize(lum_framebuffer_object *framebuffer, lum_size size) {
    lum_context_object *context = framebuffer->base.context;
    LUM_TRY(lum_context_enter(context));
    LUM_TRY(lum_framebuffer_check_not_back_buffer(&framebuffer->base));
    LUM_TRY(lum_ignore_loss(lum_object_ready(&framebuffer->base)));
    if (context->pipeline_hooks->is_target(&framebuffer->base)) {
        return lum_fail(LUM_ERROR_STATE, "it is the target of the open pipeline");
    }
    LUM_TRY(check_unshared(framebuffer));
    return change_size(framebuffer, size);
}

lum_result lum_framebuffer_resize(lum_framebuffer handle, lum_size size) {
    lum_framebuffer_object *framebuffer = lum_acquire(handle.id, &lum_framebuffer_kind);
    return LUM_DONE(framebuffer, resize(framebuffer, size));
}

lum_size lum_window_surface_size(const lum_object *window) {
    const lum_surface *surface = window->on.extra.object;
    lum_size size = {0};
    lum_surface_get_size(surface, &size.width, &size.height);
    return size;
}

lum_result lum_window_follow_size(lum_framebuffer_object *framebuffer) {
    if (!lum_on_context_thread(framebuffer->base.context) || !framebuffer->window ||
        framebuffer->size_settled) {
        return LUM_OK;
    }
    lum_size size = lum_window_surface_size(framebuffer->window);
    if (size.width && size.height &&
        (size.width != framebuffer->width || size.height != framebuffer->height)) {
        LUM_TRY(change_size(framebuffer, size));
    }
    framebuffer->size_settled = true;
    return LUM_OK;
}
