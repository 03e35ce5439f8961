/* A framebuffer on the device, its slots, and resizing. */
#include "framebuffer.h"

#include "arithmetic.h"

bool lum_framebuffer_has(const lum_framebuffer_object *framebuffer, const lum_object *texture) {
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        if ((const lum_object *)framebuffer->attachments[i].texture == texture) {
            return true;
        }
    }
    return false;
}

/* Its textures and those of its samples. */
static uint32_t list_textures(const lum_framebuffer_object *framebuffer,
                              lum_texture_object *textures[2 * LUM_ATTACHMENT_COUNT]) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        const lum_attachment *attachment = &framebuffer->attachments[i];
        if (attachment->texture) {
            textures[count++] = attachment->texture;
        }
        if (attachment->samples) {
            textures[count++] = attachment->samples;
        }
    }
    return count;
}

uint64_t lum_framebuffer_changes(const lum_framebuffer_object *framebuffer) {
    uint64_t sum = 0;
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        const lum_texture_object *texture = framebuffer->attachments[i].texture;
        sum += texture ? texture->changes : 0;
    }
    return sum;
}

void lum_framebuffer_drawn(lum_framebuffer_object *framebuffer) {
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        if (framebuffer->attachments[i].texture) {
            framebuffer->attachments[i].texture->changes++;
        }
    }
    framebuffer->resolved_changes = lum_framebuffer_changes(framebuffer);
}

static lum_result check_framebuffer(const lum_object *object, const lum_caps *caps) {
    const lum_framebuffer_object *framebuffer = (const lum_framebuffer_object *)object;
    LUM_TRY(lum_caps_need(caps, LUM_FEATURE_FRAMEBUFFERS));
    if (framebuffer->slot_count > caps->limits.color_slots) {
        return lum_fail(LUM_ERROR_LIMIT, "expected at most %u colour slots, got %u",
                        caps->limits.color_slots, framebuffer->slot_count);
    }
    if (lum_max(framebuffer->width, framebuffer->height) > caps->limits.framebuffer_size ||
        (framebuffer->dimension == LUM_DIM_3D &&
         framebuffer->layers > caps->limits.texture_layers)) {
        return lum_fail(LUM_ERROR_LIMIT,
                        "expected at most %u pixels on a side and %u layers, got %ux%u and %u",
                        caps->limits.framebuffer_size, caps->limits.texture_layers,
                        framebuffer->width, framebuffer->height, framebuffer->layers);
    }
    lum_texture_object *textures[2 * LUM_ATTACHMENT_COUNT];
    for (uint32_t i = list_textures(framebuffer, textures); i-- > 0;) {
        LUM_TRY(lum_texture_need(textures[i], caps, LUM_SUPPORT_RENDER));
    }
    return LUM_OK;
}

static lum_result describe_attachment(const lum_attachment *ours, lum_backend_attachment *theirs) {
    const lum_object *texture = &ours->texture->base;
    const lum_object *drawn = ours->samples ? &ours->samples->base : texture;
    if (texture->broken || drawn->broken) {
        return lum_object_ready(texture->broken ? texture : drawn);
    }
    theirs->texture = drawn->on.ref.object;
    theirs->resolve = ours->samples ? texture->on.ref.object : NULL;
    return LUM_OK;
}

static lum_result build_framebuffer(lum_object *object, lum_driver *driver) {
    const lum_framebuffer_object *framebuffer = (const lum_framebuffer_object *)object;
    lum_backend_target_desc desc = {
        .size = sizeof desc,
        .label = object->label,
        .width = framebuffer->width,
        .height = framebuffer->height,
        .level = framebuffer->level,
        .layered = framebuffer->layered,
        .layer = framebuffer->layer,
        .layers = framebuffer->layers,
        .samples = framebuffer->samples,
    };
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        if (framebuffer->attachments[i].texture) {
            LUM_TRY(lum_texture_make_renderable(framebuffer->attachments[i].texture, driver));
            LUM_TRY(describe_attachment(
                &framebuffer->attachments[i],
                i == LUM_DEPTH_ATTACHMENT ? &desc.depth : &desc.colors[desc.color_count++]));
        }
    }
    void *created = NULL;
    LUM_TRY(LUM_CALL(driver, framebuffers.create, &desc, &created));
    object->on.ref.object = created;
    return LUM_OK;
}

static void demolish_framebuffer(lum_object *object, lum_driver *driver) {
    lum_driver_destroy(driver, driver->module->framebuffers.destroy, object->on.ref.object);
}

