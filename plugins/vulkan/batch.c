#include "device.h"
#include "transfer_queue.h"

/* These bound the memory of a program that never ends a frame. */
enum { CALL_WEIGHT = 1 << 10, BATCH_WEIGHT = 64 << 20, WEIGHT_IN_FLIGHT = 256 << 20 };

static lum_result start_queue(lum_device *device, uint32_t family, vk_queue *queue) {
    VkSemaphoreTypeCreateInfo type = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
        .semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE,
    };
    VkSemaphoreCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, .pNext = &type};
    device->vk.GetDeviceQueue(device->handle, family, 0, &queue->handle);
    return VK_CREATE(device, Semaphore, &info, &queue->progress);
}

lum_result vk_timeline_start(lum_device *device) {
    vk_timeline *timeline = &device->timeline;
    timeline->serial = 1;
    for (size_t i = 0; i < VK_BATCHES; i++) {
        timeline->batches[i].next = timeline->spare;
        timeline->spare = &timeline->batches[i];
    }
    if (device->adapter.transfer_family != VK_NO_FAMILY) {
        VK_TRY(start_queue(device, device->adapter.transfer_family, &timeline->transfer));
    }
    return start_queue(device, device->adapter.family, &timeline->graphics);
}

static void recycle(lum_device *device, uint64_t serial) {
    vk_timeline *timeline = &device->timeline;
    while (timeline->finished < serial) {
        vk_batch *batch = timeline->by_serial[++timeline->finished % VK_BATCHES];
        while (batch->garbage) {
            vk_object *object = batch->garbage;
            batch->garbage = object->next;
            object->free(device, object);
        }
        timeline->weight -= batch->weight;
        batch->next = timeline->spare;
        timeline->spare = batch;
    }
    vk_staging_trim(device, VK_STAGING_PATIENCE);
}

/* From here on the open batch counts as sent. */
static void advance(lum_device *device) {
    vk_timeline *timeline = &device->timeline;
    timeline->weight += timeline->open->weight;
    timeline->open = NULL;
    timeline->serial++;
}

static lum_result fail_lost(lum_device *device) {
    return VK_FAIL(device, LUM_ERROR_DEVICE_LOST, "the device is lost");
}

lum_result vk_recording_begin(lum_device *device, vk_recording *recording, uint32_t family) {
    if (recording->pool) {
        VK_TRY(VK_CALL(device, ResetCommandPool, recording->pool, 0));
    } else {
        VkCommandPoolCreateInfo pool = {
            .sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
            .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
            .queueFamilyIndex = family,
        };
        VK_TRY(VK_CREATE(device, CommandPool, &pool, &recording->pool));
    }
    if (!recording->commands) {
        VkCommandBufferAllocateInfo one = {
            .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
            .commandPool = recording->pool,
            .commandBufferCount = 1,
        };
        VkCommandBuffer made = VK_NULL_HANDLE;
        VK_TRY(VK_CALL(device, AllocateCommandBuffers, &one, &made));
        recording->commands = made;
    }
    VkCommandBufferBeginInfo once = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
        .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT,
    };
    VK_TRY(vk_check(device, device->vk.BeginCommandBuffer(recording->commands, &once),
                    "vkBeginCommandBuffer"));
    recording->phase = VK_RECORDING;
    return LUM_OK;
}

static lum_result open_batch(lum_device *device) {
    vk_timeline *timeline = &device->timeline;
    while (!timeline->spare || timeline->weight > WEIGHT_IN_FLIGHT) {
        VK_TRY(vk_wait(device, timeline->finished + 1, UINT64_MAX));
    }
    vk_batch *batch = timeline->spare;
    VK_TRY(vk_recording_begin(device, &batch->graphics, device->adapter.family));
    timeline->spare = batch->next;
    *batch = (vk_batch){
        .graphics = batch->graphics,
        .transfer = {batch->transfer.pool, batch->transfer.commands, VK_UNUSED},
        .acquired = batch->acquired,
    };
    timeline->open = timeline->by_serial[timeline->serial % VK_BATCHES] = batch;
    timeline->commands = batch->graphics.commands;
    return LUM_OK;
}

