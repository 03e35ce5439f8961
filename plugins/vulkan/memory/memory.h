/* Device memory, cut from a few large blocks in constant time. */
#ifndef LVK_MEMORY_MEMORY_H
#define LVK_MEMORY_MEMORY_H

#include "base/host.h"

typedef enum lvk_purpose {
    LVK_FOR_IMAGE,
    LVK_FOR_BUFFER, /* mapped where all of the device's memory can be */
    LVK_FOR_UPLOAD, /* this and the next are always mapped */
    LVK_FOR_READBACK
} lvk_purpose;

typedef struct lvk_heap lvk_heap;
typedef struct lvk_span lvk_span;

/* Buffers and images never share a block, so bufferImageGranularity cannot matter. */
typedef struct lvk_memory {
    lvk_heap *heaps[VK_MAX_MEMORY_TYPES][2];
    uint32_t block_count;
    bool type_is_full; /* why the last try failed, rather than for want of host memory */
} lvk_memory;

typedef struct lvk_allocation {
    lvk_span *span;
    VkDeviceMemory memory;
    VkDeviceSize offset, size;
    uint8_t *mapped; /* coherent; or null */
} lvk_allocation;

/* With `may_wait`, running out makes it wait for the device and reuse what was destroyed; that ends
 * the open batch. */
lum_result lvk_memory_take(lum_device *device, const VkMemoryRequirements *needs,
                           lvk_purpose purpose, bool may_wait, lvk_allocation *taken);
void lvk_memory_give_back(lum_device *device, const lvk_allocation *allocation);
void lvk_memory_stop(lum_device *device);

/* A VkBuffer with its memory. */
typedef struct lvk_backing {
    VkBuffer handle;
    lvk_allocation memory;
} lvk_backing;

lum_result lvk_backing_create(lum_device *device, VkDeviceSize size, VkBufferUsageFlags usage,
                              lvk_purpose purpose, bool may_wait, lvk_backing *backing);
void lvk_backing_destroy(lum_device *device, const lvk_backing *backing);

#endif
