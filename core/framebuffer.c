/* A framebuffer on the device, and its slots. */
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

static bool writes_stencil(const lum_backend_stencil *face) {
    return face->test != LUM_COMPARE_OFF && face->write_mask &&
           (face->fail != LUM_STENCIL_KEEP || face->depth_fail != LUM_STENCIL_KEEP ||
            face->pass != LUM_STENCIL_KEEP);
}

static lum_aspects written_aspects(const lum_backend_state *state, uint32_t index) {
    if (index != LUM_DEPTH_ATTACHMENT) {
        return state->slots[index].color_mask ? LUM_ASPECT_COLOR : 0;
    }
    bool stencil = writes_stencil(&state->stencil_front) || writes_stencil(&state->stencil_back);
    return (state->depth_write ? LUM_ASPECT_DEPTH : 0U) | (stencil ? LUM_ASPECT_STENCIL : 0U);
}

void lum_framebuffer_drawn(lum_framebuffer_object *framebuffer, const lum_pass *pass) {
    for (uint32_t i = 0; framebuffer->level == 0 && i < LUM_ATTACHMENT_COUNT; i++) {
        lum_texture_object *slot = framebuffer->attachments[i].texture;
        lum_samples *own = framebuffer->attachments[i].samples;
        if (!slot || !slot->sample_list) {
            continue;
        }
        if (own) {
            lum_samples_mark_current(own);
        }
        if (slot->sample_list == own && !own->next) {
            continue;
        }
        lum_samples_invalidate(slot, pass->clear_rect, pass->clear, own);
        for (uint32_t s = 0; s < pass->state_count; s++) {
            const lum_backend_state *state = &pass->states[s];
            lum_samples_invalidate(slot, state->scissor, written_aspects(state, i), own);
        }
    }
}

lum_extent lum_framebuffer_extent(const lum_framebuffer_object *framebuffer) {
    for (;;) {
        uint32_t revision = lum_revision_read(&framebuffer->base);
        lum_extent extent = {framebuffer->width, framebuffer->height, framebuffer->layers, 1};
        if (framebuffer->base.revision == revision) {
            return extent;
        }
    }
}

lum_result lum_framebuffer_check_extent(const lum_framebuffer_object *framebuffer,
                                        lum_extent extent, const lum_caps *caps) {
    if (lum_max(extent.width, extent.height) > caps->limits.framebuffer_size ||
        (framebuffer->dimension == LUM_DIM_3D && extent.depth > caps->limits.texture_layers)) {
        return lum_fail(LUM_ERROR_LIMIT,
                        "expected at most %u pixels on a side and %u layers, got %ux%u and %u",
                        caps->limits.framebuffer_size, caps->limits.texture_layers, extent.width,
                        extent.height, extent.depth);
    }
    return LUM_OK;
}

static lum_result check_framebuffer(const lum_object *object, const lum_caps *caps) {
    const lum_framebuffer_object *framebuffer = (const lum_framebuffer_object *)object;
    LUM_TRY(lum_caps_need(caps, LUM_FEATURE_FRAMEBUFFERS));
    if (framebuffer->slot_count > caps->limits.color_slots) {
        return lum_fail(LUM_ERROR_LIMIT, "expected at most %u colour slots, got %u",
                        caps->limits.color_slots, framebuffer->slot_count);
    }
    LUM_TRY(lum_framebuffer_check_extent(framebuffer, lum_framebuffer_extent(framebuffer), caps));
    for (uint32_t i = LUM_ATTACHMENT_COUNT; i-- > 0;) {
        const lum_texture_object *texture = framebuffer->attachments[i].texture;
        LUM_TRY(texture ? lum_texture_need(texture, caps, LUM_SUPPORT_RENDER) : LUM_OK);
    }
    return LUM_OK;
}

/* The first build of a multisampled framebuffer finds or makes the slot's samples. */
static lum_result describe_attachment(lum_attachment *ours, uint32_t samples,
                                      lum_backend_attachment *theirs) {
    const lum_object *texture = &ours->texture->base;
    if (texture->broken) {
        return lum_object_ready(texture);
    }
    if (samples == 1) {
        theirs->texture = texture->on.ref.object;
        return LUM_OK;
    }
    if (!ours->samples) {
        LUM_TRY(lum_samples_attach(ours->texture, samples, &ours->samples));
    }
    theirs->texture = ours->samples->texture->base.on.ref.object;
    theirs->resolve = texture->on.ref.object;
    return LUM_OK;
}

lum_result lum_framebuffer_build(lum_framebuffer_object *framebuffer, lum_driver *driver,
                                 lum_extent extent) {
    lum_object *object = &framebuffer->base;
    lum_backend_target_desc desc = {
        .size = sizeof desc,
        .label = object->label,
        .width = extent.width,
        .height = extent.height,
        .level = framebuffer->level,
        .layered = framebuffer->layered,
        .layer = framebuffer->layer,
        .layers = extent.depth,
        .samples = framebuffer->samples,
    };
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        if (framebuffer->attachments[i].texture) {
            LUM_TRY(lum_texture_make_renderable(framebuffer->attachments[i].texture, driver));
            LUM_TRY(describe_attachment(
                &framebuffer->attachments[i], framebuffer->samples,
                i == LUM_DEPTH_ATTACHMENT ? &desc.depth : &desc.colors[desc.color_count++]));
        }
    }
    void *created = NULL;
    LUM_TRY(LUM_CALL(driver, framebuffers.create, &desc, &created));
    object->on.ref.object = created;
    return LUM_OK;
}

static lum_result build_framebuffer(lum_object *object, lum_driver *driver) {
    lum_framebuffer_object *framebuffer = (lum_framebuffer_object *)object;
    return lum_framebuffer_build(framebuffer, driver, lum_framebuffer_extent(framebuffer));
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
        if (!attachment->texture) {
            continue;
        }
        if (attachment->samples) {
            lum_samples_detach(attachment->texture, attachment->samples);
        }
        if (framebuffer->is_attached) {
            attachment->texture->framebuffers--;
        }
        lum_release(attachment->texture);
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

lum_result lum_framebuffer_check_not_back_buffer(lum_object *object) {
    if (((lum_framebuffer_object *)object)->is_back_buffer) {
        return lum_fail(LUM_ERROR_STATE, "a back buffer follows its window");
    }
    return LUM_OK;
}

lum_result lum_framebuffer_destroy(lum_framebuffer framebuffer) {
    return lum_destroy(__func__, framebuffer.id, &lum_framebuffer_kind,
                       lum_framebuffer_check_not_back_buffer);
}

static lum_result measure(lum_framebuffer_object *framebuffer, lum_size *size) {
    LUM_TRY(lum_window_follow_size(framebuffer));
    lum_box box = lum_extent_level(framebuffer->dimension, lum_framebuffer_extent(framebuffer), 0);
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