lum_result vk_begin(lum_device *device) {
    vk_timeline *timeline = &device->timeline;
    const vk_batch *open = timeline->open;
    if (device->lost) {
        return fail_lost(device);
    }
    if (open && (open->graphics.phase != VK_RECORDING || open->weight > BATCH_WEIGHT ||
                 device->barriers.needs_loan)) {
        VK_TRY(vk_flush(device));
    }
    VK_TRY(timeline->open ? LUM_OK : open_batch(device));
    timeline->open->weight += CALL_WEIGHT;
    return LUM_OK;
}

/* Commands that the driver could not record belong to calls that have succeeded. */
static lum_result end_recording(lum_device *device, vk_recording *recording) {
    VkResult result = device->vk.EndCommandBuffer(recording->commands);
    recording->phase = VK_RECORDED;
    if (result != VK_SUCCESS && result != VK_ERROR_DEVICE_LOST) {
        device->lost = true;
        return VK_FAIL(device, LUM_ERROR_DEVICE_LOST,
                       "the driver ran out of memory for commands and dropped them, so the "
                       "device's contents are lost (vkEndCommandBuffer gave %d)",
                       result);
    }
    return vk_check(device, result, "vkEndCommandBuffer");
}

static VkSemaphoreSubmitInfo point(VkSemaphore semaphore, uint64_t value) {
    return (VkSemaphoreSubmitInfo){
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
        .semaphore = semaphore,
        .value = value,
        .stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
    };
}

static lum_result submit(lum_device *device, const vk_queue *queue, vk_recording *recording,
                         const VkSemaphoreSubmitInfo *waits, uint32_t wait_count,
                         VkSemaphore also_signal) {
    VkSemaphoreSubmitInfo signals[] = {point(queue->progress, device->timeline.serial),
                                       point(also_signal, 0)};
    VkCommandBufferSubmitInfo commands = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
        .commandBuffer = recording->commands,
    };
    VkSubmitInfo2 info = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
        .waitSemaphoreInfoCount = wait_count,
        .pWaitSemaphoreInfos = waits,
        .commandBufferInfoCount = 1,
        .pCommandBufferInfos = &commands,
        .signalSemaphoreInfoCount = also_signal ? 2 : 1,
        .pSignalSemaphoreInfos = signals,
    };
    VK_TRY(vk_check(device, device->vk.QueueSubmit2(queue->handle, 1, &info, VK_NULL_HANDLE),
                    "vkQueueSubmit2"));
    recording->phase = VK_SENT;
    return LUM_OK;
}

static lum_result submit_graphics(lum_device *device, vk_batch *batch) {
    const vk_timeline *timeline = &device->timeline;
    VkSemaphoreSubmitInfo waits[2];
    uint32_t count = 0;
    if (batch->awaited_transfer) {
        waits[count++] = point(timeline->transfer.progress, batch->awaited_transfer);
    }
    if (batch->presentable) {
        waits[count] = point(batch->acquired, 0);
        waits[count++].stageMask = VK_PRESENT_STAGE;
    }
    return submit(device, &timeline->graphics, &batch->graphics, waits, count, batch->presentable);
}

lum_result vk_flush(lum_device *device) {
    vk_timeline *timeline = &device->timeline;
    vk_batch *batch = timeline->open;
    if (device->lost || !batch) {
        return device->lost ? fail_lost(device) : LUM_OK;
    }
    if (batch->graphics.phase == VK_RECORDING) {
        vk_barriers_end_batch(device);
        VK_TRY(end_recording(device, &batch->graphics));
    }
    if (batch->transfer.phase == VK_RECORDING) {
        vk_loans_end_batch(device);
        VK_TRY(end_recording(device, &batch->transfer));
    }
    VK_TRY(batch->graphics.phase == VK_RECORDED ? submit_graphics(device, batch) : LUM_OK);
    if (batch->transfer.phase == VK_RECORDED) {
        VkSemaphoreSubmitInfo released = point(timeline->graphics.progress, timeline->serial);
        VK_TRY(submit(device, &timeline->transfer, &batch->transfer, &released, 1, VK_NULL_HANDLE));
    }
    advance(device);
    return LUM_OK;
}

