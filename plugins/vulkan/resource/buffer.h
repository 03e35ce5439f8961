/* Buffers. Other files treat a buffer as its first member, an lvk_resource. */
#ifndef LVK_RESOURCE_BUFFER_H
#define LVK_RESOURCE_BUFFER_H

#include "submission/barrier.h"

extern const lum_backend_buffers lvk_buffer_functions;

/* A write may swap the buffer's VkBuffer for another, so do not keep the handle across writes. */
static inline VkBuffer lvk_buffer_handle(const void *buffer) {
    return ((const lvk_resource *)buffer)->buffer;
}

/* The size in bytes, which core has rounded up to a multiple of 16. */
VkDeviceSize lvk_buffer_size(const void *buffer);

/* Creates a temporary buffer for transfers, which is freed when the open batch has completed. */
lum_result lvk_buffer_scratch(lum_device *device, size_t size, lvk_resource **scratch);

#endif
