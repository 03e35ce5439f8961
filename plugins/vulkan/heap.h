/* The free ranges of one kind of memory: lists by size class, and neighbours that merge. */
#ifndef LUM_VULKAN_HEAP_H
#define LUM_VULKAN_HEAP_H

#include "memory.h"

enum { VK_HEAP_GRAIN = 256, VK_HEAP_CLASSES = 64 };

typedef struct vk_block {
    vk_heap *heap;
    VkDeviceMemory memory;
    VkDeviceSize size;
    uint8_t *mapped;
} vk_block;

struct vk_span {
    vk_block *block;
    VkDeviceSize offset, size; /* multiples of the grain, unless it is a whole block */
    vk_span *before, *after;   /* in the block */
    vk_span *previous, *next;  /* in its class, if it is free */
    bool free;
};

struct vk_heap {
    vk_span *classes[VK_HEAP_CLASSES];
    uint64_t filled; /* a bit for each class that has spans */
    VkDeviceSize bytes;
    vk_span *empty; /* one unused block, kept so that a steady load does not reach the driver */
};

/* Takes out a free span that has room for `size` bytes at that alignment; or gives null. */
vk_span *vk_heap_take(vk_heap *heap, VkDeviceSize size, VkDeviceSize alignment);

/* Frees what a span has beyond `size` bytes, with `rest` to describe it. */
void vk_heap_split(vk_span *span, VkDeviceSize size, vk_span *rest);

/* Gives the span joined with its free neighbours, still taken. */
vk_span *vk_heap_merge(const lum_device *device, vk_span *span);

void vk_heap_put(vk_span *span);

#endif
