/* Creating a framebuffer, from a descriptor or from one layer of another framebuffer. */
#include "resource/framebuffer.h"

#include "base/arithmetic.h"
#include "base/descriptor.h"
#include "device/format_support.h"

#include <stdio.h>

static const lum_slot_desc *slot_desc(const lum_framebuffer_desc *desc, uint32_t index) {
    return index == LCORE_DEPTH_ATTACHMENT ? &desc->depth : &desc->color[index];
}

static bool is_given(const lum_slot_desc *slot) {
    return slot->format != LUM_FORMAT_NONE || slot->texture.id;
}

static const char *slot_name(const lcore_framebuffer_object *framebuffer, uint32_t index) {
    if (index == LCORE_DEPTH_ATTACHMENT) {
        return "depth";
    }
    return index < framebuffer->colors.semantics.count
               ? framebuffer->colors.semantics.slots[index].name
               : "colour";
}

/* Takes over the caller's reference to the texture. Call this before reading the texture's size,
 * since it notes the revision; see revision.h. */
static void attach(lcore_framebuffer_object *framebuffer, uint32_t index,
                   lcore_texture_object *texture) {
    framebuffer->attachments[index].texture = texture;
    framebuffer->attachments[index].revision = lcore_revision_read(&texture->base);
}

/* Makes the textures refuse resizes from here on. Fails if a texture was resized since it was
 * checked. The caller holds the context's lock. */
static lum_result pin_sizes(lcore_framebuffer_object *framebuffer) {
    const lcore_attachment *attachments = framebuffer->attachments;
    for (uint32_t i = 0; i < LCORE_ATTACHMENT_COUNT; i++) {
        const lcore_texture_object *texture = attachments[i].texture;
        if (texture && texture->base.revision != attachments[i].revision) {
            return lcore_fail(LUM_ERROR_STATE, "the context thread has just resized %s",
                              texture->base.name);
        }
    }
    for (uint32_t i = 0; i < LCORE_ATTACHMENT_COUNT; i++) {
        if (attachments[i].texture) {
            attachments[i].texture->framebuffer_count++;
        }
    }
    framebuffer->is_attached = true;
    return LUM_OK;
}

/* Every check comes first, so that a framebuffer which is refused builds no slot and never stands
 * in the way of a resize. */
static lum_result publish(lcore_framebuffer_object *framebuffer) {
    lcore_context_object *context = framebuffer->base.context;
    LCORE_TRY(lcore_framebuffer_kind.check(&framebuffer->base, context->caps));
    for (uint32_t i = 0; i < LCORE_ATTACHMENT_COUNT; i++) {
        if (framebuffer->attachments[i].created_texture) {
            LCORE_TRY(lcore_explain(lcore_texture_publish_slot(framebuffer->attachments[i].texture),
                                    "the slot %s", slot_name(framebuffer, i)));
        }
    }
    lcore_mutex_lock(&context->lock);
    lum_result result = pin_sizes(framebuffer);
    lcore_mutex_unlock(&context->lock);
    return result == LUM_OK ? lcore_object_publish(&framebuffer->base) : result;
}

static lum_result count_slots(lcore_framebuffer_object *framebuffer,
                              const lum_framebuffer_desc *desc) {
    uint32_t expected = desc->semantics ? desc->semantics->count : is_given(&desc->color[0]);
    for (uint32_t i = 0; i < LUM_MAX_COLOR_SLOTS; i++) {
        if (i < expected && !is_given(&desc->color[i])) {
            return lcore_fail(LUM_ERROR_ARGUMENT, "the slot %s has no format and no texture",
                              slot_name(framebuffer, i));
        }
        if (i >= expected && is_given(&desc->color[i])) {
            return lcore_fail(LUM_ERROR_ARGUMENT, "got color[%u], for which %s has no slot", i,
                              framebuffer->colors.semantics.name);
        }
    }
    framebuffer->slot_count = expected;
    return LUM_OK;
}

/* Attaches the textures that the descriptor gives. If it gives no size, the first texture's is
 * used. */
