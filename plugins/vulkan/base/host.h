/* Error reporting and host memory, both of which go through core's lum_host. */
#ifndef LVK_BASE_HOST_H
#define LVK_BASE_HOST_H

#include "base/dispatch.h"

/* Returns from the calling function unless `call` gives LUM_OK. */
#define LVK_TRY(call)                                                                              \
    do {                                                                                           \
        lum_result tried = (call);                                                                 \
        if (tried != LUM_OK) {                                                                     \
            return tried;                                                                          \
        }                                                                                          \
    } while (0)

/* Reports a printf-style message to core, and evaluates to `code`. */
#define LVK_FAIL(device, code, ...) ((device)->host->fail((device)->host, code, __VA_ARGS__), code)

/* Calls vk`name` with the VkDevice as first argument, and converts the result to a lum_result. */
#define LVK_CALL(device, name, ...)                                                                \
    lvk_check(device, (device)->vk.name((device)->handle, __VA_ARGS__), "vk" #name)

/* Creates an object with vkCreate`Kind`. On failure `*made` is VK_NULL_HANDLE, whatever the driver
 * left there, so it is safe to destroy. */
#define LVK_CREATE(device, Kind, info, made)                                                       \
    lvk_check_created(device, (device)->vk.Create##Kind((device)->handle, info, NULL, made),       \
                      "vkCreate" #Kind, (void *)(made))

#define LVK_DESTROY(device, Kind, object) (device)->vk.Destroy##Kind((device)->handle, object, NULL)

/* Reports a failed Vulkan call to core, and sets `device->lost` for VK_ERROR_DEVICE_LOST. */
lum_result lvk_report(lum_device *device, VkResult result, const char *function);

static inline lum_result lvk_check(lum_device *device, VkResult result, const char *function) {
    if (result >= 0) {
        return LUM_OK;
    }
    lum_result code = lvk_report(device, result, function);
    return code == LUM_OK ? LUM_ERROR_BACKEND : code;
}

/* As lvk_check(), and on failure clears the non-dispatchable handle. */
lum_result lvk_check_created(lum_device *device, VkResult result, const char *function,
                             void *handle);

/* Returns zeroed memory, or reports LUM_ERROR_OUT_OF_MEMORY and returns null. */
void *lvk_alloc(const lum_device *device, size_t size);
void lvk_free(const lum_device *device, void *memory);

static inline uint32_t lvk_min(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static inline uint32_t lvk_max(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

static inline uint64_t lvk_align(uint64_t value, uint64_t power_of_two) {
    return (value + power_of_two - 1) & ~(power_of_two - 1);
}

#endif
