#include "device.h"
#include "submission/transfer_queue.h"

#define WRITES                                                                                     \
    (VK_ACCESS_2_SHADER_WRITE_BIT | VK_ACCESS_2_TRANSFER_WRITE_BIT |                               \
     VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT)

static lvk_scope joined(lvk_scope a, lvk_scope b) {
    return (lvk_scope){a.stages | b.stages, a.access | b.access};
}

void lvk_will_use(lum_device *device, const lvk_resource *resource) {
    device->barriers.needs_new_batch |= resource->transfer_serial == device->timeline.serial;
}

lum_result lvk_batch_begin_using(lum_device *device, const lvk_resource *first,
                                 const lvk_resource *second) {
    lvk_will_use(device, first);
    lvk_will_use(device, second ? second : first);
    return lvk_batch_begin(device);
}

VkImageMemoryBarrier2 lvk_image_barrier(const lvk_resource *image, lvk_scope from, lvk_scope to,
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

static void record(const lum_device *device, VkCommandBuffer commands, lvk_scope from, lvk_scope to,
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

void lvk_record_image_barrier(const lum_device *device, VkCommandBuffer commands,
                              const VkImageMemoryBarrier2 *barrier) {
    record(device, commands, (lvk_scope){0}, (lvk_scope){0}, barrier, 1);
}

void lvk_record_barrier(const lum_device *device, VkCommandBuffer commands, lvk_scope from,
                        lvk_scope to) {
    record(device, commands, from, to, NULL, 0);
}

void lvk_barriers_flush(lum_device *device) {
    lvk_barriers *barriers = &device->barriers;
    if (barriers->from.stages || barriers->image_count) {
        record(device, device->timeline.commands, barriers->from, barriers->to, barriers->images,
               barriers->image_count);
        barriers->from = barriers->to = (lvk_scope){0};
        barriers->image_count = 0;
    }
}

static void add_barrier(lvk_barriers *barriers, lvk_scope from, lvk_scope to) {
    if (from.stages) {
        barriers->from = joined(barriers->from, from);
        barriers->to = joined(barriers->to, to);
    }
}

static void change_layout(lum_device *device, lvk_resource *image, lvk_scope from, lvk_scope to,
                          VkImageLayout layout) {
    lvk_barriers *barriers = &device->barriers;
    if (barriers->image_count == LUM_COUNT(barriers->images)) {
        lvk_barriers_flush(device);
    }
    barriers->images[barriers->image_count++] =
        lvk_image_barrier(image, from, to, image->layout, layout);
    image->layout = layout;
    if (!image->in_restore_list && layout != image->resting_layout) {
        image->in_restore_list = true;
        image->next_to_restore = barriers->restore_list;
        barriers->restore_list = image;
    }
}

void lvk_use(lum_device *device, lvk_resource *resource, lvk_scope scope, VkImageLayout layout) {
    lvk_history *history = &resource->history;
    resource->object.last_use = device->timeline.serial;
    if (resource->transfer_serial) {
        lvk_acquire_from_transfer_queue(device, resource);
    }
    lvk_scope everything = {history->write.stages | history->reads, history->write.access};
    bool transitions = resource->image && layout != resource->layout;
    if (transitions) {
        change_layout(device, resource, everything, scope, layout);
    }
    if (scope.access & WRITES) {
        add_barrier(&device->barriers, transitions ? (lvk_scope){0} : everything, scope);
        *history = (lvk_history){.write = {scope.stages, scope.access & WRITES}};
    } else if (transitions) {
        /* The transition counts as a write, which its own barrier makes visible to `scope`. */
        *history = (lvk_history){{scope.stages, 0}, scope, scope.stages};
    } else {
        if ((scope.stages & ~history->visible.stages) | (scope.access & ~history->visible.access)) {
            history->visible = joined(history->visible, scope);
            add_barrier(&device->barriers, history->write, history->visible);
        }
        history->reads |= scope.stages;
    }
}

void lvk_use_for_transfer(lum_device *device, lvk_resource *from, lvk_resource *to) {
    if (from && from == to) {
        lvk_use(device, to, joined(LVK_TRANSFER_READ, LVK_TRANSFER_WRITE), to->layout);
    } else {
        if (from) {
            lvk_use(device, from, LVK_TRANSFER_READ, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
        }
        if (to) {
            lvk_use(device, to, LVK_TRANSFER_WRITE, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
        }
    }
    lvk_barriers_flush(device);
}

void lvk_barriers_abandon(lum_device *device) {
    device->barriers = (lvk_barriers){0};
}

void lvk_barriers_end_batch(lum_device *device) {
    lvk_barriers *barriers = &device->barriers;
    lvk_scope sampling = {device->adapter.graphics_shaders | VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT,
                          VK_ACCESS_2_SHADER_READ_BIT};
    for (; barriers->restore_list;
         barriers->restore_list = barriers->restore_list->next_to_restore) {
        lvk_resource *image = barriers->restore_list;
        image->in_restore_list = false;
        if (image->resting_layout && image->layout != image->resting_layout) {
            lvk_use(device, image, sampling, image->resting_layout);
        }
    }
    if (device->timeline.open->host_reads) {
        add_barrier(barriers, LVK_TRANSFER_WRITE,
                    (lvk_scope){VK_PIPELINE_STAGE_2_HOST_BIT, VK_ACCESS_2_HOST_READ_BIT});
    }
    lvk_barriers_flush(device);
    barriers->needs_new_batch = false;
}
