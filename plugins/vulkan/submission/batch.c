#include "device.h"
#include "submission/transfer_queue.h"

/* These bound the memory of a program that never ends a frame. */
enum { BYTES_PER_CALL = 1 << 10, MAX_BATCH_BYTES = 64 << 20, MAX_BYTES_IN_FLIGHT = 256 << 20 };

static lum_result start_queue(lum_device *device, uint32_t family, lvk_queue *queue) {
    VkSemaphoreTypeCreateInfo type = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
        .semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE,
    };
    VkSemaphoreCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, .pNext = &type};
    device->vk.GetDeviceQueue(device->handle, family, 0, &queue->handle);
    return LVK_CREATE(device, Semaphore, &info, &queue->semaphore);
}

lum_result lvk_timeline_start(lum_device *device) {
    lvk_timeline *timeline = &device->timeline;
    timeline->serial = 1;
    for (size_t i = 0; i < LVK_MAX_BATCHES; i++) {
        timeline->batches[i].next = timeline->spare;
        timeline->spare = &timeline->batches[i];
    }
    if (device->adapter.transfer_family != LVK_NO_FAMILY) {
        LVK_TRY(start_queue(device, device->adapter.transfer_family, &timeline->transfer));
    }
    return start_queue(device, device->adapter.graphics_family, &timeline->graphics);
}

static void recycle(lum_device *device, uint64_t serial) {
    lvk_timeline *timeline = &device->timeline;
    while (timeline->completed < serial) {
        lvk_batch *batch = timeline->by_serial[++timeline->completed % LVK_MAX_BATCHES];
        while (batch->garbage) {
            lvk_object *object = batch->garbage;
            batch->garbage = object->next;
            object->free(device, object);
        }
        timeline->retained_bytes -= batch->retained_bytes;
        batch->next = timeline->spare;
        timeline->spare = batch;
    }
    lvk_staging_trim(device, LVK_STAGING_IDLE_BATCHES);
}

/* Moves the open batch into flight. */
static void move_into_flight(lum_device *device) {
    lvk_timeline *timeline = &device->timeline;
    timeline->retained_bytes += timeline->open->retained_bytes;
    timeline->open = NULL;
    timeline->serial++;
}

static lum_result fail_lost(lum_device *device) {
    return LVK_FAIL(device, LUM_ERROR_DEVICE_LOST, "the device is lost");
}

lum_result lvk_command_buffer_begin(lum_device *device, lvk_command_buffer *buffer,
                                    uint32_t family) {
    if (buffer->pool) {
        LVK_TRY(LVK_CALL(device, ResetCommandPool, buffer->pool, 0));
    } else {
        VkCommandPoolCreateInfo pool = {
            .sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
            .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
            .queueFamilyIndex = family,
        };
        LVK_TRY(LVK_CREATE(device, CommandPool, &pool, &buffer->pool));
    }
    if (!buffer->commands) {
        VkCommandBufferAllocateInfo allocate_info = {
            .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
            .commandPool = buffer->pool,
            .commandBufferCount = 1,
        };
        VkCommandBuffer made = VK_NULL_HANDLE;
        LVK_TRY(LVK_CALL(device, AllocateCommandBuffers, &allocate_info, &made));
        buffer->commands = made;
    }
    VkCommandBufferBeginInfo begin_info = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
        .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT,
    };
    LVK_TRY(lvk_check(device, device->vk.BeginCommandBuffer(buffer->commands, &begin_info),
                      "vkBeginCommandBuffer"));
    buffer->state = LVK_RECORDING;
    return LUM_OK;
}

