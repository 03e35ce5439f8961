#include "submission/transfer_queue.h"

#include "device.h"

static const lvk_scope nothing = {0};
static const lvk_scope everything = {VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
                                     VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT};

bool lvk_has_transfer_queue(const lum_device *device) {
    return device->adapter.transfer_family != LVK_NO_FAMILY;
}

/* Records one half of a change of owner. The release has only `from`, and the acquire only `to`;
 * all else must be the same in both. */
static void hand_over(const lum_device *device, VkCommandBuffer commands,
                      const lvk_resource *resource, bool outward, lvk_scope from, lvk_scope to) {
    const lvk_adapter *adapter = &device->adapter;
    VkImageLayout lent = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    VkImageMemoryBarrier2 image = lvk_image_barrier(
        resource, from, to, outward ? resource->layout : lent, outward ? lent : resource->resting);
    image.srcQueueFamilyIndex = outward ? adapter->family : adapter->transfer_family;
    image.dstQueueFamilyIndex = outward ? adapter->transfer_family : adapter->family;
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

void lvk_loan_take_back(lum_device *device, lvk_resource *resource) {
    lvk_batch *batch = device->timeline.open;
    hand_over(device, batch->graphics.commands, resource, false, nothing, everything);
    if (batch->awaited_transfer < resource->loan) {
        batch->awaited_transfer = resource->loan;
    }
    resource->loan = 0;
    resource->history = (lvk_history){.reads = everything.stages};
}

static void lend_out(lum_device *device, lvk_resource *resource) {
    lvk_batch *batch = device->timeline.open;
    if (resource->loan) {
        lvk_loan_take_back(device, resource);
    }
    hand_over(device, batch->graphics.commands, resource, true,
              (lvk_scope){everything.stages, VK_ACCESS_2_MEMORY_WRITE_BIT}, nothing);
    hand_over(device, batch->transfer.commands, resource, true, nothing, LVK_TRANSFER_WRITE);
    resource->layout = resource->resting;
    resource->loan = resource->object.last_use = device->timeline.serial;
    resource->next_loan = batch->loans;
    batch->loans = resource;
}

lum_result lvk_upload_to(lum_device *device, lvk_resource *resource, bool lend,
                         VkCommandBuffer *commands) {
    lvk_batch *batch = device->timeline.open;
    if (!lend) {
        lvk_use_for_transfer(device, NULL, resource);
        *commands = batch->graphics.commands;
        return LUM_OK;
    }
    if (batch->transfer.phase == LVK_UNUSED) {
        LVK_TRY(lvk_recording_begin(device, &batch->transfer, device->adapter.transfer_family));
    }
    *commands = batch->transfer.commands;
    if (resource->loan == device->timeline.serial) {
        lvk_record_barrier(device, *commands, LVK_TRANSFER_WRITE, LVK_TRANSFER_WRITE);
    } else {
        lend_out(device, resource);
    }
    return LUM_OK;
}

void lvk_loans_end_batch(lum_device *device) {
    const lvk_batch *batch = device->timeline.open;
    for (const lvk_resource *resource = batch->loans; resource; resource = resource->next_loan) {
        hand_over(device, batch->transfer.commands, resource, false, LVK_TRANSFER_WRITE, nothing);
    }
}