static void revoke_framebuffer(lum_object *object) {
    lum_framebuffer_object *framebuffer = (lum_framebuffer_object *)object;
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        lum_attachment *attachment = &framebuffer->attachments[i];
        if (attachment->made &&
            atomic_exchange(&attachment->texture->owner, LUM_OWNER_CALLER) != LUM_OWNER_CALLER) {
            lum_revoke(attachment->texture);
        }
    }
}

static void free_framebuffer(lum_object *object) {
    lum_framebuffer_object *framebuffer = (lum_framebuffer_object *)object;
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        lum_attachment *attachment = &framebuffer->attachments[i];
        if (attachment->texture) {
            attachment->texture->framebuffers--;
        }
        lum_release(attachment->texture);
        lum_release(attachment->samples);
    }
    lum_arena_free(&framebuffer->arena);
}

const lum_kind lum_framebuffer_kind = {
    .name = "framebuffer",
    .rank = LUM_RANK_USERS_OF_STORAGE,
    .check = check_framebuffer,
    .build = build_framebuffer,
    .demolish = demolish_framebuffer,
    .revoked = revoke_framebuffer,
    .free = free_framebuffer,
};

static lum_result check_not_back_buffer(lum_object *object) {
    if (((lum_framebuffer_object *)object)->is_back_buffer) {
        return lum_fail(LUM_ERROR_STATE, "a back buffer follows its window");
    }
    return LUM_OK;
}

lum_result lum_framebuffer_destroy(lum_framebuffer framebuffer) {
    return lum_destroy(__func__, framebuffer.id, &lum_framebuffer_kind, check_not_back_buffer);
}

static lum_result measure(lum_framebuffer_object *framebuffer, lum_size *size) {
    LUM_TRY(lum_window_follow_size(framebuffer));
    lum_box box = {
        .width = framebuffer->width, .height = framebuffer->height, .depth = framebuffer->layers};
    *size = lum_size_from(framebuffer->dimension, box);
    return LUM_OK;
}

lum_size lum_framebuffer_size(lum_framebuffer handle) {
    lum_framebuffer_object *framebuffer = lum_acquire(handle.id, &lum_framebuffer_kind);
    lum_size size = {0};
    LUM_DONE(framebuffer, measure(framebuffer, &size));
    return size;
}

lum_result lum_framebuffer_find_slot(const lum_framebuffer_object *framebuffer, const char *name,
                                     uint32_t *index) {
    const lum_color_slot *slot = lum_color_set_find(&framebuffer->colors, name);
    if (name ? !slot : framebuffer->slot_count == 0) {
        return lum_fail(LUM_ERROR_NOT_FOUND, "%s has no colour slot %s", framebuffer->base.name,
                        name ? name : "at all");
    }
    *index = slot ? (uint32_t)(slot - framebuffer->colors.semantics.slots) : 0;
    return LUM_OK;
}

static lum_result get_slot(const lum_framebuffer_object *framebuffer, uint32_t index,
                           uint64_t *id) {
    const lum_texture_object *texture = framebuffer->attachments[index].texture;
    if (!texture) {
        return lum_fail(LUM_ERROR_NOT_FOUND, "it has no depth slot");
    }
    if (texture->base.id == LUM_DEAD_ID) {
        return lum_fail(LUM_ERROR_HANDLE, "the handle of %s was destroyed", texture->base.name);
    }
    *id = texture->base.handle;
    return LUM_OK;
}

static lum_result get_color(const lum_framebuffer_object *framebuffer, const char *name,
                            uint64_t *id) {
    uint32_t index = 0;
    LUM_TRY(lum_framebuffer_find_slot(framebuffer, name, &index));
    return get_slot(framebuffer, index, id);
}

lum_texture lum_framebuffer_color(lum_framebuffer handle, const char *name) {
    lum_framebuffer_object *framebuffer = lum_acquire(handle.id, &lum_framebuffer_kind);
    lum_texture texture = {0};
    LUM_DONE(framebuffer, get_color(framebuffer, name, &texture.id));
    return texture;
}

lum_texture lum_framebuffer_depth(lum_framebuffer handle) {
    lum_framebuffer_object *framebuffer = lum_acquire(handle.id, &lum_framebuffer_kind);
    lum_texture texture = {0};
    LUM_DONE(framebuffer, get_slot(framebuffer, LUM_DEPTH_ATTACHMENT, &texture.id));
    return texture;
}

static lum_result read_first(const lum_framebuffer_object *framebuffer, lum_out out) {
    uint32_t index = 0;
    LUM_TRY(lum_framebuffer_find_slot(framebuffer, NULL, &index));
    lum_region region = {.level = framebuffer->level};
    if (!framebuffer->layered) {
        region.size = (lum_size){.depth = 1, .layers = 1};
        *(framebuffer->dimension == LUM_DIM_3D ? &region.offset.z : &region.offset.layer) =
            framebuffer->layer;
    }
    return lum_texture_read_region(framebuffer->attachments[index].texture, &region, out);
}