/* The last batch up to `serial` that still has transfers under way, or 0. */
static uint64_t last_transfer(const vk_timeline *timeline, uint64_t serial) {
    for (; serial > timeline->finished; serial--) {
        if (timeline->by_serial[serial % VK_BATCHES]->transfer.phase == VK_SENT) {
            return serial;
        }
    }
    return 0;
}

lum_result vk_wait(lum_device *device, uint64_t serial, uint64_t nanoseconds) {
    const vk_timeline *timeline = &device->timeline;
    VK_TRY(serial == timeline->serial || device->lost ? vk_flush(device) : LUM_OK);
    if (serial <= timeline->finished) {
        return LUM_OK;
    }
    VkSemaphore semaphores[] = {timeline->graphics.progress, timeline->transfer.progress};
    uint64_t values[] = {serial, last_transfer(timeline, serial)};
    VkSemaphoreWaitInfo info = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO,
        .semaphoreCount = values[1] ? 2 : 1,
        .pSemaphores = semaphores,
        .pValues = values,
    };
    VkResult result = device->vk.WaitSemaphores(device->handle, &info, nanoseconds);
    if (result == VK_TIMEOUT) {
        return LUM_BUSY;
    }
    VK_TRY(vk_check(device, result, "vkWaitSemaphores"));
    recycle(device, serial);
    return LUM_OK;
}

lum_result vk_timeline_finish(lum_device *device) {
    VK_TRY(vk_flush(device));
    return vk_wait(device, device->timeline.serial - 1, UINT64_MAX);
}

/* It recycles no more than it waits for, so a steady load needs the same memory in every frame,
 * however fast the device is. */
lum_result vk_timeline_end_frame(lum_device *device) {
    vk_timeline *timeline = &device->timeline;
    VK_TRY(vk_flush(device));
    uint64_t previous = timeline->last_frame;
    timeline->last_frame = timeline->serial - 1;
    return vk_wait(device, previous, UINT64_MAX);
}

void vk_timeline_drain(lum_device *device) {
    vk_timeline *timeline = &device->timeline;
    if (!device->lost && vk_flush(device) != LUM_OK) {
        device->lost = true;
    }
    if (timeline->open) {
        vk_barriers_abandon(device);
        advance(device);
    }
    VkResult result = device->vk.DeviceWaitIdle(device->handle);
    if (result != VK_SUCCESS && result != VK_ERROR_DEVICE_LOST) {
        result = device->vk.DeviceWaitIdle(device->handle); /* it lacked memory to wait with */
    }
    device->lost |= result != VK_SUCCESS;
    recycle(device, timeline->serial ? timeline->serial - 1 : 0);
}

void vk_release(lum_device *device, vk_object *object, uint64_t bytes) {
    vk_timeline *timeline = &device->timeline;
    if (object->last_use <= timeline->finished) {
        object->free(device, object);
        return;
    }
    vk_batch *batch = timeline->by_serial[object->last_use % VK_BATCHES];
    object->next = batch->garbage;
    batch->garbage = object;
    batch->weight += bytes;
    timeline->weight += batch == timeline->open ? 0 : bytes;
}

void vk_timeline_stop(lum_device *device) {
    vk_timeline *timeline = &device->timeline;
    vk_timeline_drain(device);
    for (size_t i = 0; i < VK_BATCHES; i++) {
        VK_DESTROY(device, CommandPool, timeline->batches[i].graphics.pool);
        VK_DESTROY(device, CommandPool, timeline->batches[i].transfer.pool);
        VK_DESTROY(device, Semaphore, timeline->batches[i].acquired);
    }
    VK_DESTROY(device, Semaphore, timeline->graphics.progress);
    VK_DESTROY(device, Semaphore, timeline->transfer.progress);
}
