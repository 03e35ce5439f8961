#include "memory/heap.h"

static uint32_t highest_bit(uint64_t value) {
    uint32_t bit = 0;
    for (uint32_t step = 32; step > 0; step /= 2) {
        if (value >> (bit + step)) {
            bit += step;
        }
    }
    return bit;
}

/* There are two size classes for each power of two. */
static uint32_t class_of(VkDeviceSize size) {
    uint32_t bit = highest_bit(size);
    uint32_t half = (uint32_t)(size >> (bit - 1)) & 1;
    return lvk_min((bit - highest_bit(LVK_HEAP_GRAIN)) * 2 + half, LVK_HEAP_CLASSES - 1);
}

void lvk_heap_put(lvk_span *span) {
    lvk_heap *heap = span->block->heap;
    uint32_t index = class_of(span->size);
    span->free = true;
    span->previous = NULL;
    span->next = heap->classes[index];
    if (span->next) {
        span->next->previous = span;
    }
    heap->classes[index] = span;
    heap->filled |= UINT64_C(1) << index;
}

static lvk_span *unlink_span(lvk_span *span) {
    lvk_heap *heap = span->block->heap;
    uint32_t index = class_of(span->size);
    *(span->previous ? &span->previous->next : &heap->classes[index]) = span->next;
    if (span->next) {
        span->next->previous = span->previous;
    }
    if (!heap->classes[index]) {
        heap->filled &= ~(UINT64_C(1) << index);
    }
    span->free = false;
    return span;
}

/* Only the first span of each class is tried, which bounds the time. In a class above that of
 * `size`, a span can be too small only because of alignment. */
lvk_span *lvk_heap_take(lvk_heap *heap, VkDeviceSize size, VkDeviceSize alignment) {
    uint64_t classes = heap->filled & UINT64_MAX << class_of(size);
    for (; classes; classes &= classes - 1) {
        lvk_span *span = heap->classes[highest_bit(classes & (~classes + 1))];
        if (lvk_align(span->offset, alignment) + size <= span->offset + span->size) {
            return unlink_span(span);
        }
    }
    return NULL;
}

void lvk_heap_split(lvk_span *span, VkDeviceSize size, lvk_span *rest) {
    *rest = (lvk_span){
        .block = span->block,
        .offset = span->offset + size,
        .size = span->size - size,
        .before = span,
        .after = span->after,
    };
    if (span->after) {
        span->after->before = rest;
    }
    span->after = rest;
    span->size = size;
    lvk_heap_put(rest);
}

static void merge_with_next(const lum_device *device, lvk_span *span, lvk_span *after) {
    span->size += after->size;
    span->after = after->after;
    if (span->after) {
        span->after->before = span;
    }
    lvk_free(device, after);
}

lvk_span *lvk_heap_merge(const lum_device *device, lvk_span *span) {
    if (span->after && span->after->free) {
        merge_with_next(device, span, unlink_span(span->after));
    }
    if (span->before && span->before->free) {
        lvk_span *before = unlink_span(span->before);
        merge_with_next(device, before, span);
        return before;
    }
    return span;
}