static lum_result take_textures(lcore_framebuffer_object *framebuffer, lum_framebuffer_desc *desc) {
    for (uint32_t i = 0; i < LCORE_ATTACHMENT_COUNT; i++) {
        uint64_t id = slot_desc(desc, i)->texture.id;
        if (!id) {
            continue;
        }
        lcore_texture_object *texture =
            lcore_acquire_in(framebuffer->base.context, id, &lcore_texture_kind);
        if (!texture) {
            return lcore_explain(LUM_ERROR_HANDLE, "the slot %s", slot_name(framebuffer, i));
        }
        bool twice = lcore_framebuffer_has(framebuffer, &texture->base);
        attach(framebuffer, i, texture);
        if (twice || texture->owner == LCORE_OWNER_WINDOW) {
            return lcore_fail(
                twice ? LUM_ERROR_ARGUMENT : LUM_ERROR_STATE, "%s %s", texture->base.name,
                twice ? "is in two slots" : "stays with its window, whose size it follows");
        }
        lum_size size = desc->size;
        if (!size.width && !size.height && !size.depth && !size.layers) {
            desc->dimension = texture->dimension;
            lum_box full_level =
                lcore_extent_level(texture->dimension, lcore_texture_extent(texture), 0);
            desc->size = lcore_size_from(texture->dimension, full_level);
        }
    }
    return LUM_OK;
}

static lum_result check_format(const lcore_framebuffer_object *framebuffer, uint32_t index,
                               lum_format format) {
    const lum_format_info *info = lum_format_describe(format);
    bool color = lum_format_aspects(format) == LUM_ASPECT_COLOR;
    if (color == (index == LCORE_DEPTH_ATTACHMENT)) {
        return lcore_fail(LUM_ERROR_TYPE, "expected a %s format, got %s",
                          color ? "depth" : "colour", info->name);
    }
    if (index < framebuffer->colors.semantics.count) {
        const lum_type_info *type =
            lum_type_describe(framebuffer->colors.semantics.slots[index].type);
        if (type->scalar != lcore_encoding_scalar(info->encoding)) {
            return lcore_fail(LUM_ERROR_TYPE, "expected a format for %s, got %s", type->name,
                              info->name);
        }
    }
    return LUM_OK;
}

static lum_result check_existing(const lcore_texture_object *texture,
                                 const lum_texture_desc *wanted) {
    lcore_extent extent;
    LCORE_TRY(lcore_extent_from(wanted->dimension, wanted->size, 0, &extent));
    if (texture->dimension != wanted->dimension || texture->format != wanted->format) {
        return lcore_fail(LUM_ERROR_TYPE, "expected a %s texture of %s, and %s is a %s one of %s",
                          lcore_dimension_name(wanted->dimension),
                          lum_format_describe(wanted->format)->name, texture->base.name,
                          lcore_dimension_name(texture->dimension),
                          lum_format_describe(texture->format)->name);
    }
    lcore_extent has = lcore_texture_extent(texture);
    if (has.width != extent.width || has.height != extent.height || has.depth != extent.depth) {
        return lcore_fail(LUM_ERROR_RANGE, "expected the size %ux%ux%u, and %s has %ux%ux%u",
                          extent.width, extent.height, extent.depth, texture->base.name, has.width,
                          has.height, has.depth);
    }
    return LUM_OK;
}

static lum_texture_desc describe_slot(const lum_framebuffer_desc *desc, uint32_t index) {
    lum_texture_desc slot = {
        .dimension = desc->dimension,
        .format = slot_desc(desc, index)->format,
        .size = desc->size,
        .mipmaps = desc->mipmaps,
        .sampler = desc->sampler,
        .manual_mipmaps = true,
    };
    if (index != LCORE_DEPTH_ATTACHMENT) {
        slot.sampler.compare = LUM_COMPARE_OFF;
        slot.usage = desc->usage;
    } else if (desc->dimension == LUM_DIM_3D) {
        slot.dimension = LUM_DIM_2D_ARRAY;
        slot.size = (lum_size){desc->size.width, desc->size.height, 0, desc->size.depth};
        slot.mipmaps = 0;
    }
    return slot;
}

