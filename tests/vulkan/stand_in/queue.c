/* Two queue families on the one real queue. Commands leave events, and each submission plays them
 * against the rules of ownership. */
#include "parts.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_BARRIERS = 32 };

/* A use, unless the barrier names two families. */
typedef struct event {
    uint64_t resource;
    VkImageMemoryBarrier2 barrier;
} event;

static stand_in_scope barriers_so_far;

static VKAPI_ATTR void VKAPI_CALL get_queue(VkDevice device, uint32_t family, uint32_t index,
                                            VkQueue *queue) {
    real.GetDeviceQueue(device, GRAPHICS, index, queue);
    *queue = (VkQueue)((uintptr_t)*queue + family); /* so its lowest bit is the family */
}

static VKAPI_ATTR VkResult VKAPI_CALL create_pool(VkDevice device,
                                                  const VkCommandPoolCreateInfo *info,
                                                  const VkAllocationCallbacks *allocator,
                                                  VkCommandPool *pool) {
    VkCommandPoolCreateInfo graphics = *info;
    graphics.queueFamilyIndex = GRAPHICS;
    VkResult result = real.CreateCommandPool(device, &graphics, allocator, pool);
    NOTE(*pool)->family = info->queueFamilyIndex;
    return result;
}

static VKAPI_ATTR VkResult VKAPI_CALL allocate_commands(VkDevice device,
                                                        const VkCommandBufferAllocateInfo *info,
                                                        VkCommandBuffer *commands) {
    VkResult result = real.AllocateCommandBuffers(device, info, commands);
    NOTE(*commands)->family = NOTE(info->commandPool)->family;
    NOTE(*commands)->event_count = 0;
    return result;
}

static void add_event(VkCommandBuffer commands, uint64_t resource, VkImageMemoryBarrier2 barrier) {
    note *list = NOTE(commands);
    if (list->event_count == list->event_room) {
        list->event_room = 2 * list->event_room + 16;
        event *grown = realloc(list->events, list->event_room * sizeof *grown);
        if (!grown) {
            abort();
        }
        list->events = grown;
    }
    list->events[list->event_count++] = (event){resource, barrier};
}

#define USE(commands, resource)                                                                    \
    add_event(commands, (uint64_t)(resource), (VkImageMemoryBarrier2){0})

static bool changes_owner(const VkImageMemoryBarrier2 *barrier) {
    return barrier->srcQueueFamilyIndex != barrier->dstQueueFamilyIndex;
}

static void note_scope(VkCommandBuffer commands, stand_in_scope scope) {
    VkPipelineStageFlags2 allowed =
        VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT | VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    require(NOTE(commands)->family == GRAPHICS ||
                !((scope.from_stages | scope.to_stages) & ~allowed),
            "a stage that the transfer queue lacks");
    barriers_so_far.from_stages |= scope.from_stages;
    barriers_so_far.to_stages |= scope.to_stages;
    barriers_so_far.from_access |= scope.from_access;
    barriers_so_far.to_access |= scope.to_access;
}

#define SCOPE(barrier)                                                                             \
    ((stand_in_scope){(barrier).srcStageMask, (barrier).dstStageMask, (barrier).srcAccessMask,     \
                      (barrier).dstAccessMask})

/* On the real queue a release is nothing, and its acquire an ordinary barrier. */
static bool pass_on(VkCommandBuffer commands, uint64_t resource, VkImageMemoryBarrier2 *barrier) {
    add_event(commands, resource, *barrier);
    note_scope(commands, SCOPE(*barrier));
    if (!changes_owner(barrier)) {
        return true;
    }
    bool acquires = barrier->dstQueueFamilyIndex == NOTE(commands)->family;
    barrier->srcQueueFamilyIndex = barrier->dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;
    barrier->srcStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    return acquires;
}

