#include "submission/transfer_queue.h"

#include "device.h"

static const lvk_scope nothing = {0};
static const lvk_scope everything = {VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
                                     VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT};

bool lvk_has_transfer_queue(const lum_device *device) {
    return device->adapter.transfer_family != LVK_NO_FAMILY;
}

/* Records the release or the acquire of a queue family ownership transfer. A release has an empty
 * `to` and an acquire an empty `from`; layouts and families must match between the two. */
static void record_ownership_barrier(const lum_device *device, VkCommandBuffer commands,
                                     const lvk_resource *resource, bool to_transfer_queue,
                                     lvk_scope from, lvk_scope to) {
    const lvk_adapter *adapter = &device->adapter;
    VkImageLayout upload_layout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    VkImageMemoryBarrier2 image =
        lvk_image_barrier(resource, from, to, to_transfer_queue ? resource->layout : upload_layout,
                          to_transfer_queue ? upload_layout : resource->resting_layout);
    image.srcQueueFamilyIndex =
        to_transfer_queue ? adapter->graphics_family : adapter->transfer_family;
    image.dstQueueFamilyIndex =
        to_transfer_queue ? adapter->transfer_family : adapter->graphics_family;
    if (resource->image) {
        lvk_record_image_barrier(device, commands, &image);
        return;
    }
    VkBufferMemoryBarrier2 buffer = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER_2,
        .srcStageMask = from.stages,
        .srcAccessMask = from.access,
        .dstStageMask = to.stages,
        .dstAccessMask = to.access,
        .srcQueueFamilyIndex = image.srcQueueFamilyIndex,
        .dstQueueFamilyIndex = image.dstQueueFamilyIndex,
        .buffer = resource->buffer,
        .size = VK_WHOLE_SIZE,
    };
    VkDependencyInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
        .bufferMemoryBarrierCount = 1,
        .pBufferMemoryBarriers = &buffer,
    };
    device->vk.CmdPipelineBarrier2(commands, &info);
}

void lvk_acquire_from_transfer_queue(lum_device *device, lvk_resource *resource) {
    lvk_batch *batch = device->timeline.open;
    record_ownership_barrier(device, batch->graphics.commands, resource, false, nothing,
                             everything);
    if (batch->awaited_transfer < resource->transfer_serial) {
        batch->awaited_transfer = resource->transfer_serial;
    }
    resource->transfer_serial = 0;
    resource->history = (lvk_history){.reads = everything.stages};
}

static void release_to_transfer_queue(lum_device *device, lvk_resource *resource) {
    lvk_batch *batch = device->timeline.open;
    if (resource->transfer_serial) {
        lvk_acquire_from_transfer_queue(device, resource);
    }
    record_ownership_barrier(device, batch->graphics.commands, resource, true,
                             (lvk_scope){everything.stages, VK_ACCESS_2_MEMORY_WRITE_BIT}, nothing);
    record_ownership_barrier(device, batch->transfer.commands, resource, true, nothing,
                             LVK_TRANSFER_WRITE);
    resource->layout = resource->resting_layout;
    resource->transfer_serial = resource->object.last_use = device->timeline.serial;
    resource->next_upload = batch->uploads;
    batch->uploads = resource;
}

lum_result lvk_prepare_upload(lum_device *device, lvk_resource *resource, bool on_transfer_queue,
                              VkCommandBuffer *commands) {
    lvk_batch *batch = device->timeline.open;
    if (!on_transfer_queue) {
        lvk_use_for_transfer(device, NULL, resource);
        *commands = batch->graphics.commands;
        return LUM_OK;
    }
    if (batch->transfer.state == LVK_UNUSED) {
        LVK_TRY(
            lvk_command_buffer_begin(device, &batch->transfer, device->adapter.transfer_family));
    }
    *commands = batch->transfer.commands;
    if (resource->transfer_serial == device->timeline.serial) {
        lvk_record_barrier(device, *commands, LVK_TRANSFER_WRITE, LVK_TRANSFER_WRITE);
    } else {
        release_to_transfer_queue(device, resource);
    }
    return LUM_OK;
}

void lvk_transfer_queue_end_batch(lum_device *device) {
    const lvk_batch *batch = device->timeline.open;
    for (const lvk_resource *resource = batch->uploads; resource;
         resource = resource->next_upload) {
        record_ownership_barrier(device, batch->transfer.commands, resource, false,
                                 LVK_TRANSFER_WRITE, nothing);
    }
}
