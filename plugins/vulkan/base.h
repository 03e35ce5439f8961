/* Failures and host memory. */
#ifndef LUM_VULKAN_BASE_H
#define LUM_VULKAN_BASE_H

#include "dispatch.h"

#define VK_TRY(call)                                                                               \
    do {                                                                                           \
        lum_result tried = (call);                                                                 \
        if (tried != LUM_OK) {                                                                     \
            return tried;                                                                          \
        }                                                                                          \
    } while (0)

#define VK_FAIL(device, code, ...) ((device)->host->fail((device)->host, code, __VA_ARGS__), code)

/* Calls a function of the device, and gives its result as lum's. */
#define VK_CALL(device, name, ...)                                                                 \
    vk_check(device, (device)->vk.name((device)->handle, __VA_ARGS__), "vk" #name)

/* Creates an object with vkCreate`Kind`. Drivers may leave anything in the handle on failure. */
#define VK_CREATE(device, Kind, info, made)                                                        \
    vk_created(device, (device)->vk.Create##Kind((device)->handle, info, NULL, made),              \
               "vkCreate" #Kind, (void *)(made))

#define VK_DESTROY(device, Kind, object) (device)->vk.Destroy##Kind((device)->handle, object, NULL)

/* Reports a VkResult that is an error, and notes the loss of the device. */
lum_result vk_report(lum_device *device, VkResult result, const char *function);

static inline lum_result vk_check(lum_device *device, VkResult result, const char *function) {
    if (result >= 0) {
        return LUM_OK;
    }
    lum_result code = vk_report(device, result, function);
    return code == LUM_OK ? LUM_ERROR_BACKEND : code;
}

/* As vk_check(), and on failure clears the non-dispatchable handle. */
lum_result vk_created(lum_device *device, VkResult result, const char *function, void *handle);

/* Zeroed. Null has been reported as LUM_ERROR_OUT_OF_MEMORY. */
void *vk_alloc(const lum_device *device, size_t size);
void vk_free(const lum_device *device, void *memory);

static inline uint32_t vk_min(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static inline uint32_t vk_max(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

static inline uint64_t vk_align(uint64_t value, uint64_t power_of_two) {
    return (value + power_of_two - 1) & ~(power_of_two - 1);
}

#endif
