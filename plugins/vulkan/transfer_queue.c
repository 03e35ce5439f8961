#include "transfer_queue.h"

#include "device.h"

static const vk_scope nothing = {0};
static const vk_scope everything = {VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
                                    VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT};

bool vk_has_transfer_queue(const lum_device *device) {
    return device->adapter.transfer_family != VK_NO_FAMILY;
}

/* Records one half of a change of owner. The release has only `from`, and the acquire only `to`;
 * all else must be the same in both. */
static void hand_over(const lum_device *device, VkCommandBuffer commands,
                      const vk_resource *resource, bool outward, vk_scope from, vk_scope to) {
    const vk_adapter *adapter = &device->adapter;
    VkImageLayout lent = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    VkImageMemoryBarrier2 image = vk_image_barrier(
        resource, from, to, outward ? resource->layout : lent, outward ? lent : resource->resting);
    image.srcQueueFamilyIndex = outward ? adapter->family : adapter->transfer_family;
    image.dstQueueFamilyIndex = outward ? adapter->transfer_family : adapter->family;
    if (resource->image) {
        vk_record_image_barrier(device, commands, &image);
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

void vk_loan_take_back(lum_device *device, vk_resource *resource) {
    vk_batch *batch = device->timeline.open;
    hand_over(device, batch->graphics.commands, resource, false, nothing, everything);
    if (batch->awaited_transfer < resource->loan) {
        batch->awaited_transfer = resource->loan;
    }
    resource->loan = 0;
    resource->history = (vk_history){.reads = everything.stages};
}

static void lend_out(lum_device *device, vk_resource *resource) {
    vk_batch *batch = device->timeline.open;
    if (resource->loan) {
        vk_loan_take_back(device, resource);
    }
    hand_over(device, batch->graphics.commands, resource, true,
              (vk_scope){everything.stages, VK_ACCESS_2_MEMORY_WRITE_BIT}, nothing);
    hand_over(device, batch->transfer.commands, resource, true, nothing, VK_TRANSFER_WRITE);
    resource->layout = resource->resting;
    resource->loan = resource->object.last_use = device->timeline.serial;
    resource->next_loan = batch->loans;
    batch->loans = resource;
}

lum_result vk_upload_to(lum_device *device, vk_resource *resource, bool lend,
                        VkCommandBuffer *commands) {
    vk_batch *batch = device->timeline.open;
    if (!lend) {
        vk_use_for_transfer(device, NULL, resource);
        *commands = batch->graphics.commands;
        return LUM_OK;
    }
    if (batch->transfer.phase == VK_UNUSED) {
        VK_TRY(vk_recording_begin(device, &batch->transfer, device->adapter.transfer_family));
    }
    *commands = batch->transfer.commands;
    if (resource->loan == device->timeline.serial) {
        vk_record_barrier(device, *commands, VK_TRANSFER_WRITE, VK_TRANSFER_WRITE);
    } else {
        lend_out(device, resource);
    }
    return LUM_OK;
}

void vk_loans_end_batch(lum_device *device) {
    const vk_batch *batch = device->timeline.open;
    for (const vk_resource *resource = batch->loans; resource; resource = resource->next_loan) {
        hand_over(device, batch->transfer.commands, resource, false, VK_TRANSFER_WRITE, nothing);
    }
}
