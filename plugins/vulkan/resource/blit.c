#include "resource/blit.h"

#include "device.h"
#include "resource/blit_packed.h"
#include "resource/buffer.h"
#include "resource/texel.h"
#include "setup/format.h"

#define SOURCE VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL
#define TARGET VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL

/* Changes some layers of one level between the two layouts, with no tracking. */
static void turn(lum_device *device, const lvk_side *side, VkImageLayout layout) {
    const lvk_resource *image = &side->texture->resource;
    VkImageSubresourceLayers part = lvk_region_of(side->texture, &side->box, image->aspects).layers;
    VkImageMemoryBarrier2 barrier =
        layout == SOURCE
            ? lvk_image_barrier(image, LVK_TRANSFER_WRITE, LVK_TRANSFER_READ, TARGET, SOURCE)
            : lvk_image_barrier(image, LVK_TRANSFER_READ, LVK_TRANSFER_WRITE, SOURCE, TARGET);
    /* On a 3D image that can be drawn to, later versions of Vulkan take a count of 1 to mean one
     * slice. Only this count means the whole level in all versions. */
    uint32_t layers =
        side->texture->type == VK_IMAGE_TYPE_3D ? VK_REMAINING_ARRAY_LAYERS : part.layerCount;
    barrier.subresourceRange =
        (VkImageSubresourceRange){image->aspects, part.mipLevel, 1, part.baseArrayLayer, layers};
    lvk_record_image_barrier(device, device->timeline.commands, &barrier);
}

/* Within one image, the source's layers leave the layout of the rest for the time being. */
static void begin_pair(lum_device *device, const lvk_side *from, const lvk_side *to) {
    bool same = from->texture == to->texture;
    lvk_use_for_transfer(device, same ? NULL : &from->texture->resource, &to->texture->resource);
    if (same) {
        turn(device, from, SOURCE);
    }
}

static void end_pair(lum_device *device, const lvk_side *from, const lvk_side *to) {
    if (from->texture == to->texture) {
        turn(device, from, TARGET);
    }
}

static void record_copy(lum_device *device, const lvk_side *from, const lvk_side *to) {
    const lvk_resource *source = &from->texture->resource;
    lvk_region in = lvk_region_of(from->texture, &from->box, source->aspects);
    lvk_region out = lvk_region_of(to->texture, &to->box, source->aspects);
    VkImageCopy copy = {in.layers, in.offset, out.layers, out.offset, in.extent};
    device->vk.CmdCopyImage(device->timeline.commands, source->image, SOURCE,
                            to->texture->resource.image, TARGET, 1, &copy);
}

static lum_result copy_through_buffer(lum_device *device, const lvk_side *from, const lvk_side *to,
                                      VkImageAspectFlags aspects) {
    lvk_resource *source = &from->texture->resource;
    lvk_resource *target = &to->texture->resource;
    lvk_resource *buffer = NULL;
    LVK_TRY(
        lvk_buffer_scratch(device, lvk_planes_size(from->texture->format, &from->box), &buffer));
    VkCommandBuffer commands = device->timeline.commands;
    VkBufferImageCopy copies[2];
    uint32_t count = lvk_planes_copies(from->texture, &from->box, aspects, 0, copies);
    lvk_use_for_transfer(device, source, buffer);
    device->vk.CmdCopyImageToBuffer(commands, source->image, source->layout, buffer->buffer, count,
                                    copies);
    lvk_planes_copies(to->texture, &to->box, aspects, 0, copies);
    lvk_use_for_transfer(device, buffer, target);
    device->vk.CmdCopyBufferToImage(commands, buffer->buffer, target->image, target->layout, count,
                                    copies);
    return LUM_OK;
}

/* vkCmdCopyImage() cannot join every two types of image, slices share a layout, and Mesa's software
 * driver copies both depth and stencil when asked for one. */
static lum_result copy(lum_device *device, const lvk_side *from, const lvk_side *to,
                       VkImageAspectFlags aspects) {
    const lvk_texture *target = to->texture;
    if (from->texture->type != target->type || aspects != target->resource.aspects ||
        (from->texture == target && target->type == VK_IMAGE_TYPE_3D)) {
        return copy_through_buffer(device, from, to, aspects);
    }
    begin_pair(device, from, to);
    record_copy(device, from, to);
    end_pair(device, from, to);
    return LUM_OK;
}

lum_result lvk_copy_texture(lum_device *device, void *from, const lum_box *from_box, void *to,
                            const lum_box *to_box) {
    lvk_side in = {from, *from_box};
    lvk_side out = {to, *to_box};
    LVK_TRY(lvk_begin_with(device, from, to));
    return copy(device, &in, &out, in.texture->resource.aspects);
}

static VkOffset3D far_corner(const lvk_region *region) {
    return (VkOffset3D){region->offset.x + (int32_t)region->extent.width,
                        region->offset.y + (int32_t)region->extent.height,
                        region->offset.z + (int32_t)region->extent.depth};
}

static void record_blit(lum_device *device, const lvk_side *from, const lvk_side *to, bool linear) {
    const lvk_resource *source = &from->texture->resource;
    lvk_region in = lvk_region_of(from->texture, &from->box, source->aspects);
    lvk_region out = lvk_region_of(to->texture, &to->box, source->aspects);
    VkImageBlit region = {
        in.layers, {in.offset, far_corner(&in)}, out.layers, {out.offset, far_corner(&out)}};
    device->vk.CmdBlitImage(device->timeline.commands, source->image, SOURCE,
                            to->texture->resource.image, TARGET, 1, &region,
                            linear ? VK_FILTER_LINEAR : VK_FILTER_NEAREST);
}

