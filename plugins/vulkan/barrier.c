#include "device.h"
#include "transfer_queue.h"

#define WRITES                                                                                     \
    (VK_ACCESS_2_SHADER_WRITE_BIT | VK_ACCESS_2_TRANSFER_WRITE_BIT |                               \
     VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT)

static vk_scope joined(vk_scope a, vk_scope b) {
    return (vk_scope){a.stages | b.stages, a.access | b.access};
}

void vk_expect(lum_device *device, const vk_resource *resource) {
    device->barriers.needs_loan |= resource->loan == device->timeline.serial;
}

lum_result vk_begin_with(lum_device *device, const vk_resource *first, const vk_resource *second) {
    vk_expect(device, first);
    vk_expect(device, second ? second : first);
    return vk_begin(device);
}

VkImageMemoryBarrier2 vk_image_barrier(const vk_resource *image, vk_scope from, vk_scope to,
                                       VkImageLayout old_layout, VkImageLayout new_layout) {
    return (VkImageMemoryBarrier2){
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
        .srcStageMask = from.stages,
        .srcAccessMask = from.access,
        .dstStageMask = to.stages,
        .dstAccessMask = to.access,
        .oldLayout = old_layout,
        .newLayout = new_layout,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = image->image,
        .subresourceRange = {image->aspects, 0, VK_REMAINING_MIP_LEVELS, 0,
                             VK_REMAINING_ARRAY_LAYERS},
    };
}

static void record(const lum_device *device, VkCommandBuffer commands, vk_scope from, vk_scope to,
                   const VkImageMemoryBarrier2 *images, uint32_t image_count) {
    VkMemoryBarrier2 memory = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
        .srcStageMask = from.stages,
        .srcAccessMask = from.access,
        .dstStageMask = to.stages,
        .dstAccessMask = to.access,
    };
    VkDependencyInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
        .memoryBarrierCount = from.stages ? 1 : 0,
        .pMemoryBarriers = &memory,
        .imageMemoryBarrierCount = image_count,
        .pImageMemoryBarriers = images,
    };
    device->vk.CmdPipelineBarrier2(commands, &info);
}

void vk_record_image_barrier(const lum_device *device, VkCommandBuffer commands,
                             const VkImageMemoryBarrier2 *barrier) {
    record(device, commands, (vk_scope){0}, (vk_scope){0}, barrier, 1);
}

void vk_record_barrier(const lum_device *device, VkCommandBuffer commands, vk_scope from,
                       vk_scope to) {
    record(device, commands, from, to, NULL, 0);
}

void vk_barriers_send(lum_device *device) {
    vk_barriers *barriers = &device->barriers;
    if (barriers->from.stages || barriers->image_count) {
        record(device, device->timeline.commands, barriers->from, barriers->to, barriers->images,
               barriers->image_count);
        barriers->from = barriers->to = (vk_scope){0};
        barriers->image_count = 0;
    }
}

static void add_barrier(vk_barriers *barriers, vk_scope from, vk_scope to) {
    if (from.stages) {
        barriers->from = joined(barriers->from, from);
        barriers->to = joined(barriers->to, to);
    }
}

static void change_layout(lum_device *device, vk_resource *image, vk_scope from, vk_scope to,
                          VkImageLayout layout) {
    vk_barriers *barriers = &device->barriers;
    if (barriers->image_count == LUM_COUNT(barriers->images)) {
        vk_barriers_send(device);
    }
    barriers->images[barriers->image_count++] =
        vk_image_barrier(image, from, to, image->layout, layout);
    image->layout = layout;
    if (!image->away && layout != image->resting) {
        image->away = true;
        image->next_away = barriers->away;
        barriers->away = image;
    }
}

void vk_use(lum_device *device, vk_resource *resource, vk_scope scope, VkImageLayout layout) {
    vk_history *history = &resource->history;
    resource->object.last_use = device->timeline.serial;
    if (resource->loan) {
        vk_loan_take_back(device, resource);
    }
    vk_scope everything = {history->write.stages | history->reads, history->write.access};
    bool moves = resource->image && layout != resource->layout;
    if (moves) {
        change_layout(device, resource, everything, scope, layout);
    }
    if (scope.access & WRITES) {
        add_barrier(&device->barriers, moves ? (vk_scope){0} : everything, scope);
        *history = (vk_history){.write = {scope.stages, scope.access & WRITES}};
    } else if (moves) {
        *history = (vk_history){{scope.stages, 0}, scope, scope.stages};
    } else {
        if ((scope.stages & ~history->visible.stages) | (scope.access & ~history->visible.access)) {
            history->visible = joined(history->visible, scope);
            add_barrier(&device->barriers, history->write, history->visible);
        }
        history->reads |= scope.stages;
    }
}

void vk_use_for_transfer(lum_device *device, vk_resource *from, vk_resource *to) {
    if (from && from == to) {
        vk_use(device, to, joined(VK_TRANSFER_READ, VK_TRANSFER_WRITE), to->layout);
    } else {
        if (from) {
            vk_use(device, from, VK_TRANSFER_READ, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
        }
        if (to) {
            vk_use(device, to, VK_TRANSFER_WRITE, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
        }
    }
    vk_barriers_send(device);
}

void vk_barriers_abandon(lum_device *device) {
    device->barriers = (vk_barriers){0};
}

void vk_barriers_end_batch(lum_device *device) {
    vk_barriers *barriers = &device->barriers;
    vk_scope sampling = {device->adapter.graphics_shaders | VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT,
                         VK_ACCESS_2_SHADER_READ_BIT};
    for (; barriers->away; barriers->away = barriers->away->next_away) {
        vk_resource *image = barriers->away;
        image->away = false;
        if (image->resting && image->layout != image->resting) {
            vk_use(device, image, sampling, image->resting);
        }
    }
    if (device->timeline.open->host_reads) {
        add_barrier(barriers, VK_TRANSFER_WRITE,
                    (vk_scope){VK_PIPELINE_STAGE_2_HOST_BIT, VK_ACCESS_2_HOST_READ_BIT});
    }
    vk_barriers_send(device);
    barriers->needs_loan = false;
}
