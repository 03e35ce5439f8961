/* From a descriptor, or from one layer of another framebuffer, to a framebuffer. */
#include "framebuffer.h"

#include "arithmetic.h"
#include "descriptor.h"
#include "format_support.h"

#include <stdio.h>

static const lum_slot_desc *slot_desc(const lum_framebuffer_desc *desc, uint32_t index) {
    return index == LUM_DEPTH_ATTACHMENT ? &desc->depth : &desc->color[index];
}

static bool is_given(const lum_slot_desc *slot) {
    return slot->format != LUM_FORMAT_NONE || slot->texture.id;
}

static const char *slot_name(const lum_framebuffer_object *framebuffer, uint32_t index) {
    if (index == LUM_DEPTH_ATTACHMENT) {
        return "depth";
    }
    return index < framebuffer->colors.semantics.count
               ? framebuffer->colors.semantics.slots[index].name
               : "colour";
}

/* Takes over a reference. Call it before the texture's size is read. */
static void attach(lum_framebuffer_object *framebuffer, uint32_t index,
                   lum_texture_object *texture) {
    framebuffer->attachments[index].texture = texture;
    framebuffer->attachments[index].revision = lum_revision_read(&texture->base);
}

/* Makes the textures refuse a resize, unless one has come since they were checked. The caller holds
 * the context's lock. */
static lum_result pin_sizes(lum_framebuffer_object *framebuffer) {
    const lum_attachment *attachments = framebuffer->attachments;
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        const lum_texture_object *texture = attachments[i].texture;
        if (texture && texture->base.revision != attachments[i].revision) {
            return lum_fail(LUM_ERROR_STATE, "the context thread has just resized %s",
                            texture->base.name);
        }
    }
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        if (attachments[i].texture) {
            attachments[i].texture->framebuffers++;
        }
    }
    framebuffer->is_attached = true;
    return LUM_OK;
}

/* Every check comes first, so that a framebuffer which is refused builds no slot and never stands
 * in the way of a resize. */
static lum_result publish(lum_framebuffer_object *framebuffer) {
    lum_context_object *context = framebuffer->base.context;
    LUM_TRY(lum_framebuffer_kind.check(&framebuffer->base, context->caps));
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        if (framebuffer->attachments[i].made) {
            LUM_TRY(lum_explain(lum_texture_publish_slot(framebuffer->attachments[i].texture),
                                "the slot %s", slot_name(framebuffer, i)));
        }
    }
    lum_mutex_lock(&context->lock);
    lum_result result = pin_sizes(framebuffer);
    lum_mutex_unlock(&context->lock);
    return result == LUM_OK ? lum_object_publish(&framebuffer->base) : result;
}

static lum_result count_slots(lum_framebuffer_object *framebuffer,
                              const lum_framebuffer_desc *desc) {
    uint32_t expected = desc->semantics ? desc->semantics->count : is_given(&desc->color[0]);
    for (uint32_t i = 0; i < LUM_MAX_COLOR_SLOTS; i++) {
        if (i < expected && !is_given(&desc->color[i])) {
            return lum_fail(LUM_ERROR_ARGUMENT, "the slot %s has no format and no texture",
                            slot_name(framebuffer, i));
        }
        if (i >= expected && is_given(&desc->color[i])) {
            return lum_fail(LUM_ERROR_ARGUMENT, "got color[%u], for which %s has no slot", i,
                            framebuffer->colors.semantics.name);
        }
    }
    framebuffer->slot_count = expected;
    return LUM_OK;
}

/* Takes the textures that exist. The first gives the size, if the descriptor has none. */
static lum_result take_textures(lum_framebuffer_object *framebuffer, lum_framebuffer_desc *desc) {
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        uint64_t id = slot_desc(desc, i)->texture.id;
        if (!id) {
            continue;
        }
        lum_texture_object *texture =
            lum_acquire_in(framebuffer->base.context, id, &lum_texture_kind);
        if (!texture) {
            return lum_explain(LUM_ERROR_HANDLE, "the slot %s", slot_name(framebuffer, i));
        }
        bool twice = lum_framebuffer_has(framebuffer, &texture->base);
        attach(framebuffer, i, texture);
        if (twice || texture->owner == LUM_OWNER_WINDOW) {
            return lum_fail(
                twice ? LUM_ERROR_ARGUMENT : LUM_ERROR_STATE, "%s %s", texture->base.name,
                twice ? "is in two slots" : "stays with its window, whose size it follows");
        }
        lum_size size = desc->size;
        if (!size.width && !size.height && !size.depth && !size.layers) {
            desc->dimension = texture->dimension;
            lum_box whole = lum_extent_level(texture->dimension, lum_texture_extent(texture), 0);
            desc->size = lum_size_from(texture->dimension, whole);
        }
    }
    return LUM_OK;
}

