/* Device memory, cut from a few large blocks in constant time. */
#ifndef LUM_VULKAN_MEMORY_H
#define LUM_VULKAN_MEMORY_H

#include "base.h"

typedef enum vk_purpose {
    VK_FOR_IMAGE,
    VK_FOR_BUFFER, /* mapped where all of the device's memory can be */
    VK_FOR_UPLOAD, /* this and the next are always mapped */
    VK_FOR_READBACK
} vk_purpose;

typedef struct vk_heap vk_heap;
typedef struct vk_span vk_span;

/* Buffers and images never share a block, so bufferImageGranularity cannot matter. */
typedef struct vk_memory {
    vk_heap *heaps[VK_MAX_MEMORY_TYPES][2];
    uint32_t block_count;
    bool type_is_full; /* why the last try failed, rather than for want of host memory */
} vk_memory;

typedef struct vk_allocation {
    vk_span *span;
    VkDeviceMemory memory;
    VkDeviceSize offset, size;
    uint8_t *mapped; /* coherent; or null */
} vk_allocation;

/* With `may_wait`, running out makes it wait for the device and reuse what was destroyed; that ends
 * the open batch. */
lum_result vk_memory_take(lum_device *device, const VkMemoryRequirements *needs, vk_purpose purpose,
                          bool may_wait, vk_allocation *taken);
void vk_memory_give_back(lum_device *device, const vk_allocation *allocation);
void vk_memory_stop(lum_device *device);

/* A VkBuffer with its memory. */
typedef struct vk_backing {
    VkBuffer handle;
    vk_allocation memory;
} vk_backing;

lum_result vk_backing_create(lum_device *device, VkDeviceSize size, VkBufferUsageFlags usage,
                             vk_purpose purpose, bool may_wait, vk_backing *backing);
void vk_backing_destroy(lum_device *device, const vk_backing *backing);

#endif
