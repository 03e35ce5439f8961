#include "device.h"
#include "submission/transfer_queue.h"

/* These bound the memory of a program that never ends a frame. */
enum { CALL_WEIGHT = 1 << 10, BATCH_WEIGHT = 64 << 20, WEIGHT_IN_FLIGHT = 256 << 20 };

static lum_result start_queue(lum_device *device, uint32_t family, lvk_queue *queue) {
    VkSemaphoreTypeCreateInfo type = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
        .semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE,
    };
    VkSemaphoreCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, .pNext = &type};
    device->vk.GetDeviceQueue(device->handle, family, 0, &queue->handle);
    return LVK_CREATE(device, Semaphore, &info, &queue->progress);
}

lum_result lvk_timeline_start(lum_device *device) {
    lvk_timeline *timeline = &device->timeline;
    timeline->serial = 1;
    for (size_t i = 0; i < LVK_BATCHES; i++) {
        timeline->batches[i].next = timeline->spare;
        timeline->spare = &timeline->batches[i];
    }
    if (device->adapter.transfer_family != LVK_NO_FAMILY) {
        LVK_TRY(start_queue(device, device->adapter.transfer_family, &timeline->transfer));
    }
    return start_queue(device, device->adapter.family, &timeline->graphics);
}

static void recycle(lum_device *device, uint64_t serial) {
    lvk_timeline *timeline = &device->timeline;
    while (timeline->finished < serial) {
        lvk_batch *batch = timeline->by_serial[++timeline->finished % LVK_BATCHES];
        while (batch->garbage) {
            lvk_object *object = batch->garbage;
            batch->garbage = object->next;
            object->free(device, object);
        }
        timeline->weight -= batch->weight;
        batch->next = timeline->spare;
        timeline->spare = batch;
    }
    lvk_staging_trim(device, LVK_STAGING_PATIENCE);
}

/* From here on the open batch counts as sent. */
static void advance(lum_device *device) {
    lvk_timeline *timeline = &device->timeline;
    timeline->weight += timeline->open->weight;
    timeline->open = NULL;
    timeline->serial++;
}

static lum_result fail_lost(lum_device *device) {
    return LVK_FAIL(device, LUM_ERROR_DEVICE_LOST, "the device is lost");
}

lum_result lvk_recording_begin(lum_device *device, lvk_recording *recording, uint32_t family) {
    if (recording->pool) {
        LVK_TRY(LVK_CALL(device, ResetCommandPool, recording->pool, 0));
    } else {
        VkCommandPoolCreateInfo pool = {
            .sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
            .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
            .queueFamilyIndex = family,
        };
        LVK_TRY(LVK_CREATE(device, CommandPool, &pool, &recording->pool));
    }
    if (!recording->commands) {
        VkCommandBufferAllocateInfo one = {
            .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
            .commandPool = recording->pool,
            .commandBufferCount = 1,
        };
        VkCommandBuffer made = VK_NULL_HANDLE;
        LVK_TRY(LVK_CALL(device, AllocateCommandBuffers, &one, &made));
        recording->commands = made;
    }
    VkCommandBufferBeginInfo once = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
        .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT,
    };
    LVK_TRY(lvk_check(device, device->vk.BeginCommandBuffer(recording->commands, &once),
                      "vkBeginCommandBuffer"));
    recording->phase = LVK_RECORDING;
    return LUM_OK;
}

static lum_result open_batch(lum_device *device) {
    lvk_timeline *timeline = &device->timeline;
    while (!timeline->spare || timeline->weight > WEIGHT_IN_FLIGHT) {
        LVK_TRY(lvk_wait(device, timeline->finished + 1, UINT64_MAX));
    }
    lvk_batch *batch = timeline->spare;
    LVK_TRY(lvk_recording_begin(device, &batch->graphics, device->adapter.family));
    timeline->spare = batch->next;
    *batch = (lvk_batch){
        .graphics = batch->graphics,
        .transfer = {batch->transfer.pool, batch->transfer.commands, LVK_UNUSED},
        .acquired = batch->acquired,
    };
    timeline->open = timeline->by_serial[timeline->serial % LVK_BATCHES] = batch;
    timeline->commands = batch->graphics.commands;
    return LUM_OK;
}

lum_result lvk_begin(lum_device *device) {
    lvk_timeline *timeline = &device->timeline;
    const lvk_batch *open = timeline->open;
    if (device->lost) {
        return fail_lost(device);
    }
    if (open && (open->graphics.phase != LVK_RECORDING || open->weight > BATCH_WEIGHT ||
                 device->barriers.needs_loan)) {
        LVK_TRY(lvk_flush(device));
    }
    LVK_TRY(timeline->open ? LUM_OK : open_batch(device));
    timeline->open->weight += CALL_WEIGHT;
    return LUM_OK;
}

/* Commands that the driver could not record belong to calls that have succeeded. */
static lum_result end_recording(lum_device *device, lvk_recording *recording) {
    VkResult result = device->vk.EndCommandBuffer(recording->commands);
    recording->phase = LVK_RECORDED;
    if (result != VK_SUCCESS && result != VK_ERROR_DEVICE_LOST) {
        device->lost = true;
        return LVK_FAIL(device, LUM_ERROR_DEVICE_LOST,
                        "the driver ran out of memory for commands and dropped them, so the "
                        "device's contents are lost (vkEndCommandBuffer gave %d)",
                        result);
    }
    return lvk_check(device, result, "vkEndCommandBuffer");
}

