#include "blit.h"

#include "buffer.h"
#include "device.h"
#include "format.h"
#include "packed.h"
#include "texel.h"

#define SOURCE VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL
#define TARGET VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL

/* Changes some layers of one level between the two layouts, with no tracking. */
static void turn(lum_device *device, const vk_side *side, VkImageLayout layout) {
    const vk_resource *image = &side->texture->resource;
    VkImageSubresourceLayers part = vk_region_of(side->texture, &side->box, image->aspects).layers;
    VkImageMemoryBarrier2 barrier =
        layout == SOURCE
            ? vk_image_barrier(image, VK_TRANSFER_WRITE, VK_TRANSFER_READ, TARGET, SOURCE)
            : vk_image_barrier(image, VK_TRANSFER_READ, VK_TRANSFER_WRITE, SOURCE, TARGET);
    /* On a 3D image that can be drawn to, later versions of Vulkan take a count of 1 to mean one
     * slice. Only this count means the whole level in all versions. */
    uint32_t layers =
        side->texture->type == VK_IMAGE_TYPE_3D ? VK_REMAINING_ARRAY_LAYERS : part.layerCount;
    barrier.subresourceRange =
        (VkImageSubresourceRange){image->aspects, part.mipLevel, 1, part.baseArrayLayer, layers};
    vk_record_image_barrier(device, device->timeline.commands, &barrier);
}

/* Within one image, the source's layers leave the layout of the rest for the time being. */
static void begin_pair(lum_device *device, const vk_side *from, const vk_side *to) {
    bool same = from->texture == to->texture;
    vk_use_for_transfer(device, same ? NULL : &from->texture->resource, &to->texture->resource);
    if (same) {
        turn(device, from, SOURCE);
    }
}

static void end_pair(lum_device *device, const vk_side *from, const vk_side *to) {
    if (from->texture == to->texture) {
        turn(device, from, TARGET);
    }
}

static void record_copy(lum_device *device, const vk_side *from, const vk_side *to) {
    const vk_resource *source = &from->texture->resource;
    vk_region in = vk_region_of(from->texture, &from->box, source->aspects);
    vk_region out = vk_region_of(to->texture, &to->box, source->aspects);
    VkImageCopy copy = {in.layers, in.offset, out.layers, out.offset, in.extent};
    device->vk.CmdCopyImage(device->timeline.commands, source->image, SOURCE,
                            to->texture->resource.image, TARGET, 1, &copy);
}

static lum_result copy_through_buffer(lum_device *device, const vk_side *from, const vk_side *to,
                                      VkImageAspectFlags aspects) {
    vk_resource *source = &from->texture->resource;
    vk_resource *target = &to->texture->resource;
    vk_resource *buffer = NULL;
    VK_TRY(vk_buffer_scratch(device, vk_planes_size(from->texture->format, &from->box), &buffer));
    VkCommandBuffer commands = device->timeline.commands;
    VkBufferImageCopy copies[2];
    uint32_t count = vk_planes_copies(from->texture, &from->box, aspects, 0, copies);
    vk_use_for_transfer(device, source, buffer);
    device->vk.CmdCopyImageToBuffer(commands, source->image, source->layout, buffer->buffer, count,
                                    copies);
    vk_planes_copies(to->texture, &to->box, aspects, 0, copies);
    vk_use_for_transfer(device, buffer, target);
    device->vk.CmdCopyBufferToImage(commands, buffer->buffer, target->image, target->layout, count,
                                    copies);
    return LUM_OK;
}

/* vkCmdCopyImage() cannot join every two types of image, slices share a layout, and Mesa's software
 * driver copies both depth and stencil when asked for one. */
static lum_result copy(lum_device *device, const vk_side *from, const vk_side *to,
                       VkImageAspectFlags aspects) {
    const vk_texture *target = to->texture;
    if (from->texture->type != target->type || aspects != target->resource.aspects ||
        (from->texture == target && target->type == VK_IMAGE_TYPE_3D)) {
        return copy_through_buffer(device, from, to, aspects);
    }
    begin_pair(device, from, to);
    record_copy(device, from, to);
    end_pair(device, from, to);
    return LUM_OK;
}

lum_result vk_copy_texture(lum_device *device, void *from, const lum_box *from_box, void *to,
                           const lum_box *to_box) {
    vk_side in = {from, *from_box};
    vk_side out = {to, *to_box};
    VK_TRY(vk_begin_with(device, from, to));
    return copy(device, &in, &out, in.texture->resource.aspects);
}

static VkOffset3D far_corner(const vk_region *region) {
    return (VkOffset3D){region->offset.x + (int32_t)region->extent.width,
                        region->offset.y + (int32_t)region->extent.height,
                        region->offset.z + (int32_t)region->extent.depth};
}

static void record_blit(lum_device *device, const vk_side *from, const vk_side *to, bool linear) {
    const vk_resource *source = &from->texture->resource;
    vk_region in = vk_region_of(from->texture, &from->box, source->aspects);
    vk_region out = vk_region_of(to->texture, &to->box, source->aspects);
    VkImageBlit region = {
        in.layers, {in.offset, far_corner(&in)}, out.layers, {out.offset, far_corner(&out)}};
    device->vk.CmdBlitImage(device->timeline.commands, source->image, SOURCE,
                            to->texture->resource.image, TARGET, 1, &region,
                            linear ? VK_FILTER_LINEAR : VK_FILTER_NEAREST);
}