static void blit(lum_device *device, const lvk_side *from, const lvk_side *to, bool linear) {
    begin_pair(device, from, to);
    record_blit(device, from, to, linear);
    end_pair(device, from, to);
}

static lum_result scratch_side(lum_device *device, const lvk_texture *like, VkFormat stored,
                               uint32_t width, uint32_t height, lvk_side *side) {
    side->box = (lum_box){.width = width, .height = height, .depth = 1};
    return lvk_texture_scratch(device, like, stored, width, height, &side->texture);
}

/* It takes the whole layer along, since a linear filter reads past the box. */
lum_result lvk_side_retype(lum_device *device, lvk_side *side, VkFormat stored) {
    if (side->texture->stored == stored && side->texture->type == VK_IMAGE_TYPE_2D) {
        return LUM_OK;
    }
    lvk_side layer = {side->texture, lvk_texture_level(side->texture, side->box.level)};
    layer.box.z = side->box.z;
    layer.box.depth = 1;
    lvk_side flat;
    LVK_TRY(scratch_side(device, side->texture, stored, layer.box.width, layer.box.height, &flat));
    LVK_TRY(copy(device, &layer, &flat, side->texture->resource.aspects));
    side->texture = flat.texture;
    side->box.level = side->box.z = 0;
    return LUM_OK;
}

static VkFormat unconverted(const lvk_texture *texture) {
    return texture->format == LUM_FORMAT_SRGBA8 ? VK_FORMAT_R8G8B8A8_UNORM : texture->stored;
}

/* Scales along one axis, with a copy for each column or row. */
static void stretch(lum_device *device, const lvk_side *from, const lvk_side *to, bool rows) {
    lvk_side in = *from;
    lvk_side out = *to;
    uint64_t from_count = rows ? in.box.height : in.box.width;
    uint64_t to_count = rows ? out.box.height : out.box.width;
    *(rows ? &in.box.height : &in.box.width) = 1;
    lvk_use_for_transfer(device, &in.texture->resource, &out.texture->resource);
    for (uint32_t i = 0; i < to_count; i++) {
        uint32_t nearest = (uint32_t)((2 * (uint64_t)i + 1) * from_count / (2 * to_count));
        *(rows ? &in.box.y : &in.box.x) = (rows ? from->box.y : from->box.x) + nearest;
        *(rows ? &out.box.y : &out.box.x) = i;
        record_copy(device, &in, &out);
    }
}

/* Into a scratch image. Devices need not blit depth formats. */
static lum_result scale(lum_device *device, const lvk_side *from, const lvk_side *to, bool linear) {
    VkFormatFeatureFlags both = VK_FORMAT_FEATURE_BLIT_SRC_BIT | VK_FORMAT_FEATURE_BLIT_DST_BIT;
    if ((lvk_format_features(device, to->texture->stored) & both) == both) {
        blit(device, from, to, linear);
        return LUM_OK;
    }
    lvk_side wide;
    LVK_TRY(scratch_side(device, to->texture, to->texture->stored, to->box.width, from->box.height,
                         &wide));
    stretch(device, from, &wide, false);
    stretch(device, &wide, to, true);
    return LUM_OK;
}

lum_result lvk_blit(lum_device *device, void *from, const lum_box *from_box, void *to,
                    const lum_box *to_box, lum_aspects aspects, bool linear) {
    lvk_side in = {from, *from_box};
    lvk_side out = {to, *to_box};
    VkFormat format = unconverted(out.texture);
    LVK_TRY(lvk_begin_with(device, from, to));
    if (unconverted(in.texture) == format && in.box.width == out.box.width &&
        in.box.height == out.box.height) {
        return copy(device, &in, &out, lvk_aspects_of(aspects));
    }
    if (lvk_needs_packing(device, out.texture->format)) {
        return lvk_packed_blit(device, &in, &out, linear);
    }
    LVK_TRY(lvk_side_retype(device, &in, unconverted(in.texture)));
    if (aspects == LUM_ASPECT_COLOR && out.texture->stored == format &&
        out.texture->type == VK_IMAGE_TYPE_2D) {
        blit(device, &in, &out, linear);
        return LUM_OK;
    }
    lvk_side scaled;
    LVK_TRY(scratch_side(device, out.texture, format, out.box.width, out.box.height, &scaled));
    LVK_TRY(scale(device, &in, &scaled, linear));
    return copy(device, &scaled, &out, lvk_aspects_of(aspects));
}

lum_result lvk_blit_base(lum_device *device, lvk_texture *from, lvk_texture *to) {
    lum_box base = lvk_texture_level(from, 0);
    LVK_TRY(lvk_begin_with(device, &from->resource, &to->resource));
    blit(device, &(lvk_side){from, base}, &(lvk_side){to, base}, false);
    return LUM_OK;
}

lum_result lvk_generate_mipmaps(lum_device *device, void *object) {
    lvk_texture *texture = object;
    if (lvk_needs_packing(device, texture->format)) {
        return lvk_packed_mipmaps(device, texture);
    }
    LVK_TRY(lvk_begin_with(device, &texture->resource, NULL));
    lvk_use_for_transfer(device, NULL, &texture->resource);
    lvk_side from = {texture, lvk_texture_level(texture, 0)};
    turn(device, &from, SOURCE);
    for (uint32_t level = 1; level < texture->levels; level++) {
        lvk_side to = {texture, lvk_texture_level(texture, level)};
        record_blit(device, &from, &to, true);
        turn(device, &to, SOURCE);
        from = to;
    }
    texture->resource.layout = SOURCE;
    return LUM_OK;
}