static lum_result open_batch(lum_device *device) {
    lvk_timeline *timeline = &device->timeline;
    while (!timeline->spare || timeline->retained_bytes > MAX_BYTES_IN_FLIGHT) {
        LVK_TRY(lvk_batch_wait(device, timeline->completed + 1, UINT64_MAX));
    }
    lvk_batch *batch = timeline->spare;
    LVK_TRY(lvk_command_buffer_begin(device, &batch->graphics, device->adapter.graphics_family));
    timeline->spare = batch->next;
    *batch = (lvk_batch){
        .graphics = batch->graphics,
        .transfer = {batch->transfer.pool, batch->transfer.commands, LVK_UNUSED},
        .image_acquired = batch->image_acquired,
    };
    timeline->open = timeline->by_serial[timeline->serial % LVK_MAX_BATCHES] = batch;
    timeline->commands = batch->graphics.commands;
    return LUM_OK;
}

lum_result lvk_batch_begin(lum_device *device) {
    lvk_timeline *timeline = &device->timeline;
    const lvk_batch *open = timeline->open;
    if (device->lost) {
        return fail_lost(device);
    }
    if (open && (open->graphics.state != LVK_RECORDING || open->retained_bytes > MAX_BATCH_BYTES ||
                 device->barriers.needs_new_batch)) {
        LVK_TRY(lvk_batch_submit(device));
    }
    if (!timeline->open) {
        LVK_TRY(open_batch(device));
    }
    timeline->open->retained_bytes += BYTES_PER_CALL;
    return LUM_OK;
}

/* A failure here loses the commands of calls that have already reported success, so it is treated
 * as a lost device. */
static lum_result end_recording(lum_device *device, lvk_command_buffer *buffer) {
    VkResult result = device->vk.EndCommandBuffer(buffer->commands);
    buffer->state = LVK_EXECUTABLE;
    if (result != VK_SUCCESS && result != VK_ERROR_DEVICE_LOST) {
        device->lost = true;
        return LVK_FAIL(device, LUM_ERROR_DEVICE_LOST,
                        "the driver ran out of memory for commands and dropped them, so the "
                        "device's contents are lost (vkEndCommandBuffer gave %d)",
                        result);
    }
    return lvk_check(device, result, "vkEndCommandBuffer");
}

static VkSemaphoreSubmitInfo semaphore_info(VkSemaphore semaphore, uint64_t value) {
    return (VkSemaphoreSubmitInfo){
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
        .semaphore = semaphore,
        .value = value,
        .stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
    };
}

static lum_result submit(lum_device *device, const lvk_queue *queue, lvk_command_buffer *buffer,
                         const VkSemaphoreSubmitInfo *waits, uint32_t wait_count,
                         VkSemaphore also_signal) {
    VkSemaphoreSubmitInfo signals[] = {semaphore_info(queue->semaphore, device->timeline.serial),
                                       semaphore_info(also_signal, 0)};
    VkCommandBufferSubmitInfo commands = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
        .commandBuffer = buffer->commands,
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
    buffer->state = LVK_SUBMITTED;
    return LUM_OK;
}

static lum_result submit_graphics(lum_device *device, lvk_batch *batch) {
    const lvk_timeline *timeline = &device->timeline;
    VkSemaphoreSubmitInfo waits[2];
    uint32_t count = 0;
    if (batch->awaited_transfer) {
        waits[count++] = semaphore_info(timeline->transfer.semaphore, batch->awaited_transfer);
    }
    if (batch->render_finished) {
        waits[count] = semaphore_info(batch->image_acquired, 0);
        waits[count++].stageMask = LVK_PRESENT_STAGE;
    }
    return submit(device, &timeline->graphics, &batch->graphics, waits, count,
                  batch->render_finished);
}

lum_result lvk_batch_submit(lum_device *device) {
    lvk_timeline *timeline = &device->timeline;
    lvk_batch *batch = timeline->open;
    if (device->lost || !batch) {
        return device->lost ? fail_lost(device) : LUM_OK;
    }
    if (batch->graphics.state == LVK_RECORDING) {
        lvk_barriers_end_batch(device);
        LVK_TRY(end_recording(device, &batch->graphics));
    }
    if (batch->transfer.state == LVK_RECORDING) {
        lvk_transfer_queue_end_batch(device);
        LVK_TRY(end_recording(device, &batch->transfer));
    }
    if (batch->graphics.state == LVK_EXECUTABLE) {
        LVK_TRY(submit_graphics(device, batch));
    }
    if (batch->transfer.state == LVK_EXECUTABLE) {
        VkSemaphoreSubmitInfo released =
            semaphore_info(timeline->graphics.semaphore, timeline->serial);
        LVK_TRY(
            submit(device, &timeline->transfer, &batch->transfer, &released, 1, VK_NULL_HANDLE));
    }
    move_into_flight(device);
    return LUM_OK;
}

