#ifndef LUM_VULKAN_BUFFER_H
#define LUM_VULKAN_BUFFER_H

#include "barrier.h"

extern const lum_backend_buffers vk_buffer_functions;

/* A buffer starts with its vk_resource. Its handle can change with each write. */
static inline VkBuffer vk_buffer_handle(const void *buffer) {
    return ((const vk_resource *)buffer)->buffer;
}

/* In bytes, which core has rounded up to a multiple of 16. */
VkDeviceSize vk_buffer_size(const void *buffer);

/* One for transfers, which goes with the open batch. */
lum_result vk_buffer_scratch(lum_device *device, size_t size, vk_resource **scratch);

#endif