static VkSemaphoreSubmitInfo point(VkSemaphore semaphore, uint64_t value) {
    return (VkSemaphoreSubmitInfo){
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
        .semaphore = semaphore,
        .value = value,
        .stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
    };
}

static lum_result submit(lum_device *device, const lvk_queue *queue, lvk_recording *recording,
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
    LVK_TRY(lvk_check(device, device->vk.QueueSubmit2(queue->handle, 1, &info, VK_NULL_HANDLE),
                      "vkQueueSubmit2"));
    recording->phase = LVK_SENT;
    return LUM_OK;
}

static lum_result submit_graphics(lum_device *device, lvk_batch *batch) {
    const lvk_timeline *timeline = &device->timeline;
    VkSemaphoreSubmitInfo waits[2];
    uint32_t count = 0;
    if (batch->awaited_transfer) {
        waits[count++] = point(timeline->transfer.progress, batch->awaited_transfer);
    }
    if (batch->presentable) {
        waits[count] = point(batch->acquired, 0);
        waits[count++].stageMask = LVK_PRESENT_STAGE;
    }
    return submit(device, &timeline->graphics, &batch->graphics, waits, count, batch->presentable);
}

lum_result lvk_flush(lum_device *device) {
    lvk_timeline *timeline = &device->timeline;
    lvk_batch *batch = timeline->open;
    if (device->lost || !batch) {
        return device->lost ? fail_lost(device) : LUM_OK;
    }
    if (batch->graphics.phase == LVK_RECORDING) {
        lvk_barriers_end_batch(device);
        LVK_TRY(end_recording(device, &batch->graphics));
    }
    if (batch->transfer.phase == LVK_RECORDING) {
        lvk_loans_end_batch(device);
        LVK_TRY(end_recording(device, &batch->transfer));
    }
    LVK_TRY(batch->graphics.phase == LVK_RECORDED ? submit_graphics(device, batch) : LUM_OK);
    if (batch->transfer.phase == LVK_RECORDED) {
        VkSemaphoreSubmitInfo released = point(timeline->graphics.progress, timeline->serial);
        LVK_TRY(
            submit(device, &timeline->transfer, &batch->transfer, &released, 1, VK_NULL_HANDLE));
    }
    advance(device);
    return LUM_OK;
}

/* The last batch up to `serial` that still has transfers under way, or 0. */
static uint64_t last_transfer(const lvk_timeline *timeline, uint64_t serial) {
    for (; serial > timeline->finished; serial--) {
        if (timeline->by_serial[serial % LVK_BATCHES]->transfer.phase == LVK_SENT) {
            return serial;
        }
    }
    return 0;
}

lum_result lvk_wait(lum_device *device, uint64_t serial, uint64_t nanoseconds) {
    const lvk_timeline *timeline = &device->timeline;
    LVK_TRY(serial == timeline->serial || device->lost ? lvk_flush(device) : LUM_OK);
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
    LVK_TRY(lvk_check(device, result, "vkWaitSemaphores"));
    recycle(device, serial);
    return LUM_OK;
}

lum_result lvk_timeline_finish(lum_device *device) {
    LVK_TRY(lvk_flush(device));
    return lvk_wait(device, device->timeline.serial - 1, UINT64_MAX);
}

/* It recycles no more than it waits for, so a steady load needs the same memory in every frame,
 * however fast the device is. */
lum_result lvk_timeline_end_frame(lum_device *device) {
    lvk_timeline *timeline = &device->timeline;
    LVK_TRY(lvk_flush(device));
    uint64_t previous = timeline->last_frame;
    timeline->last_frame = timeline->serial - 1;
    return lvk_wait(device, previous, UINT64_MAX);
}

void lvk_timeline_drain(lum_device *device) {
    lvk_timeline *timeline = &device->timeline;
    if (!device->lost && lvk_flush(device) != LUM_OK) {
        device->lost = true;
    }
    if (timeline->open) {
        lvk_barriers_abandon(device);
        advance(device);
    }
    VkResult result = device->vk.DeviceWaitIdle(device->handle);
    if (result != VK_SUCCESS && result != VK_ERROR_DEVICE_LOST) {
        result = device->vk.DeviceWaitIdle(device->handle); /* it lacked memory to wait with */
    }
    device->lost |= result != VK_SUCCESS;
    recycle(device, timeline->serial ? timeline->serial - 1 : 0);
}

void lvk_release(lum_device *device, lvk_object *object, uint64_t bytes) {
    lvk_timeline *timeline = &device->timeline;
    if (object->last_use <= timeline->finished) {
        object->free(device, object);
        return;
    }
    lvk_batch *batch = timeline->by_serial[object->last_use % LVK_BATCHES];
    object->next = batch->garbage;
    batch->garbage = object;
    batch->weight += bytes;
    timeline->weight += batch == timeline->open ? 0 : bytes;
}

void lvk_timeline_stop(lum_device *device) {
    lvk_timeline *timeline = &device->timeline;
    lvk_timeline_drain(device);
    for (size_t i = 0; i < LVK_BATCHES; i++) {
        LVK_DESTROY(device, CommandPool, timeline->batches[i].graphics.pool);
        LVK_DESTROY(device, CommandPool, timeline->batches[i].transfer.pool);
        LVK_DESTROY(device, Semaphore, timeline->batches[i].acquired);
    }
    LVK_DESTROY(device, Semaphore, timeline->graphics.progress);
    LVK_DESTROY(device, Semaphore, timeline->transfer.progress);
}