lum_result lum_framebuffer_read(lum_framebuffer handle, lum_out out) {
    lum_framebuffer_object *framebuffer = lum_acquire(handle.id, &lum_framebuffer_kind);
    return LUM_DONE(framebuffer, read_first(framebuffer, out));
}

/* A whole chain of mipmaps stays whole, and a shorter one is cut to what the new size has. */
static lum_result resize_texture(lum_texture_object *texture, lum_extent extent) {
    lum_extent old = lum_texture_extent(texture);
    lum_extent whole_old = old;
    lum_box box = {.width = extent.width, .height = extent.height, .depth = extent.depth};
    lum_extent_from(texture->dimension,
                    lum_size_from(texture->dimension, lum_texture_level(texture, 0)), LUM_ALL,
                    &whole_old);
    lum_extent_from(texture->dimension, lum_size_from(texture->dimension, box), LUM_ALL, &extent);
    if (old.levels == 1 || old.levels < whole_old.levels) {
        extent.levels = lum_min(extent.levels, old.levels);
    }
    LUM_TRY(lum_texture_begin_resize(texture, extent));
    return lum_texture_zero(texture, texture->base.context->driver);
}

static lum_extent swap_extent(lum_framebuffer_object *framebuffer, lum_extent extent) {
    lum_extent old = {framebuffer->width, framebuffer->height, framebuffer->layers, 1};
    framebuffer->width = extent.width;
    framebuffer->height = extent.height;
    framebuffer->layers = extent.depth;
    return old;
}

static lum_result change_size(lum_framebuffer_object *framebuffer, lum_size size) {
    lum_driver *driver = framebuffer->base.context->driver;
    lum_texture_object *textures[2 * LUM_ATTACHMENT_COUNT];
    lum_extent extents[2 * LUM_ATTACHMENT_COUNT];
    uint32_t count = list_textures(framebuffer, textures);
    lum_extent extent;
    LUM_TRY(lum_extent_from(framebuffer->dimension, size, 0, &extent));
    for (uint32_t i = 0; i < count; i++) {
        lum_touch(&textures[i]->base);
    }
    lum_extent old = swap_extent(framebuffer, extent);
    lum_result result = check_framebuffer(&framebuffer->base, driver->caps);
    uint32_t begun = 0;
    for (; result == LUM_OK && begun < count; begun++) {
        extents[begun] = lum_texture_extent(textures[begun]);
        result = lum_ignore_loss(resize_texture(textures[begun], extent));
    }
    lum_object_set_aside(&framebuffer->base);
    if (result == LUM_OK) {
        result = lum_ignore_loss(build_framebuffer(&framebuffer->base, driver));
    }
    lum_object_choose(&framebuffer->base, driver, result == LUM_OK);
    for (uint32_t i = 0; i < begun; i++) {
        lum_texture_end_resize(textures[i], extents[i], result == LUM_OK);
    }
    if (result != LUM_OK) {
        swap_extent(framebuffer, old);
        return result;
    }
    framebuffer->base.revision++;
    return LUM_OK;
}

static lum_result resize(lum_framebuffer_object *framebuffer, lum_size size) {
    lum_context_object *context = framebuffer->base.context;
    LUM_TRY(lum_context_enter(context));
    LUM_TRY(check_not_back_buffer(&framebuffer->base));
    LUM_TRY(lum_ignore_loss(lum_object_ready(&framebuffer->base)));
    if (context->pipeline_hooks->is_target(&framebuffer->base)) {
        return lum_fail(LUM_ERROR_STATE, "it is the target of the open pipeline");
    }
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        const lum_attachment *attachment = &framebuffer->attachments[i];
        if (attachment->texture && (!attachment->made || attachment->texture->framebuffers > 1)) {
            return lum_fail(LUM_ERROR_STATE, "it cannot be resized, as %s is not its alone",
                            attachment->texture->base.name);
        }
    }
    return change_size(framebuffer, size);
}

lum_result lum_framebuffer_resize(lum_framebuffer handle, lum_size size) {
    lum_framebuffer_object *framebuffer = lum_acquire(handle.id, &lum_framebuffer_kind);
    return LUM_DONE(framebuffer, resize(framebuffer, size));
}

lum_size lum_window_surface_size(const lum_object *window) {
    const lum_surface *surface = window->on.extra.object;
    lum_size size = {0};
    surface->get_size(surface->user, &size.width, &size.height);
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
