/* The free ranges of one kind of memory: lists by size class, and neighbours that merge. */
#ifndef LVK_MEMORY_HEAP_H
#define LVK_MEMORY_HEAP_H

#include "memory/memory.h"

enum { LVK_HEAP_GRAIN = 256, LVK_HEAP_CLASSES = 64 };

typedef struct lvk_block {
    lvk_heap *heap;
    VkDeviceMemory memory;
    VkDeviceSize size;
    uint8_t *mapped;
} lvk_block;

struct lvk_span {
    lvk_block *block;
    VkDeviceSize offset, size; /* multiples of the grain, unless it is a whole block */
    lvk_span *before, *after;  /* in the block */
    lvk_span *previous, *next; /* in its class, if it is free */
    bool free;
};

struct lvk_heap {
    lvk_span *classes[LVK_HEAP_CLASSES];
    uint64_t filled; /* a bit for each class that has spans */
    VkDeviceSize bytes;
    lvk_span *empty; /* one unused block, kept so that a steady load does not reach the driver */
};

/* Takes out a free span that has room for `size` bytes at that alignment; or gives null. */
lvk_span *lvk_heap_take(lvk_heap *heap, VkDeviceSize size, VkDeviceSize alignment);

/* Frees what a span has beyond `size` bytes, with `rest` to describe it. */
void lvk_heap_split(lvk_span *span, VkDeviceSize size, lvk_span *rest);

/* Gives the span joined with its free neighbours, still taken. */
lvk_span *lvk_heap_merge(const lum_device *device, lvk_span *span);

void lvk_heap_put(lvk_span *span);

#endif
