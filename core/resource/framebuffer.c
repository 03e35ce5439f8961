/* A framebuffer on the device, and its slots. */
#include "resource/framebuffer.h"

#include "base/arithmetic.h"

bool lcore_framebuffer_has(const lcore_framebuffer_object *framebuffer,
                           const lcore_object *texture) {
    for (uint32_t i = 0; i < LCORE_ATTACHMENT_COUNT; i++) {
        if ((const lcore_object *)framebuffer->attachments[i].texture == texture) {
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
    if (index != LCORE_DEPTH_ATTACHMENT) {
        return state->slots[index].color_mask ? LUM_ASPECT_COLOR : 0;
    }
    bool stencil = writes_stencil(&state->stencil_front) || writes_stencil(&state->stencil_back);
    return (state->depth_write ? LUM_ASPECT_DEPTH : 0U) | (stencil ? LUM_ASPECT_STENCIL : 0U);
}

void lcore_framebuffer_drawn(lcore_framebuffer_object *framebuffer, const lum_pass *pass) {
    for (uint32_t i = 0; framebuffer->level == 0 && i < LCORE_ATTACHMENT_COUNT; i++) {
        lcore_texture_object *slot = framebuffer->attachments[i].texture;
        lcore_samples *own = framebuffer->attachments[i].samples;
        if (!slot || !slot->sample_list) {
            continue;
        }
        if (own) {
            lcore_samples_mark_current(own);
        }
        if (slot->sample_list == own && !own->next) {
            continue;
        }
        lcore_samples_invalidate(slot, pass->clear_rect, pass->clear, own);
        for (uint32_t s = 0; s < pass->state_count; s++) {
            const lum_backend_state *state = &pass->states[s];
            lcore_samples_invalidate(slot, state->scissor, written_aspects(state, i), own);
        }
    }
}

lcore_extent lcore_framebuffer_extent(const lcore_framebuffer_object *framebuffer) {
    for (;;) {
        uint32_t revision = lcore_revision_read(&framebuffer->base);
        lcore_extent extent = {framebuffer->width, framebuffer->height, framebuffer->layers, 1};
        if (framebuffer->base.revision == revision) {
            return extent;
        }
    }
}

lum_result lcore_framebuffer_check_extent(const lcore_framebuffer_object *framebuffer,
                                          lcore_extent extent, const lcore_caps *caps) {
    if (lcore_max(extent.width, extent.height) > caps->limits.framebuffer_size ||
        (framebuffer->dimension == LUM_DIM_3D && extent.depth > caps->limits.texture_layers)) {
        return lcore_fail(LUM_ERROR_LIMIT,
                          "expected at most %u pixels on a side and %u layers, got %ux%u and %u",
                          caps->limits.framebuffer_size, caps->limits.texture_layers, extent.width,
                          extent.height, extent.depth);
    }
    return LUM_OK;
}

static lum_result check_framebuffer(const lcore_object *object, const lcore_caps *caps) {
    const lcore_framebuffer_object *framebuffer = (const lcore_framebuffer_object *)object;
    LCORE_TRY(lcore_caps_need(caps, LUM_FEATURE_FRAMEBUFFERS));
    if (framebuffer->slot_count > caps->limits.color_slots) {
        return lcore_fail(LUM_ERROR_LIMIT, "expected at most %u colour slots, got %u",
                          caps->limits.color_slots, framebuffer->slot_count);
    }
    LCORE_TRY(
        lcore_framebuffer_check_extent(framebuffer, lcore_framebuffer_extent(framebuffer), caps));
    for (uint32_t i = LCORE_ATTACHMENT_COUNT; i-- > 0;) {
        const lcore_texture_object *texture = framebuffer->attachments[i].texture;
        if (texture) {
            LCORE_TRY(lcore_texture_need(texture, caps, LUM_SUPPORT_RENDER));
        }
    }
    return LUM_OK;
}

/* The first build of a multisampled framebuffer finds or makes the slot's samples. */
static lum_result describe_attachment(lcore_attachment *attachment, uint32_t samples,
                                      lum_backend_attachment *described) {
    const lcore_object *texture = &attachment->texture->base;
    if (texture->broken) {
        return lcore_object_ready(texture);
    }
    if (samples == 1) {
        described->texture = texture->backing.ref.object;
        return LUM_OK;
    }
    if (!attachment->samples) {
        LCORE_TRY(lcore_samples_attach(attachment->texture, samples, &attachment->samples));
    }
    described->texture = attachment->samples->texture->base.backing.ref.object;
    described->resolve = texture->backing.ref.object;
    return LUM_OK;
}

lum_result lcore_framebuffer_build(lcore_framebuffer_object *framebuffer, lcore_driver *driver,
                                   lcore_extent extent) {
    lcore_object *object = &framebuffer->base;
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
    for (uint32_t i = 0; i < LCORE_ATTACHMENT_COUNT; i++) {
        if (framebuffer->attachments[i].texture) {
            LCORE_TRY(lcore_texture_make_renderable(framebuffer->attachments[i].texture, driver));
            LCORE_TRY(describe_attachment(
                &framebuffer->attachments[i], framebuffer->samples,
                i == LCORE_DEPTH_ATTACHMENT ? &desc.depth : &desc.colors[desc.color_count++]));
        }
    }
    void *created = NULL;
    LCORE_TRY(LCORE_CALL(driver, framebuffers.create, &desc, &created));
    object->backing.ref.object = created;
    return LUM_OK;
}

static lum_result build_framebuffer(lcore_object *object, lcore_driver *driver) {
    lcore_framebuffer_object *framebuffer = (lcore_framebuffer_object *)object;
    return lcore_framebuffer_build(framebuffer, driver, lcore_framebuffer_extent(framebuffer));
}

static void destroy_framebuffer_backing(lcore_object *object, lcore_driver *driver) {
    lcore_driver_destroy(driver, driver->module->framebuffers.destroy, object->backing.ref.object);
}

static void revoke_framebuffer(lcore_object *object) {
    lcore_framebuffer_object *framebuffer = (lcore_framebuffer_object *)object;
    for (uint32_t i = 0; i < LCORE_ATTACHMENT_COUNT; i++) {
        lcore_attachment *attachment = &framebuffer->attachments[i];
        if (attachment->created_texture &&
            atomic_exchange(&attachment->texture->owner, LCORE_OWNER_CALLER) !=
                LCORE_OWNER_CALLER) {
            lcore_revoke(attachment->texture);
        }
    }
}

static void free_framebuffer(lcore_object *object) {
    lcore_framebuffer_object *framebuffer = (lcore_framebuffer_object *)object;
    for (uint32_t i = 0; i < LCORE_ATTACHMENT_COUNT; i++) {
        lcore_attachment *attachment = &framebuffer->attachments[i];
        if (!attachment->texture) {
            continue;
        }
        if (attachment->samples) {
            lcore_samples_detach(attachment->texture, attachment->samples);
        }
        if (framebuffer->is_attached) {
            attachment->texture->framebuffer_count--;
        }
        lcore_release(attachment->texture);
    }
    lcore_arena_free(&framebuffer->arena);
}

const lcore_kind lcore_framebuffer_kind = {
    .name = "framebuffer",
    .build_order = LCORE_ORDER_USERS_OF_STORAGE,
    .check = check_framebuffer,
    .build = build_framebuffer,
    .destroy_backing = destroy_framebuffer_backing,
    .revoked = revoke_framebuffer,
    .free = free_framebuffer,
};

lum_result lcore_framebuffer_check_not_back_buffer(lcore_object *object) {
    if (((lcore_framebuffer_object *)object)->is_back_buffer) {
        return lcore_fail(LUM_ERROR_STATE, "a back buffer follows its window");
    }
    return LUM_OK;
}

lum_result lum_framebuffer_destroy(lum_framebuffer framebuffer) {
    return lcore_destroy(__func__, framebuffer.id, &lcore_framebuffer_kind,
                         lcore_framebuffer_check_not_back_buffer);
}

static lum_result measure(lcore_framebuffer_object *framebuffer, lum_size *size) {
    LCORE_TRY(lcore_window_follow_size(framebuffer));
    lum_box box =
        lcore_extent_level(framebuffer->dimension, lcore_framebuffer_extent(framebuffer), 0);
    *size = lcore_size_from(framebuffer->dimension, box);
    return LUM_OK;
}

lum_size lum_framebuffer_size(lum_framebuffer handle) {
    lcore_framebuffer_object *framebuffer = lcore_acquire(handle.id, &lcore_framebuffer_kind);
    lum_size size = {0};
    LCORE_FINISH_CALL(framebuffer, measure(framebuffer, &size));
    return size;
}

lum_result lcore_framebuffer_find_slot(const lcore_framebuffer_object *framebuffer,
                                       const char *name, uint32_t *index) {
    const lum_color_slot *slot = lcore_color_set_find(&framebuffer->colors, name);
    if (name ? !slot : framebuffer->slot_count == 0) {
        return lcore_fail(LUM_ERROR_NOT_FOUND, "%s has no colour slot %s", framebuffer->base.name,
                          name ? name : "at all");
    }
    *index = slot ? (uint32_t)(slot - framebuffer->colors.semantics.slots) : 0;
    return LUM_OK;
}

static lum_result get_slot(const lcore_framebuffer_object *framebuffer, uint32_t index,
                           uint64_t *id) {
    const lcore_texture_object *texture = framebuffer->attachments[index].texture;
    if (!texture) {
        return lcore_fail(LUM_ERROR_NOT_FOUND, "it has no depth slot");
    }
    if (texture->base.id == LCORE_DEAD_ID) {
        return lcore_fail(LUM_ERROR_HANDLE, "the handle of %s was destroyed", texture->base.name);
    }
    *id = texture->base.handle;
    return LUM_OK;
}

static lum_result get_color(const lcore_framebuffer_object *framebuffer, const char *name,
                            uint64_t *id) {
    uint32_t index = 0;
    LCORE_TRY(lcore_framebuffer_find_slot(framebuffer, name, &index));
    return get_slot(framebuffer, index, id);
}

lum_texture lum_framebuffer_color(lum_framebuffer handle, const char *name) {
    lcore_framebuffer_object *framebuffer = lcore_acquire(handle.id, &lcore_framebuffer_kind);
    lum_texture texture = {0};
    LCORE_FINISH_CALL(framebuffer, get_color(framebuffer, name, &texture.id));
    return texture;
}

lum_texture lum_framebuffer_depth(lum_framebuffer handle) {
    lcore_framebuffer_object *framebuffer = lcore_acquire(handle.id, &lcore_framebuffer_kind);
    lum_texture texture = {0};
    LCORE_FINISH_CALL(framebuffer, get_slot(framebuffer, LCORE_DEPTH_ATTACHMENT, &texture.id));
    return texture;
}

static lum_result read_first(const lcore_framebuffer_object *framebuffer, lum_out out) {
    uint32_t index = 0;
    LCORE_TRY(lcore_framebuffer_find_slot(framebuffer, NULL, &index));
    lum_region region = {.level = framebuffer->level};
    if (!framebuffer->layered) {
        region.size = (lum_size){.depth = 1, .layers = 1};
        *(framebuffer->dimension == LUM_DIM_3D ? &region.offset.z : &region.offset.layer) =
            framebuffer->layer;
    }
    return lcore_texture_read_region(framebuffer->attachments[index].texture, &region, out);
}

lum_result lum_framebuffer_read(lum_framebuffer handle, lum_out out) {
    lcore_framebuffer_object *framebuffer = lcore_acquire(handle.id, &lcore_framebuffer_kind);
    return LCORE_FINISH_CALL(framebuffer, read_first(framebuffer, out));
}