/* The serial of the last batch in flight, up to `serial`, that uses the transfer queue; or 0. */
static uint64_t last_transfer(const lvk_timeline *timeline, uint64_t serial) {
    for (; serial > timeline->completed; serial--) {
        if (timeline->by_serial[serial % LVK_MAX_BATCHES]->transfer.state == LVK_SUBMITTED) {
            return serial;
        }
    }
    return 0;
}

lum_result lvk_batch_wait(lum_device *device, uint64_t serial, uint64_t nanoseconds) {
    const lvk_timeline *timeline = &device->timeline;
    if (serial == timeline->serial || device->lost) {
        LVK_TRY(lvk_batch_submit(device));
    }
    if (serial <= timeline->completed) {
        return LUM_OK;
    }
    VkSemaphore semaphores[] = {timeline->graphics.semaphore, timeline->transfer.semaphore};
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
    LVK_TRY(lvk_batch_submit(device));
    return lvk_batch_wait(device, device->timeline.serial - 1, UINT64_MAX);
}

/* Only the batches that are waited for get recycled, even if later ones have finished. So a steady
 * load needs the same memory in every frame, however fast the device is. */
lum_result lvk_timeline_end_frame(lum_device *device) {
    lvk_timeline *timeline = &device->timeline;
    LVK_TRY(lvk_batch_submit(device));
    uint64_t previous = timeline->last_frame;
    timeline->last_frame = timeline->serial - 1;
    return lvk_batch_wait(device, previous, UINT64_MAX);
}

void lvk_timeline_drain(lum_device *device) {
    lvk_timeline *timeline = &device->timeline;
    if (!device->lost && lvk_batch_submit(device) != LUM_OK) {
        device->lost = true;
    }
    if (timeline->open) {
        lvk_barriers_abandon(device);
        move_into_flight(device);
    }
    VkResult result = device->vk.DeviceWaitIdle(device->handle);
    if (result != VK_SUCCESS && result != VK_ERROR_DEVICE_LOST) {
        result = device->vk.DeviceWaitIdle(device->handle); /* the first wait ran out of memory */
    }
    device->lost |= result != VK_SUCCESS;
    recycle(device, timeline->serial ? timeline->serial - 1 : 0);
}

void lvk_free_when_unused(lum_device *device, lvk_object *object, uint64_t bytes) {
    lvk_timeline *timeline = &device->timeline;
    if (object->last_use <= timeline->completed) {
        object->free(device, object);
        return;
    }
    lvk_batch *batch = timeline->by_serial[object->last_use % LVK_MAX_BATCHES];
    object->next = batch->garbage;
    batch->garbage = object;
    batch->retained_bytes += bytes;
    timeline->retained_bytes += batch == timeline->open ? 0 : bytes;
}

void lvk_timeline_stop(lum_device *device) {
    lvk_timeline *timeline = &device->timeline;
    lvk_timeline_drain(device);
    for (size_t i = 0; i < LVK_MAX_BATCHES; i++) {
        LVK_DESTROY(device, CommandPool, timeline->batches[i].graphics.pool);
        LVK_DESTROY(device, CommandPool, timeline->batches[i].transfer.pool);
        LVK_DESTROY(device, Semaphore, timeline->batches[i].image_acquired);
    }
    LVK_DESTROY(device, Semaphore, timeline->graphics.semaphore);
    LVK_DESTROY(device, Semaphore, timeline->transfer.semaphore);
}
