#include "resource/framebuffer.h"

#include "device.h"
#include "setup/format.h"

#include <string.h>

_Static_assert(LUM_FORMAT_COUNT <= UINT8_MAX, "formats are kept in bytes");

static lum_format viewed_as(lum_format format, bool srgb) {
    return format == LUM_FORMAT_SRGBA8 && !srgb ? LUM_FORMAT_RGBA8 : format;
}

static lum_result attach(lum_device *device, const lum_backend_target_desc *desc,
                         lvk_texture *texture, lvk_attachment *attachment) {
    if (!texture) {
        return LUM_OK;
    }
    attachment->texture = texture;
    VkImageViewType type = texture->type == VK_IMAGE_TYPE_1D ? VK_IMAGE_VIEW_TYPE_1D_ARRAY
                                                             : VK_IMAGE_VIEW_TYPE_2D_ARRAY;
    VkImageSubresourceRange range = {texture->resource.aspects, desc->level, 1,
                                     desc->layered ? 0 : desc->layer,
                                     desc->layered ? desc->layers : 1};
    for (int srgb = 0; srgb <= (texture->format == LUM_FORMAT_SRGBA8); srgb++) {
        LVK_TRY(lvk_view_create(device, texture, type,
                                lvk_format_of(viewed_as(texture->format, srgb)), range,
                                &attachment->views[srgb]));
        lvk_label(device, VK_OBJECT_TYPE_IMAGE_VIEW, (uint64_t)attachment->views[srgb],
                  desc->label);
    }
    return LUM_OK;
}

static VkImageView view_of(const lvk_attachment *attachment, bool srgb) {
    return attachment->views[srgb && attachment->views[1]];
}

static void free_target(lum_device *device, lvk_object *object) {
    lvk_target *target = (lvk_target *)object;
    for (uint32_t i = 0; i < target->count; i++) {
        for (size_t srgb = 0; srgb < 2; srgb++) {
            LVK_DESTROY(device, ImageView, target->slots[i].drawn.views[srgb]);
            LVK_DESTROY(device, ImageView, target->slots[i].resolved.views[srgb]);
        }
    }
    lvk_free(device, target);
}

static lvk_target_formats formats_of(const lum_backend_target_desc *desc, bool srgb) {
    const lvk_texture *depth = desc->depth.texture;
    lvk_target_formats formats = {
        .depth = (uint8_t)(depth ? depth->format : LUM_FORMAT_NONE),
        .color_count = (uint8_t)desc->color_count,
        .samples = (uint8_t)desc->samples,
    };
    for (uint32_t i = 0; i < desc->color_count; i++) {
        const lvk_texture *color = desc->colors[i].texture;
        formats.colors[i] = (uint8_t)viewed_as(color->format, srgb);
    }
    return formats;
}

static lum_result attach_all(lum_device *device, const lum_backend_target_desc *desc,
                             lvk_target *target) {
    for (uint32_t i = 0; i < target->count; i++) {
        const lum_backend_attachment *slot =
            i < desc->color_count ? &desc->colors[i] : &desc->depth;
        LVK_TRY(attach(device, desc, slot->texture, &target->slots[i].drawn));
        LVK_TRY(attach(device, desc, slot->resolve, &target->slots[i].resolved));
    }
    return LUM_OK;
}

lum_result lvk_target_create(lum_device *device, const lum_backend_target_desc *desc, void **made) {
    uint32_t layers = desc->layered ? desc->layers : 1;
    uint32_t most = device->adapter.properties.limits.maxFramebufferLayers;
    if (layers > most) {
        return LVK_FAIL(device, LUM_ERROR_LIMIT, "expected at most %u layers to draw to, got %u",
                        most, layers);
    }
    uint32_t count = desc->color_count + (desc->depth.texture != NULL);
    lvk_target *target = lvk_alloc(device, sizeof *target + count * sizeof target->slots[0]);
    if (!target) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    target->object.free = free_target;
    target->formats[0] = formats_of(desc, false);
    target->formats[1] = formats_of(desc, true);
    target->width = desc->width;
    target->height = desc->height;
    target->layers = layers;
    target->count = count;
    lum_result result = attach_all(device, desc, target);
    if (result != LUM_OK) {
        free_target(device, &target->object);
        return result;
    }
    *made = target;
    return LUM_OK;
}

void lvk_target_destroy(lum_device *device, void *target) {
    lvk_free_when_unused(device, target, 0);
}

void lvk_target_will_use(lum_device *device, const lvk_target *target) {
    for (uint32_t i = 0; i < target->count; i++) {
        const lvk_texture *resolved = target->slots[i].resolved.texture;
        lvk_will_use(device, &(resolved ? resolved : target->slots[i].drawn.texture)->resource);
    }
}