static VKAPI_ATTR void VKAPI_CALL add_barriers(VkCommandBuffer commands,
                                               const VkDependencyInfo *info) {
    VkImageMemoryBarrier2 images[MOST_BARRIERS];
    VkDependencyInfo plain = *info;
    plain.pImageMemoryBarriers = images;
    plain.imageMemoryBarrierCount = plain.bufferMemoryBarrierCount = 0;
    for (uint32_t i = 0; i < info->memoryBarrierCount; i++) {
        note_scope(commands, SCOPE(info->pMemoryBarriers[i]));
    }
    for (uint32_t i = 0; i < info->imageMemoryBarrierCount && i < MOST_BARRIERS; i++) {
        VkImageMemoryBarrier2 *image = &images[plain.imageMemoryBarrierCount];
        *image = info->pImageMemoryBarriers[i];
        plain.imageMemoryBarrierCount += pass_on(commands, (uint64_t)image->image, image);
    }
    for (uint32_t i = 0; i < info->bufferMemoryBarrierCount; i++) {
        const VkBufferMemoryBarrier2 *buffer = &info->pBufferMemoryBarriers[i];
        VkImageMemoryBarrier2 like = {
            .srcStageMask = buffer->srcStageMask,
            .srcAccessMask = buffer->srcAccessMask,
            .dstStageMask = buffer->dstStageMask,
            .dstAccessMask = buffer->dstAccessMask,
            .srcQueueFamilyIndex = buffer->srcQueueFamilyIndex,
            .dstQueueFamilyIndex = buffer->dstQueueFamilyIndex,
        };
        require(changes_owner(&like), "the stand-in knows only buffer barriers between families");
        pass_on(commands, (uint64_t)buffer->buffer, &like);
    }
    if (!stand_in.drop_barriers) {
        real.CmdPipelineBarrier2(commands, &plain);
    }
}

static VKAPI_ATTR void VKAPI_CALL copy_buffer(VkCommandBuffer commands, VkBuffer from, VkBuffer to,
                                              uint32_t count, const VkBufferCopy *regions) {
    USE(commands, from);
    USE(commands, to);
    seen.copies[NOTE(commands)->family]++;
    real.CmdCopyBuffer(commands, from, to, count, regions);
}

static VKAPI_ATTR void VKAPI_CALL copy_to_image(VkCommandBuffer commands, VkBuffer from, VkImage to,
                                                VkImageLayout layout, uint32_t count,
                                                const VkBufferImageCopy *regions) {
    USE(commands, from);
    USE(commands, to);
    seen.copies[NOTE(commands)->family]++;
    require(NOTE(commands)->family == GRAPHICS ||
                (regions->imageSubresource.aspectMask == VK_IMAGE_ASPECT_COLOR_BIT &&
                 regions->bufferOffset % 4 == 0),
            "a copy that the transfer queue cannot do");
    real.CmdCopyBufferToImage(commands, from, to, layout, count, regions);
}

static VKAPI_ATTR void VKAPI_CALL copy_from_image(VkCommandBuffer commands, VkImage from,
                                                  VkImageLayout layout, VkBuffer to, uint32_t count,
                                                  const VkBufferImageCopy *regions) {
    USE(commands, from);
    USE(commands, to);
    seen.before_read = barriers_so_far;
    real.CmdCopyImageToBuffer(commands, from, layout, to, count, regions);
}

static VKAPI_ATTR void VKAPI_CALL bind_vertices(VkCommandBuffer commands, uint32_t first,
                                                uint32_t count, const VkBuffer *buffers,
                                                const VkDeviceSize *offsets) {
    for (uint32_t i = 0; i < count; i++) {
        USE(commands, buffers[i]);
    }
    real.CmdBindVertexBuffers(commands, first, count, buffers, offsets);
}

static VKAPI_ATTR void VKAPI_CALL begin_rendering(VkCommandBuffer commands,
                                                  const VkRenderingInfo *info) {
    require(NOTE(commands)->family == GRAPHICS, "rendering on the transfer queue");
    seen.before_rendering = barriers_so_far;
    barriers_so_far = (stand_in_scope){0};
    real.CmdBeginRendering(commands, info);
}

static VKAPI_ATTR void VKAPI_CALL draw(VkCommandBuffer commands, uint32_t count, uint32_t instances,
                                       uint32_t first, uint32_t first_instance) {
    if (!stand_in.skip_shading) {
        real.CmdDraw(commands, count, instances, first, first_instance);
    }
}

static VKAPI_ATTR void VKAPI_CALL dispatch(VkCommandBuffer commands, uint32_t x, uint32_t y,
                                           uint32_t z) {
    if (!stand_in.skip_shading) {
        real.CmdDispatch(commands, x, y, z);
    }
}

static VKAPI_ATTR void VKAPI_CALL blit(VkCommandBuffer commands, VkImage from,
                                       VkImageLayout from_layout, VkImage to,
                                       VkImageLayout to_layout, uint32_t count,
                                       const VkImageBlit *regions, VkFilter filter) {
    USE(commands, from);
    USE(commands, to);
    if (!stand_in.skip_shading) {
        real.CmdBlitImage(commands, from, from_layout, to, to_layout, count, regions, filter);
    }
}