/* One sampler serves all slots, so what a slot's format cannot filter falls back to the default. */
static void fit_sampler(lum_texture_desc *slot, const lcore_caps *caps) {
    if (!(lcore_format_support_on(caps, slot->format, slot->dimension, true) &
          LUM_SUPPORT_FILTER) &&
        slot->sampler.compare <= LUM_COMPARE_OFF) {
        slot->sampler.min_filter = LUM_FILTER_DEFAULT;
        slot->sampler.mag_filter = LUM_FILTER_DEFAULT;
    }
}

static lum_result fill_slot(lcore_framebuffer_object *framebuffer, const lum_framebuffer_desc *desc,
                            uint32_t index) {
    lcore_context_object *context = framebuffer->base.context;
    lcore_attachment *attachment = &framebuffer->attachments[index];
    lum_texture_desc slot = describe_slot(desc, index);
    char label[256];
    (void)snprintf(label, sizeof label, "%s of %s", slot_name(framebuffer, index),
                   framebuffer->base.label ? framebuffer->base.label : framebuffer->base.name);
    slot.label = label;
    slot.format = slot.format || !attachment->texture ? slot.format : attachment->texture->format;
    LCORE_TRY(lcore_check_enum("format", slot.format, LUM_FORMAT_COUNT - 1));
    LCORE_TRY(check_format(framebuffer, index, slot.format));
    if (attachment->texture) {
        LCORE_TRY(check_existing(attachment->texture, &slot));
    } else {
        lcore_texture_object *texture = NULL;
        fit_sampler(&slot, context->caps);
        LCORE_TRY(lcore_texture_describe_slot(context, &slot, &texture));
        attach(framebuffer, index, texture);
        attachment->created_texture = true;
    }
    if (framebuffer->samples > 1) {
        lcore_extent extent = {framebuffer->width, framebuffer->height, 1, 1};
        return lcore_texture_check_extent(attachment->texture, extent, framebuffer->samples,
                                          context->caps);
    }
    return LUM_OK;
}

static lum_result initialise(lcore_framebuffer_object *framebuffer, lum_framebuffer_desc *desc) {
    lcore_extent extent;
    LCORE_TRY(lcore_caps_need(framebuffer->base.context->caps, LUM_FEATURE_FRAMEBUFFERS));
    LCORE_TRY(lcore_color_set_copy(&framebuffer->arena, desc->semantics, &framebuffer->colors));
    LCORE_TRY(count_slots(framebuffer, desc));
    LCORE_TRY(take_textures(framebuffer, desc));
    LCORE_TRY(lcore_extent_from(desc->dimension, desc->size, desc->mipmaps, &extent));
    framebuffer->dimension = desc->dimension;
    framebuffer->width = extent.width;
    framebuffer->height = extent.height;
    framebuffer->layers = extent.depth;
    framebuffer->layered = desc->dimension != LUM_DIM_1D && desc->dimension != LUM_DIM_2D;
    framebuffer->samples = lcore_max(desc->samples, 1);
    if (framebuffer->samples > 1 && desc->dimension != LUM_DIM_2D) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected a 2D framebuffer for samples, got a %s one",
                          lcore_dimension_name(desc->dimension));
    }
    if (framebuffer->slot_count == 0 && !is_given(&desc->depth)) {
        desc->color[0].format = LUM_FORMAT_R8;
    }
    for (uint32_t i = 0; i < LCORE_ATTACHMENT_COUNT; i++) {
        if (is_given(slot_desc(desc, i))) {
            LCORE_TRY(lcore_explain(fill_slot(framebuffer, desc, i), "the slot %s",
                                    slot_name(framebuffer, i)));
            framebuffer->aspects |= lum_format_aspects(framebuffer->attachments[i].texture->format);
        }
    }
    return publish(framebuffer);
}