static void blit(lum_device *device, const vk_side *from, const vk_side *to, bool linear) {
    begin_pair(device, from, to);
    record_blit(device, from, to, linear);
    end_pair(device, from, to);
}

static lum_result scratch_side(lum_device *device, const vk_texture *like, VkFormat stored,
                               uint32_t width, uint32_t height, vk_side *side) {
    side->box = (lum_box){.width = width, .height = height, .depth = 1};
    return vk_texture_scratch(device, like, stored, width, height, &side->texture);
}

/* It takes the whole layer along, since a linear filter reads past the box. */
lum_result vk_side_retype(lum_device *device, vk_side *side, VkFormat stored) {
    if (side->texture->stored == stored && side->texture->type == VK_IMAGE_TYPE_2D) {
        return LUM_OK;
    }
    vk_side layer = {side->texture, vk_texture_level(side->texture, side->box.level)};
    layer.box.z = side->box.z;
    layer.box.depth = 1;
    vk_side flat;
    VK_TRY(scratch_side(device, side->texture, stored, layer.box.width, layer.box.height, &flat));
    VK_TRY(copy(device, &layer, &flat, side->texture->resource.aspects));
    side->texture = flat.texture;
    side->box.level = side->box.z = 0;
    return LUM_OK;
}

static VkFormat unconverted(const vk_texture *texture) {
    return texture->format == LUM_FORMAT_SRGBA8 ? VK_FORMAT_R8G8B8A8_UNORM : texture->stored;
}

/* Scales along one axis, with a copy for each column or row. */
static void stretch(lum_device *device, const vk_side *from, const vk_side *to, bool rows) {
    vk_side in = *from;
    vk_side out = *to;
    uint64_t from_count = rows ? in.box.height : in.box.width;
    uint64_t to_count = rows ? out.box.height : out.box.width;
    *(rows ? &in.box.height : &in.box.width) = 1;
    vk_use_for_transfer(device, &in.texture->resource, &out.texture->resource);
    for (uint32_t i = 0; i < to_count; i++) {
        uint32_t nearest = (uint32_t)((2 * (uint64_t)i + 1) * from_count / (2 * to_count));
        *(rows ? &in.box.y : &in.box.x) = (rows ? from->box.y : from->box.x) + nearest;
        *(rows ? &out.box.y : &out.box.x) = i;
        record_copy(device, &in, &out);
    }
}

/* Into a scratch image. Devices need not blit depth formats. */
static lum_result scale(lum_device *device, const vk_side *from, const vk_side *to, bool linear) {
    VkFormatFeatureFlags both = VK_FORMAT_FEATURE_BLIT_SRC_BIT | VK_FORMAT_FEATURE_BLIT_DST_BIT;
    if ((vk_format_features(device, to->texture->stored) & both) == both) {
        blit(device, from, to, linear);
        return LUM_OK;
    }
    vk_side wide;
    VK_TRY(scratch_side(device, to->texture, to->texture->stored, to->box.width, from->box.height,
                        &wide));
    stretch(device, from, &wide, false);
    stretch(device, &wide, to, true);
    return LUM_OK;
}

lum_result vk_blit(lum_device *device, void *from, const lum_box *from_box, void *to,
                   const lum_box *to_box, lum_aspects aspects, bool linear) {
    vk_side in = {from, *from_box};
    vk_side out = {to, *to_box};
    VkFormat format = unconverted(out.texture);
    VK_TRY(vk_begin_with(device, from, to));
    if (unconverted(in.texture) == format && in.box.width == out.box.width &&
        in.box.height == out.box.height) {
        return copy(device, &in, &out, vk_aspects_of(aspects));
    }
    if (vk_needs_packing(device, out.texture->format)) {
        return vk_packed_blit(device, &in, &out, linear);
    }
    VK_TRY(vk_side_retype(device, &in, unconverted(in.texture)));
    if (aspects == LUM_ASPECT_COLOR && out.texture->stored == format &&
        out.texture->type == VK_IMAGE_TYPE_2D) {
        blit(device, &in, &out, linear);
        return LUM_OK;
    }
    vk_side scaled;
    VK_TRY(scratch_side(device, out.texture, format, out.box.width, out.box.height, &scaled));
    VK_TRY(scale(device, &in, &scaled, linear));
    return copy(device, &scaled, &out, vk_aspects_of(aspects));
}

lum_result vk_blit_base(lum_device *device, vk_texture *from, vk_texture *to) {
    lum_box base = vk_texture_level(from, 0);
    VK_TRY(vk_begin_with(device, &from->resource, &to->resource));
    blit(device, &(vk_side){from, base}, &(vk_side){to, base}, false);
    return LUM_OK;
}

lum_result vk_generate_mipmaps(lum_device *device, void *object) {
    vk_texture *texture = object;
    if (vk_needs_packing(device, texture->format)) {
        return vk_packed_mipmaps(device, texture);
    }
    VK_TRY(vk_begin_with(device, &texture->resource, NULL));
    vk_use_for_transfer(device, NULL, &texture->resource);
    vk_side from = {texture, vk_texture_level(texture, 0)};
    turn(device, &from, SOURCE);
    for (uint32_t level = 1; level < texture->levels; level++) {
        vk_side to = {texture, vk_texture_level(texture, level)};
        record_blit(device, &from, &to, true);
        turn(device, &to, SOURCE);
        from = to;
    }
    texture->resource.layout = SOURCE;
    return LUM_OK;
}