static bool waits_for(const VkSubmitInfo2 *info, VkSemaphore semaphore, uint64_t value) {
    for (uint32_t i = 0; i < info->waitSemaphoreInfoCount; i++) {
        const VkSemaphoreSubmitInfo *wait = &info->pWaitSemaphoreInfos[i];
        if (wait->semaphore == semaphore && wait->value >= value &&
            wait->stageMask == VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT) {
            return true;
        }
    }
    return false;
}

static void acquire(note *resource, const VkImageMemoryBarrier2 *barrier, uint32_t family,
                    const VkSubmitInfo2 *info) {
    const VkImageMemoryBarrier2 *release = &resource->release;
    require(resource->released && release->dstQueueFamilyIndex == family,
            "an acquire with no release");
    require(release->oldLayout == barrier->oldLayout && release->newLayout == barrier->newLayout &&
                !memcmp(&release->subresourceRange, &barrier->subresourceRange,
                        sizeof barrier->subresourceRange),
            "an acquire that differs from its release");
    require(barrier->dstStageMask && barrier->dstAccessMask, "an acquire for no access");
    require(waits_for(info, resource->semaphore, resource->value),
            "an acquire that does not wait for its release");
    resource->released = false;
    resource->family = family;
    seen.acquires[family]++;
}

static void play(const event *happened, uint32_t family, const VkSubmitInfo2 *info) {
    note *resource = note_of(happened->resource);
    const VkImageMemoryBarrier2 *barrier = &happened->barrier;
    if (changes_owner(barrier) && barrier->dstQueueFamilyIndex == family) {
        acquire(resource, barrier, family, info);
        return;
    }
    require(resource->shared || !resource->owned ||
                (resource->family == family && !resource->released),
            "a queue uses what it does not own");
    resource->owned = true;
    resource->family = family;
    if (changes_owner(barrier)) {
        require(barrier->srcStageMask && barrier->srcAccessMask, "a release of no writes");
        resource->released = true;
        resource->release = *barrier;
        resource->semaphore = info->pSignalSemaphoreInfos[0].semaphore;
        resource->value = info->pSignalSemaphoreInfos[0].value;
        seen.releases[family]++;
    }
}

static VKAPI_ATTR VkResult VKAPI_CALL submit(VkQueue queue, uint32_t count,
                                             const VkSubmitInfo2 *info, VkFence fence) {
    uint32_t family = (uint32_t)((uintptr_t)queue % 2);
    note *commands = NOTE(info->pCommandBufferInfos[0].commandBuffer);
    require(count == 1 && commands->family == family, "commands for another family");
    for (size_t i = 0; i < commands->event_count; i++) {
        play(&commands->events[i], family, info);
    }
    commands->event_count = 0;
    seen.submits[family]++;
    if (family == GRAPHICS) {
        seen.sent = info->pSignalSemaphoreInfos[0].value;
        for (uint32_t i = 0; i < info->waitSemaphoreInfoCount; i++) {
            seen.graphics_waits += info->pWaitSemaphoreInfos[i].value != 0;
        }
    }
    return real.QueueSubmit2((VkQueue)((uintptr_t)queue - family), count, info, fence);
}

static VKAPI_ATTR VkResult VKAPI_CALL wait_for(VkDevice device, const VkSemaphoreWaitInfo *info,
                                               uint64_t nanoseconds) {
    if (stand_in.busy && nanoseconds != UINT64_MAX) {
        return VK_TIMEOUT;
    }
    seen.awaited = info->pValues[0];
    seen.transfers_awaited += info->semaphoreCount - 1;
    return real.WaitSemaphores(device, info, nanoseconds);
}

/* A lost device is idle. */
static VKAPI_ATTR VkResult VKAPI_CALL wait_idle(VkDevice device) {
    VkResult injected = inject("vkDeviceWaitIdle", true);
    seen.idle_waits++;
    VkResult result = injected && !seen.lost ? injected : real.DeviceWaitIdle(device);
    return injected ? injected : result;
}

void add_queue_fakes(void) {
    fake.GetDeviceQueue = get_queue;
    fake.CreateCommandPool = create_pool;
    fake.AllocateCommandBuffers = allocate_commands;
    fake.CmdPipelineBarrier2 = add_barriers;
    fake.CmdCopyBuffer = copy_buffer;
    fake.CmdCopyBufferToImage = copy_to_image;
    fake.CmdCopyImageToBuffer = copy_from_image;
    fake.CmdBindVertexBuffers = bind_vertices;
    fake.CmdBeginRendering = begin_rendering;
    fake.CmdDraw = draw;
    fake.CmdBlitImage = blit;
    fake.CmdDispatch = dispatch;
    fake.QueueSubmit2 = submit;
    fake.WaitSemaphores = wait_for;
    fake.DeviceWaitIdle = wait_idle;
}
