#include "resource/texture_transfer.h"

#include "device.h"
#include "resource/planes.h"
#include "resource/readback.h"
#include "submission/transfer_queue.h"

lum_result lvk_texture_write(lum_device *device, void *object, const lum_box *box,
                             const void *texels, bool async) {
    lvk_texture *texture = object;
    /* Only a graphics queue may copy depth and stencil. */
    bool on_transfer_queue = async && lvk_has_transfer_queue(device) &&
                             texture->resource.aspects == VK_IMAGE_ASPECT_COLOR_BIT;
    if (on_transfer_queue) {
        LVK_TRY(lvk_batch_begin(device));
    } else {
        LVK_TRY(lvk_batch_begin_using(device, &texture->resource, NULL));
    }
    lvk_staged staged;
    LVK_TRY(lvk_stage(device, lvk_planes_size(texture->format, box), &staged));
    VkCommandBuffer commands = VK_NULL_HANDLE;
    LVK_TRY(lvk_prepare_upload(device, &texture->resource, on_transfer_queue, &commands));
    lvk_planes_from_texels(texture->format, box, staged.bytes, texels);
    VkBufferImageCopy copies[2];
    uint32_t count =
        lvk_planes_copies(texture, box, texture->resource.aspects, staged.offset, copies);
    device->vk.CmdCopyBufferToImage(commands, staged.buffer, texture->resource.image,
                                    VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, count, copies);
    return LUM_OK;
}

lum_result lvk_texture_read(lum_device *device, void *texture, const lum_box *box, void *texels) {
    void *ticket = NULL;
    LVK_TRY(lvk_read_texture(device, texture, box, &ticket));
    return lvk_read_now(device, ticket, texels);
}

lum_result lvk_texture_zero(lum_device *device, void *object) {
    lvk_resource *image = object;
    if (lum_format_describe(((lvk_texture *)object)->format)->kind == LUM_FORMAT_KIND_COMPRESSED) {
        return LUM_ERROR_UNSUPPORTED;
    }
    LVK_TRY(lvk_batch_begin_using(device, image, NULL));
    lvk_use_for_transfer(device, NULL, image);
    VkCommandBuffer commands = device->timeline.commands;
    VkImageSubresourceRange all = {image->aspects, 0, VK_REMAINING_MIP_LEVELS, 0,
                                   VK_REMAINING_ARRAY_LAYERS};
    static const VkClearValue zeros;
    if (image->aspects == VK_IMAGE_ASPECT_COLOR_BIT) {
        device->vk.CmdClearColorImage(commands, image->image, image->layout, &zeros.color, 1, &all);
    } else {
        device->vk.CmdClearDepthStencilImage(commands, image->image, image->layout,
                                             &zeros.depthStencil, 1, &all);
    }
    return LUM_OK;
}