static lum_result create(lcore_context_object *context, const lum_framebuffer_desc *user_desc,
                         size_t size, uint64_t *id) {
    lum_framebuffer_desc desc;
    if (!lcore_read_desc(&desc, sizeof desc, user_desc, size)) {
        return lcore_failure();
    }
    lcore_framebuffer_object *framebuffer =
        lcore_object_new(context, &lcore_framebuffer_kind, sizeof *framebuffer, desc.label);
    return lcore_object_created(framebuffer, framebuffer ? initialise(framebuffer, &desc) : LUM_OK,
                                id);
}

lum_framebuffer lum_framebuffer_create_sized(lum_context handle, const lum_framebuffer_desc *desc,
                                             size_t size) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    lum_framebuffer framebuffer = {0};
    LCORE_FINISH_CALL(context, create(context, desc, size, &framebuffer.id));
    return framebuffer;
}

lum_result lcore_framebuffer_make_back_buffer(lcore_context_object *context,
                                              const lum_framebuffer_desc *desc,
                                              lcore_framebuffer_object **made) {
    uint64_t id = 0;
    LCORE_TRY(create(context, desc, sizeof *desc, &id));
    *made = lcore_acquire(id, &lcore_framebuffer_kind);
    (*made)->is_back_buffer = true;
    for (uint32_t i = 0; i < LCORE_ATTACHMENT_COUNT; i++) {
        if ((*made)->attachments[i].texture) {
            (*made)->attachments[i].texture->owner = LCORE_OWNER_WINDOW;
        }
    }
    return LUM_OK;
}

static lum_result set_up_layer(lcore_framebuffer_object *view,
                               const lcore_framebuffer_object *parent, uint32_t layer,
                               uint32_t level) {
    if (parent->samples > 1 || parent->is_back_buffer) {
        return lcore_fail(LUM_ERROR_STATE, "a %s has no layers to take",
                          parent->is_back_buffer ? "back buffer" : "multisampled framebuffer");
    }
    const lum_color_semantics *semantics = &parent->colors.semantics;
    LCORE_TRY(
        lcore_color_set_copy(&view->arena, semantics->count ? semantics : NULL, &view->colors));
    view->slot_count = parent->slot_count;
    view->aspects = parent->aspects;
    view->dimension = parent->dimension;
    view->layers = 1;
    view->layer = layer;
    view->level = level;
    view->samples = 1;
    for (uint32_t i = 0; i < LCORE_ATTACHMENT_COUNT; i++) {
        lcore_texture_object *texture = parent->attachments[i].texture;
        if (!texture) {
            continue;
        }
        attach(view, i, lcore_retain(texture));
        lcore_extent extent = lcore_texture_extent(texture);
        LCORE_TRY(lcore_explain(lcore_extent_check_level(extent, level), "%s", texture->base.name));
        lum_box box = lcore_extent_level(texture->dimension, extent, level);
        if (layer >= box.depth) {
            return lcore_fail(LUM_ERROR_RANGE, "expected a layer from 0 to %u, got %u",
                              box.depth - 1, layer);
        }
        view->width = box.width;
        view->height = box.height;
    }
    return publish(view);
}

static lum_result create_layer(const lcore_framebuffer_object *parent, uint32_t layer,
                               uint32_t level, uint64_t *id) {
    char label[256];
    (void)snprintf(label, sizeof label, "layer %u, level %u of %s", layer, level,
                   parent->base.label ? parent->base.label : parent->base.name);
    lcore_framebuffer_object *view =
        lcore_object_new(parent->base.context, &lcore_framebuffer_kind, sizeof *view, label);
    return lcore_object_created(view, view ? set_up_layer(view, parent, layer, level) : LUM_OK, id);
}

lum_framebuffer lum_framebuffer_create_layer(lum_framebuffer handle, uint32_t layer,
                                             uint32_t level) {
    lcore_framebuffer_object *parent = lcore_acquire(handle.id, &lcore_framebuffer_kind);
    lum_framebuffer view = {0};
    LCORE_FINISH_CALL(parent, create_layer(parent, layer, level, &view.id));
    return view;
}