static lum_result check_format(const lum_framebuffer_object *framebuffer, uint32_t index,
                               lum_format format) {
    const lum_format_info *info = lum_format_describe(format);
    bool color = lum_format_aspects(format) == LUM_ASPECT_COLOR;
    if (color == (index == LUM_DEPTH_ATTACHMENT)) {
        return lum_fail(LUM_ERROR_TYPE, "expected a %s format, got %s", color ? "depth" : "colour",
                        info->name);
    }
    if (index < framebuffer->colors.semantics.count) {
        const lum_type_info *type =
            lum_type_describe(framebuffer->colors.semantics.slots[index].type);
        if (type->scalar != lum_encoding_scalar(info->encoding)) {
            return lum_fail(LUM_ERROR_TYPE, "expected a format for %s, got %s", type->name,
                            info->name);
        }
    }
    return LUM_OK;
}

static lum_result check_existing(const lum_texture_object *texture,
                                 const lum_texture_desc *wanted) {
    lum_extent extent;
    LUM_TRY(lum_extent_from(wanted->dimension, wanted->size, 0, &extent));
    if (texture->dimension != wanted->dimension || texture->format != wanted->format) {
        return lum_fail(LUM_ERROR_TYPE, "expected a %s texture of %s, and %s is a %s one of %s",
                        lum_dimension_name(wanted->dimension),
                        lum_format_describe(wanted->format)->name, texture->base.name,
                        lum_dimension_name(texture->dimension),
                        lum_format_describe(texture->format)->name);
    }
    lum_extent has = lum_texture_extent(texture);
    if (has.width != extent.width || has.height != extent.height || has.depth != extent.depth) {
        return lum_fail(LUM_ERROR_RANGE, "expected the size %ux%ux%u, and %s has %ux%ux%u",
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
    if (index != LUM_DEPTH_ATTACHMENT) {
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
static void fit_sampler(lum_texture_desc *slot, const lum_caps *caps) {
    if (!(lum_format_support_on(caps, slot->format, slot->dimension, true) & LUM_SUPPORT_FILTER) &&
        slot->sampler.compare <= LUM_COMPARE_OFF) {
        slot->sampler.min_filter = LUM_FILTER_DEFAULT;
        slot->sampler.mag_filter = LUM_FILTER_DEFAULT;
    }
}

static lum_result fill_slot(lum_framebuffer_object *framebuffer, const lum_framebuffer_desc *desc,
                            uint32_t index) {
    lum_context_object *context = framebuffer->base.context;
    lum_attachment *attachment = &framebuffer->attachments[index];
    lum_texture_desc slot = describe_slot(desc, index);
    char label[256];
    (void)snprintf(label, sizeof label, "%s of %s", slot_name(framebuffer, index),
                   framebuffer->base.label ? framebuffer->base.label : framebuffer->base.name);
    slot.label = label;
    slot.format = slot.format || !attachment->texture ? slot.format : attachment->texture->format;
    LUM_TRY(lum_check_enum("format", slot.format, LUM_FORMAT_COUNT - 1));
    LUM_TRY(check_format(framebuffer, index, slot.format));
    if (attachment->texture) {
        LUM_TRY(check_existing(attachment->texture, &slot));
    } else {
        lum_texture_object *texture = NULL;
        fit_sampler(&slot, context->caps);
        LUM_TRY(lum_texture_describe_slot(context, &slot, &texture));
        attach(framebuffer, index, texture);
        attachment->made = true;
    }
    if (framebuffer->samples > 1) {
        lum_extent extent = {framebuffer->width, framebuffer->height, 1, 1};
        return lum_texture_check_extent(attachment->texture, extent, framebuffer->samples,
                                        context->caps);
    }
    return LUM_OK;
}

static lum_result set_up(lum_framebuffer_object *framebuffer, lum_framebuffer_desc *desc) {
    lum_extent extent;
    LUM_TRY(lum_caps_need(framebuffer->base.context->caps, LUM_FEATURE_FRAMEBUFFERS));
    LUM_TRY(lum_color_set_copy(&framebuffer->arena, desc->semantics, &framebuffer->colors));
    LUM_TRY(count_slots(framebuffer, desc));
    LUM_TRY(take_textures(framebuffer, desc));
    LUM_TRY(lum_extent_from(desc->dimension, desc->size, desc->mipmaps, &extent));
    framebuffer->dimension = desc->dimension;
    framebuffer->width = extent.width;
    framebuffer->height = extent.height;
    framebuffer->layers = extent.depth;
    framebuffer->layered = desc->dimension != LUM_DIM_1D && desc->dimension != LUM_DIM_2D;
    framebuffer->samples = lum_max(desc->samples, 1);
    if (framebuffer->samples > 1 && desc->dimension != LUM_DIM_2D) {
        return lum_fail(LUM_ERROR_ARGUMENT, "expected a 2D framebuffer for samples, got a %s one",
                        lum_dimension_name(desc->dimension));
    }
    if (framebuffer->slot_count == 0 && !is_given(&desc->depth)) {
        desc->color[0].format = LUM_FORMAT_R8;
    }
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        if (is_given(slot_desc(desc, i))) {
            LUM_TRY(lum_explain(fill_slot(framebuffer, desc, i), "the slot %s",
                                slot_name(framebuffer, i)));
            framebuffer->aspects |= lum_format_aspects(framebuffer->attachments[i].texture->format);
        }
    }
    return publish(framebuffer);
}

static lum_result create(lum_context_object *context, const lum_framebuffer_desc *theirs,
                         size_t size, uint64_t *id) {
    lum_framebuffer_desc desc;
    if (!lum_read_desc(&desc, sizeof desc, theirs, size)) {
        return lum_failure();
    }
    lum_framebuffer_object *framebuffer =
        lum_object_new(context, &lum_framebuffer_kind, sizeof *framebuffer, desc.label);
    return lum_object_created(framebuffer, framebuffer ? set_up(framebuffer, &desc) : LUM_OK, id);
}

lum_framebuffer lum_framebuffer_create_sized(lum_context handle, const lum_framebuffer_desc *desc,
                                             size_t size) {
    lum_context_object *context = lum_acquire(handle.id, &lum_context_kind);
    lum_framebuffer framebuffer = {0};
    LUM_DONE(context, create(context, desc, size, &framebuffer.id));
    return framebuffer;
}

lum_result lum_framebuffer_make_back_buffer(lum_context_object *context,
                                            const lum_framebuffer_desc *desc,
                                            lum_framebuffer_object **made) {
    uint64_t id = 0;
    LUM_TRY(create(context, desc, sizeof *desc, &id));
    *made = lum_acquire(id, &lum_framebuffer_kind);
    (*made)->is_back_buffer = true;
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        if ((*made)->attachments[i].texture) {
            (*made)->attachments[i].texture->owner = LUM_OWNER_WINDOW;
        }
    }
    return LUM_OK;
}

static lum_result set_up_layer(lum_framebuffer_object *view, const lum_framebuffer_object *whole,
                               uint32_t layer, uint32_t level) {
    if (whole->samples > 1 || whole->is_back_buffer) {
        return lum_fail(LUM_ERROR_STATE, "a %s has no layers to take",
                        whole->is_back_buffer ? "back buffer" : "multisampled framebuffer");
    }
    const lum_color_semantics *semantics = &whole->colors.semantics;
    LUM_TRY(lum_color_set_copy(&view->arena, semantics->count ? semantics : NULL, &view->colors));
    view->slot_count = whole->slot_count;
    view->aspects = whole->aspects;
    view->dimension = whole->dimension;
    view->layers = 1;
    view->layer = layer;
    view->level = level;
    view->samples = 1;
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        lum_texture_object *texture = whole->attachments[i].texture;
        if (!texture) {
            continue;
        }
        attach(view, i, lum_retain(texture));
        lum_extent extent = lum_texture_extent(texture);
        LUM_TRY(lum_explain(lum_extent_check_level(extent, level), "%s", texture->base.name));
        lum_box box = lum_extent_level(texture->dimension, extent, level);
        if (layer >= box.depth) {
            return lum_fail(LUM_ERROR_RANGE, "expected a layer from 0 to %u, got %u", box.depth - 1,
                            layer);
        }
        view->width = box.width;
        view->height = box.height;
    }
    return publish(view);
}

static lum_result create_layer(const lum_framebuffer_object *whole, uint32_t layer, uint32_t level,
                               uint64_t *id) {
    char label[256];
    (void)snprintf(label, sizeof label, "layer %u, level %u of %s", layer, level,
                   whole->base.label ? whole->base.label : whole->base.name);
    lum_framebuffer_object *view =
        lum_object_new(whole->base.context, &lum_framebuffer_kind, sizeof *view, label);
    return lum_object_created(view, view ? set_up_layer(view, whole, layer, level) : LUM_OK, id);
}

lum_framebuffer lum_framebuffer_create_layer(lum_framebuffer handle, uint32_t layer,
                                             uint32_t level) {
    lum_framebuffer_object *whole = lum_acquire(handle.id, &lum_framebuffer_kind);
    lum_framebuffer view = {0};
    LUM_DONE(whole, create_layer(whole, layer, level, &view.id));
    return view;
}