/* Depth and stencil are resolved at the colour stage too. */
static lvk_scope scope_of(bool color, bool multisampled) {
    lvk_scope scope = {0};
    if (color || multisampled) {
        scope.stages = VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT;
        scope.access =
            VK_ACCESS_2_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT;
    }
    if (!color) {
        scope.stages |= VK_PIPELINE_STAGE_2_EARLY_FRAGMENT_TESTS_BIT |
                        VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT;
        scope.access |= VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_READ_BIT |
                        VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
    }
    return scope;
}

static VkRenderingAttachmentInfo use_slot(lum_device *device, const lvk_target *target,
                                          uint32_t index, const lum_pass *pass) {
    const lvk_attachment *drawn = &target->slots[index].drawn;
    const lvk_attachment *resolved = &target->slots[index].resolved;
    bool color = index < target->formats[0].color_count;
    lvk_scope scope = scope_of(color, resolved->texture != NULL);
    VkRenderingAttachmentInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
        .imageView = view_of(drawn, pass->srgb),
        .imageLayout = color ? VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL
                             : VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
        .loadOp = VK_ATTACHMENT_LOAD_OP_LOAD,
        .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
        .clearValue.depthStencil = {pass->clear_depth, pass->clear_stencil},
    };
    if (color) {
        memcpy(&info.clearValue.color, &pass->clear_colors[index], sizeof info.clearValue.color);
    }
    lvk_use(device, &drawn->texture->resource, scope, info.imageLayout);
    if (resolved->texture) {
        bool averaged = color && !lvk_is_integer(drawn->texture->format);
        info.resolveMode = averaged ? VK_RESOLVE_MODE_AVERAGE_BIT : VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;
        info.resolveImageView = view_of(resolved, pass->srgb);
        info.resolveImageLayout = info.imageLayout;
        lvk_use(device, &resolved->texture->resource, scope, info.imageLayout);
    }
    return info;
}

static void clear_part(lum_device *device, const lvk_target *target, const lum_pass *pass,
                       const VkRenderingAttachmentInfo *slots) {
    VkClearAttachment clears[LUM_MAX_COLOR_SLOTS + 1];
    uint32_t count = 0;
    for (uint32_t i = 0; i < target->count; i++) {
        VkImageAspectFlags aspects =
            lvk_aspects_of(pass->clear) & target->slots[i].drawn.texture->resource.aspects;
        if (aspects) {
            clears[count++] = (VkClearAttachment){aspects, i, slots[i].clearValue};
        }
    }
    lum_rect rect = pass->clear_rect;
    VkClearRect where = {{{rect.x, rect.y}, {rect.width, rect.height}}, 0, target->layers};
    device->vk.CmdClearAttachments(device->timeline.commands, count, clears, 1, &where);
}

static VkAttachmentLoadOp load_op(lum_aspects cleared) {
    return cleared ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_LOAD;
}

void lvk_target_begin(lum_device *device, lvk_target *target, const lum_pass *pass) {
    const lvk_target_formats *formats = &target->formats[0];
    bool whole =
        pass->clear_rect.width == target->width && pass->clear_rect.height == target->height;
    lum_aspects cleared = whole ? pass->clear : 0;
    VkRenderingAttachmentInfo slots[LUM_MAX_COLOR_SLOTS + 2];
    for (uint32_t i = 0; i < target->count; i++) {
        slots[i] = use_slot(device, target, i, pass);
        slots[i].loadOp =
            load_op(cleared & (i < formats->color_count ? LUM_ASPECT_COLOR : LUM_ASPECT_DEPTH));
    }
    VkRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .renderArea.extent = {target->width, target->height},
        .layerCount = target->layers,
        .colorAttachmentCount = formats->color_count,
        .pColorAttachments = slots,
        .pDepthAttachment = formats->depth ? &slots[formats->color_count] : NULL,
    };
    if (info.pDepthAttachment && (lum_format_aspects(formats->depth) & LUM_ASPECT_STENCIL)) {
        slots[target->count] = *info.pDepthAttachment;
        slots[target->count].loadOp = load_op(cleared & LUM_ASPECT_STENCIL);
        info.pStencilAttachment = &slots[target->count];
    }
    target->object.last_use = device->timeline.serial;
    lvk_barriers_flush(device);
    device->vk.CmdBeginRendering(device->timeline.commands, &info);
    if (pass->clear && !whole) {
        clear_part(device, target, pass, slots);
    }
}
