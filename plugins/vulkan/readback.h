/* Fences and reads. A read copies into host memory of its own, which its ticket holds. */
#ifndef LUM_VULKAN_READBACK_H
#define LUM_VULKAN_READBACK_H

#include "base.h"

extern const lum_backend_async vk_async_functions;

lum_result vk_read_buffer(lum_device *device, void *buffer, uint64_t offset, size_t size,
                          void **made);
lum_result vk_read_texture(lum_device *device, void *object, const lum_box *box, void **made);

/* Waits for the read, and frees the ticket. */
lum_result vk_read_now(lum_device *device, void *object, void *bytes);

#endif
