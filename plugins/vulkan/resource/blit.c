#include "resource/blit.h"

#include "device.h"
#include "resource/blit_packed.h"
#include "resource/buffer.h"
#include "resource/planes.h"
#include "setup/format.h"

#define SOURCE VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL
#define TARGET VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL

/* Transitions the layers of `side` between SOURCE and TARGET, untracked. The caller must end with
 * the whole image in one layout, and with `resource.layout` naming that layout. */
static void transition_layers(lum_device *device, const lvk_texture_box *side,
                              VkImageLayout layout) {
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

/* Records the barriers before a copy or blit. If both sides are in one image, the image goes to
 * TARGET and only the source's layers to SOURCE, until end_pair(). */
static void begin_pair(lum_device *device, const lvk_texture_box *from, const lvk_texture_box *to) {
    bool same = from->texture == to->texture;
    lvk_use_for_transfer(device, same ? NULL : &from->texture->resource, &to->texture->resource);
    if (same) {
        transition_layers(device, from, SOURCE);
    }
}

static void end_pair(lum_device *device, const lvk_texture_box *from, const lvk_texture_box *to) {
    if (from->texture == to->texture) {
        transition_layers(device, from, TARGET);
    }
}

static void record_copy(lum_device *device, const lvk_texture_box *from,
                        const lvk_texture_box *to) {
    const lvk_resource *source = &from->texture->resource;
    lvk_region in = lvk_region_of(from->texture, &from->box, source->aspects);
    lvk_region out = lvk_region_of(to->texture, &to->box, source->aspects);
    VkImageCopy copy = {in.layers, in.offset, out.layers, out.offset, in.extent};
    device->vk.CmdCopyImage(device->timeline.commands, source->image, SOURCE,
                            to->texture->resource.image, TARGET, 1, &copy);
}

static lum_result copy_through_buffer(lum_device *device, const lvk_texture_box *from,
                                      const lvk_texture_box *to, VkImageAspectFlags aspects) {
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

/* Three cases go through a buffer: images of different types, which vkCmdCopyImage() cannot always
 * join; slices of one 3D image, which cannot have different layouts; and depth or stencil alone,
 * because Mesa's software driver copies both when asked for one. */
static lum_result copy(lum_device *device, const lvk_texture_box *from, const lvk_texture_box *to,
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
    lvk_texture_box in = {from, *from_box};
    lvk_texture_box out = {to, *to_box};
    LVK_TRY(lvk_batch_begin_using(device, from, to));
    return copy(device, &in, &out, in.texture->resource.aspects);
}

static VkOffset3D far_corner(const lvk_region *region) {
    return (VkOffset3D){region->offset.x + (int32_t)region->extent.width,
                        region->offset.y + (int32_t)region->extent.height,
                        region->offset.z + (int32_t)region->extent.depth};
}

static void record_blit(lum_device *device, const lvk_texture_box *from, const lvk_texture_box *to,
                        bool linear) {
    const lvk_resource *source = &from->texture->resource;
    lvk_region in = lvk_region_of(from->texture, &from->box, source->aspects);
    lvk_region out = lvk_region_of(to->texture, &to->box, source->aspects);
    VkImageBlit region = {
        in.layers, {in.offset, far_corner(&in)}, out.layers, {out.offset, far_corner(&out)}};
    device->vk.CmdBlitImage(device->timeline.commands, source->image, SOURCE,
                            to->texture->resource.image, TARGET, 1, &region,
                            linear ? VK_FILTER_LINEAR : VK_FILTER_NEAREST);
}

static void blit(lum_device *device, const lvk_texture_box *from, const lvk_texture_box *to,
                 bool linear) {
    begin_pair(device, from, to);
    record_blit(device, from, to, linear);
    end_pair(device, from, to);
}

static lum_result scratch_side(lum_device *device, const lvk_texture *like, VkFormat image_format,
                               uint32_t width, uint32_t height, lvk_texture_box *side) {
    side->box = (lum_box){.width = width, .height = height, .depth = 1};
    return lvk_texture_scratch(device, like, image_format, width, height, &side->texture);
}

/* The whole layer is copied, because a linear filter reads texels outside the box. */
lum_result lvk_reinterpret(lum_device *device, lvk_texture_box *side, VkFormat image_format) {
    if (side->texture->image_format == image_format && side->texture->type == VK_IMAGE_TYPE_2D) {
        return LUM_OK;
    }
    lvk_texture_box layer = {side->texture, lvk_texture_level(side->texture, side->box.level)};
    layer.box.z = side->box.z;
    layer.box.depth = 1;
    lvk_texture_box flat;
    LVK_TRY(scratch_side(device, side->texture, image_format, layer.box.width, layer.box.height,
                         &flat));
    LVK_TRY(copy(device, &layer, &flat, side->texture->resource.aspects));
    side->texture = flat.texture;
    side->box.level = side->box.z = 0;
    return LUM_OK;
}

/* The format in which a blit treats the texture's bytes as they are, with no sRGB conversion. */
static VkFormat raw_format(const lvk_texture *texture) {
    return texture->format == LUM_FORMAT_SRGBA8 ? VK_FORMAT_R8G8B8A8_UNORM : texture->image_format;
}

/* Scales along one axis, with a copy for each column or row. */
static void stretch(lum_device *device, const lvk_texture_box *from, const lvk_texture_box *to,
                    bool rows) {
    lvk_texture_box in = *from;
    lvk_texture_box out = *to;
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

/* Scales into `to`, a scratch image. A device need not support blits of depth formats, so the
 * fallback is nearest-neighbour scaling by copies, first of columns and then of rows. */
static lum_result scale(lum_device *device, const lvk_texture_box *from, const lvk_texture_box *to,
                        bool linear) {
    VkFormatFeatureFlags both = VK_FORMAT_FEATURE_BLIT_SRC_BIT | VK_FORMAT_FEATURE_BLIT_DST_BIT;
    if ((lvk_format_features(device, to->texture->image_format) & both) == both) {
        blit(device, from, to, linear);
        return LUM_OK;
    }
    lvk_texture_box wide;
    LVK_TRY(scratch_side(device, to->texture, to->texture->image_format, to->box.width,
                         from->box.height, &wide));
    stretch(device, from, &wide, false);
    stretch(device, &wide, to, true);
    return LUM_OK;
}

lum_result lvk_blit(lum_device *device, void *from, const lum_box *from_box, void *to,
                    const lum_box *to_box, lum_aspects aspects, bool linear) {
    lvk_texture_box in = {from, *from_box};
    lvk_texture_box out = {to, *to_box};
    VkFormat format = raw_format(out.texture);
    LVK_TRY(lvk_batch_begin_using(device, from, to));
    if (raw_format(in.texture) == format && in.box.width == out.box.width &&
        in.box.height == out.box.height) {
        return copy(device, &in, &out, lvk_aspects_of(aspects));
    }
    if (lvk_needs_packing(device, out.texture->format)) {
        return lvk_packed_blit(device, &in, &out, linear);
    }
    LVK_TRY(lvk_reinterpret(device, &in, raw_format(in.texture)));
    if (aspects == LUM_ASPECT_COLOR && out.texture->image_format == format &&
        out.texture->type == VK_IMAGE_TYPE_2D) {
        blit(device, &in, &out, linear);
        return LUM_OK;
    }
    lvk_texture_box scaled;
    LVK_TRY(scratch_side(device, out.texture, format, out.box.width, out.box.height, &scaled));
    LVK_TRY(scale(device, &in, &scaled, linear));
    return copy(device, &scaled, &out, lvk_aspects_of(aspects));
}

lum_result lvk_blit_base(lum_device *device, lvk_texture *from, lvk_texture *to) {
    lum_box base = lvk_texture_level(from, 0);
    LVK_TRY(lvk_batch_begin_using(device, &from->resource, &to->resource));
    blit(device, &(lvk_texture_box){from, base}, &(lvk_texture_box){to, base}, false);
    return LUM_OK;
}

lum_result lvk_generate_mipmaps(lum_device *device, void *object) {
    lvk_texture *texture = object;
    if (lvk_needs_packing(device, texture->format)) {
        return lvk_packed_mipmaps(device, texture);
    }
    LVK_TRY(lvk_batch_begin_using(device, &texture->resource, NULL));
    lvk_use_for_transfer(device, NULL, &texture->resource);
    lvk_texture_box from = {texture, lvk_texture_level(texture, 0)};
    transition_layers(device, &from, SOURCE);
    for (uint32_t level = 1; level < texture->levels; level++) {
        lvk_texture_box to = {texture, lvk_texture_level(texture, level)};
        record_blit(device, &from, &to, true);
        transition_layers(device, &to, SOURCE);
        from = to;
    }
    texture->resource.layout = SOURCE;
    return LUM_OK;
}
