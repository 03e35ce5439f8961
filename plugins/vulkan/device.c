/* Creating and destroying the device: the order in which its parts start and stop. */
#include "device.h"

#include "resource/tess.h"
#include "setup/caps.h"

#include <stdio.h>

/* Destroys the logical device and all that depends on it. The instance stays. */
static void close_adapter(lum_device *device) {
    if (device->handle) {
        lvk_timeline_stop(device);
        lvk_pipeline_cache_stop(device);
        lvk_queries_stop(device);
        lvk_staging_stop(device);
        lvk_descriptors_stop(device);
        lvk_memory_stop(device);
        lvk_vertex_layouts_stop(device);
        lvk_table_free(device, &device->samplers);
        device->vk.DestroyDevice(device->handle, NULL);
    }
}

static void destroy(lum_device *device) {
    close_adapter(device);
    lvk_instance_stop(device);
    lvk_free(device, device);
}

static lum_result start_adapter(lum_device *device, bool windowed) {
    LVK_TRY(lvk_adapter_open(device, windowed));
    LVK_TRY(lvk_timeline_start(device));
    LVK_TRY(lvk_descriptors_start(device));
    return lvk_pipeline_cache_start(device);
}

static void warn_of_failure(const lum_device *device, const lvk_adapter *next) {
    char text[sizeof device->last_error + 2 * sizeof next->properties.deviceName + 64];
    (void)snprintf(text, sizeof text, "vulkan: %s does not start%s%s; trying %s",
                   device->adapter.properties.deviceName, device->last_error[0] ? ": " : "",
                   device->last_error, next->properties.deviceName);
    device->host->log(device->host, LUM_LOG_WARNING, false, text);
}

/* Opens the first candidate that starts. If none does, returns the last candidate's error. */
static lum_result start_first_working(lum_device *device, const lvk_adapter *candidates,
                                      uint32_t count, bool windowed) {
    lum_result result = LUM_ERROR_BACKEND;
    for (uint32_t i = 0; i < count && result != LUM_OK; i++) {
        if (i > 0) {
            warn_of_failure(device, &candidates[i]);
            close_adapter(device);
        }
        *device = (lum_device){.vk = device->vk,
                               .host = device->host,
                               .instance = device->instance,
                               .adapter = candidates[i]};
        result = start_adapter(device, windowed);
    }
    return result;
}

static lum_result start_parts(lum_device *device, const lum_backend_start *start) {
    LVK_TRY(lvk_instance_start(device, start));
    lvk_adapter *candidates = lvk_alloc(device, LVK_MAX_ADAPTERS * sizeof *candidates);
    if (!candidates) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    uint32_t count = 0;
    lum_result result = lvk_adapter_choose(device, start, candidates, &count);
    if (result == LUM_OK) {
        result = start_first_working(device, candidates, count, start->surface->windowed);
    }
    lvk_free(device, candidates);
    return result;
}

static lum_result create(const lum_backend_start *start, lum_backend_caps *caps,
                         lum_device **created) {
    lum_device *device = lvk_alloc(&(lum_device){.host = start->host}, sizeof *device);
    if (!device) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    device->host = start->host;
    lum_result result = start_parts(device, start);
    if (result != LUM_OK) {
        destroy(device);
        return result;
    }
    lvk_get_caps(device, caps);
    *created = device;
    return LUM_OK;
}

static lum_result end_frame(lum_device *device) {
    LVK_TRY(lvk_timeline_end_frame(device));
    lvk_pipeline_cache_end_frame(device);
    return LUM_OK;
}

/* Waits for submitted work before the process exits, because some drivers compile a batch's shaders
 * only as they run it, on a thread of their own. This does not use lvk_batch_wait(), which would
 * free memory through an allocator that may be gone. */
static void before_exit(lum_device *device, bool may_use_host) {
    const uint64_t ten_seconds = UINT64_C(10000000000);
    uint64_t last_submitted = device->timeline.serial - 1;
    VkSemaphoreWaitInfo info = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO,
        .semaphoreCount = 1,
        .pSemaphores = &device->timeline.graphics.semaphore,
        .pValues = &last_submitted,
    };
    if (!device->lost && last_submitted > device->timeline.completed) {
        (void)device->vk.WaitSemaphores(device->handle, &info, ten_seconds);
    }
    if (may_use_host) {
        lvk_pipeline_cache_flush(device);
    }
}

const lum_backend_device lvk_device_functions = {
    .size = sizeof lvk_device_functions,
    .create = create,
    .destroy = destroy,
    .end_frame = end_frame,
    .before_exit = before_exit,
};
