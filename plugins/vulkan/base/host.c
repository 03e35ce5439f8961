#include "device.h"

#include <stdio.h>
#include <string.h>

/* clang-format off */
#define ROW(result, code, words) {VK_ERROR_##result, LUM_ERROR_##code, words " (VK_ERROR_" #result ")"}
static const struct {
    VkResult result;
    lum_result code;
    const char *words;
} errors[] = {
    ROW(OUT_OF_HOST_MEMORY, OUT_OF_MEMORY, "out of host memory"),
    ROW(OUT_OF_DEVICE_MEMORY, OUT_OF_MEMORY, "out of device memory"),
    ROW(OUT_OF_POOL_MEMORY, OUT_OF_MEMORY, "out of descriptors"),
    ROW(FRAGMENTED_POOL, OUT_OF_MEMORY, "out of descriptors"),
    ROW(TOO_MANY_OBJECTS, OUT_OF_MEMORY, "too many objects"),
    ROW(MEMORY_MAP_FAILED, OUT_OF_MEMORY, "out of address space"),
    ROW(DEVICE_LOST, DEVICE_LOST, "the device is lost"),
    ROW(INCOMPATIBLE_DRIVER, BACKEND, "no Vulkan driver is installed"),
    ROW(INITIALIZATION_FAILED, BACKEND, "the driver cannot start"),
    ROW(LAYER_NOT_PRESENT, BACKEND, "a layer is missing"),
    ROW(EXTENSION_NOT_PRESENT, BACKEND, "an extension is missing"),
    ROW(FEATURE_NOT_PRESENT, BACKEND, "a feature is missing"),
    ROW(SURFACE_LOST_KHR, BACKEND, "the window is gone"),
    ROW(NATIVE_WINDOW_IN_USE_KHR, BACKEND, "something else draws to the window"),
};
/* clang-format on */

lum_result lvk_report(lum_device *device, VkResult result, const char *function) {
    device->lost |= result == VK_ERROR_DEVICE_LOST;
    char *text = device->last_error;
    for (size_t i = 0; i < LUM_COUNT(errors); i++) {
        if (errors[i].result == result) {
            (void)snprintf(text, sizeof device->last_error, "%s: %s", function, errors[i].words);
            return LVK_FAIL(device, errors[i].code, "%s", text);
        }
    }
    (void)snprintf(text, sizeof device->last_error, "%s failed with VkResult %d", function, result);
    return LVK_FAIL(device, LUM_ERROR_BACKEND, "%s", text);
}

lum_result lvk_check_created(lum_device *device, VkResult result, const char *function,
                             void *handle) {
    if (result < 0) {
        memset(handle, 0, sizeof(uint64_t));
    }
    return lvk_check(device, result, function);
}

void *lvk_alloc(const lum_device *device, size_t size) {
    void *memory = device->host->reallocate(NULL, size ? size : 1);
    if (!memory) {
        device->host->fail(device->host, LUM_ERROR_OUT_OF_MEMORY,
                           "out of host memory for %zu bytes", size);
        return NULL;
    }
    return memset(memory, 0, size);
}

void lvk_free(const lum_device *device, void *memory) {
    if (memory) {
        device->host->reallocate(memory, 0);
    }
}
