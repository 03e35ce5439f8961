/* Device memory, suballocated from a few large blocks in constant time. */
#ifndef LVK_MEMORY_MEMORY_H
#define LVK_MEMORY_MEMORY_H

#include "base/host.h"

typedef enum lvk_purpose {
    LVK_FOR_IMAGE,
    LVK_FOR_BUFFER,  /* mapped if the device's main heap is host-visible */
    LVK_FOR_UPLOAD,  /* always mapped */
    LVK_FOR_READBACK /* always mapped */
} lvk_purpose;

typedef struct lvk_heap lvk_heap;
typedef struct lvk_span lvk_span;

/* Buffers and images never share a block, so bufferImageGranularity cannot matter. */
typedef struct lvk_memory {
    /* Indexed by memory type, then by 0 for buffers and 1 for images. */
    lvk_heap *heaps[VK_MAX_MEMORY_TYPES][2];
    uint32_t block_count;
    /* The last attempt ran out of this type, not of host memory, so another type may work. */
    bool type_is_full;
} lvk_memory;

typedef struct lvk_allocation {
    lvk_span *span;
    VkDeviceMemory memory;
    VkDeviceSize offset, size;
    uint8_t *mapped; /* host-coherent; null if the memory is not mapped */
} lvk_allocation;

/* Allocates from the best memory type for `purpose` that is not full. This never waits for the
 * device; lvk_allocate_or_wait() does. */
lum_result lvk_memory_allocate(lum_device *device, const VkMemoryRequirements *needs,
                               lvk_purpose purpose, lvk_allocation *taken);
void lvk_memory_free(lum_device *device, const lvk_allocation *allocation);
/* Frees the one unused block that each heap may have kept. */
void lvk_memory_free_empty_blocks(lum_device *device);
void lvk_memory_stop(lum_device *device);

/* Either lvk_memory_allocate() or lvk_allocate_or_wait(). */
typedef lum_result (*lvk_allocator)(lum_device *device, const VkMemoryRequirements *needs,
                                    lvk_purpose purpose, lvk_allocation *taken);

/* A VkBuffer with its memory. */
typedef struct lvk_backing {
    VkBuffer handle;
    lvk_allocation memory;
} lvk_backing;

lum_result lvk_backing_create(lum_device *device, VkDeviceSize size, VkBufferUsageFlags usage,
                              lvk_purpose purpose, lvk_allocator allocate, lvk_backing *backing);
void lvk_backing_destroy(lum_device *device, const lvk_backing *backing);

#endif
