#ifndef LVK_RESOURCE_BUFFER_H
#define LVK_RESOURCE_BUFFER_H

#include "submission/barrier.h"

extern const lum_backend_buffers lvk_buffer_functions;

/* A buffer starts with its lvk_resource. Its handle can change with each write. */
static inline VkBuffer lvk_buffer_handle(const void *buffer) {
    return ((const lvk_resource *)buffer)->buffer;
}

/* In bytes, which core has rounded up to a multiple of 16. */
VkDeviceSize lvk_buffer_size(const void *buffer);

/* One for transfers, which goes with the open batch. */
lum_result lvk_buffer_scratch(lum_device *device, size_t size, lvk_resource **scratch);

#endif
