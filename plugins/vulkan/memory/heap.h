/* The suballocator for one memory type. A block is one VkDeviceMemory, divided into spans. Free
 * spans are listed by size class, and adjacent free spans are merged. */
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
    VkDeviceSize offset, size; /* multiples of LVK_HEAP_GRAIN, unless the span is a whole block */
    lvk_span *before, *after;  /* the adjacent spans of the block */
    lvk_span *previous, *next; /* the free list of its size class, while the span is free */
    bool free;
};

struct lvk_heap {
    lvk_span *classes[LVK_HEAP_CLASSES];
    uint64_t filled; /* bit N is set if classes[N] is not empty */
    VkDeviceSize bytes;
    /* At most one wholly unused block is kept, outside the free lists, so that a steady load does
     * not call vkAllocateMemory() again and again. */
    lvk_span *empty;
};

/* Unlinks and returns a free span that can hold `size` bytes at `alignment`, or returns null. */
lvk_span *lvk_heap_take(lvk_heap *heap, VkDeviceSize size, VkDeviceSize alignment);

/* Shrinks a span to `size` bytes. The remainder becomes the free span `rest`, a struct that the
 * caller has allocated and the heap then owns. */
void lvk_heap_split(lvk_span *span, VkDeviceSize size, lvk_span *rest);

/* Merges a span with its free neighbours. The result is in no free list until lvk_heap_put(). */
lvk_span *lvk_heap_merge(const lum_device *device, lvk_span *span);

void lvk_heap_put(lvk_span *span);

#endif
