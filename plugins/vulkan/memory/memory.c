#include "device.h"
#include "memory/heap.h"

enum { FIRST_BLOCK = 8 << 20, LARGEST_BLOCK = 128 << 20 };

static const VkMemoryPropertyFlags mappable =
    VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;

/* Whether no device-local heap is larger. This rules out the small host-visible window (the BAR)
 * that a discrete card may list as a heap of its own. */
static bool is_main_heap(const VkPhysicalDeviceMemoryProperties *memory, uint32_t index) {
    for (uint32_t i = 0; i < memory->memoryHeapCount; i++) {
        if ((memory->memoryHeaps[i].flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) &&
            memory->memoryHeaps[i].size > memory->memoryHeaps[index].size) {
            return false;
        }
    }
    return true;
}

/* Rates a memory type for a purpose: higher is better, and 0 means unusable. */
static int score(const VkPhysicalDeviceMemoryProperties *memory, uint32_t type,
                 lvk_purpose purpose) {
    VkMemoryPropertyFlags flags = memory->memoryTypes[type].propertyFlags;
    bool local = flags & VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    bool cached = flags & VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
    bool maps = (flags & mappable) == mappable;
    if (flags &
        ~(mappable | VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT | VK_MEMORY_PROPERTY_HOST_CACHED_BIT)) {
        return 0;
    }
    if (purpose == LVK_FOR_UPLOAD) {
        return maps ? 1 + 2 * !local + !cached : 0;
    }
    if (purpose == LVK_FOR_READBACK) {
        return maps ? 1 + 2 * cached + !local : 0;
    }
    if (!local || !is_main_heap(memory, memory->memoryTypes[type].heapIndex)) {
        return 1 + local;
    }
    return 3 + (maps == (purpose == LVK_FOR_BUFFER));
}

static bool take_best_type(const lum_device *device, uint32_t *types, lvk_purpose purpose,
                           uint32_t *best) {
    int best_score = 0;
    for (uint32_t type = 0; type < device->adapter.memory.memoryTypeCount; type++) {
        int points = *types >> type & 1 ? score(&device->adapter.memory, type, purpose) : 0;
        if (points > best_score) {
            best_score = points;
            *best = type;
        }
    }
    *types &= ~(1U << *best);
    return best_score > 0;
}

static lum_result allocate_block(lum_device *device, uint32_t type, bool map, lvk_block *block) {
    const lvk_adapter *adapter = &device->adapter;
    const VkMemoryType *kind = &adapter->memory.memoryTypes[type];
    if (block->size > adapter->memory.memoryHeaps[kind->heapIndex].size ||
        block->size > adapter->max_allocation_size ||
        device->memory.block_count >= adapter->properties.limits.maxMemoryAllocationCount) {
        return lvk_check(device, VK_ERROR_OUT_OF_DEVICE_MEMORY, "vkAllocateMemory");
    }
    VkMemoryAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
        .allocationSize = block->size,
        .memoryTypeIndex = type,
    };
    LVK_TRY(LVK_CALL(device, AllocateMemory, &info, NULL, &block->memory));
    void *mapped = NULL;
    if (map && (kind->propertyFlags & mappable) == mappable) {
        lum_result result =
            LVK_CALL(device, MapMemory, block->memory, 0, VK_WHOLE_SIZE, 0, &mapped);
        if (result != LUM_OK) {
            device->vk.FreeMemory(device->handle, block->memory, NULL);
            return result;
        }
    }
    block->mapped = mapped;
    block->heap->bytes += block->size;
    device->memory.block_count++;
    return LUM_OK;
}

/* Allocates a block that can hold `size` bytes. Blocks grow with the heap, and a large request gets
 * a block of its own. If the driver refuses, smaller blocks are tried, down to `size`. */
static lum_result add_block(lum_device *device, uint32_t type, bool image, VkDeviceSize size,
                            lvk_span **whole) {
    lvk_heap *heap = device->memory.heaps[type][image];
    lvk_block *block = lvk_alloc(device, sizeof *block);
    lvk_span *span = block ? lvk_alloc(device, sizeof *span) : NULL;
    lum_result result = LUM_ERROR_OUT_OF_MEMORY;
    VkDeviceSize wanted = FIRST_BLOCK;
    while (wanted < LARGEST_BLOCK && wanted < heap->bytes) {
        wanted *= 2;
    }
    for (; span && result == LUM_ERROR_OUT_OF_MEMORY && block->size != size; wanted /= 4) {
        *block = (lvk_block){.heap = heap, .size = size > wanted / 2 ? size : wanted};
        result = allocate_block(device, type, !image, block);
        device->memory.type_is_full = result == LUM_ERROR_OUT_OF_MEMORY;
    }
    if (result != LUM_OK) {
        lvk_free(device, block);
        lvk_free(device, span);
        return result;
    }
    *span = (lvk_span){.block = block, .size = block->size};
    *whole = span;
    return LUM_OK;
}

static void free_block(lum_device *device, lvk_span *whole) {
    lvk_block *block = whole->block;
    device->vk.FreeMemory(device->handle, block->memory, NULL);
    device->memory.block_count--;
    block->heap->bytes -= block->size;
    lvk_free(device, block);
    lvk_free(device, whole);
}

static void free_span(lum_device *device, lvk_span *taken) {
    lvk_span *span = lvk_heap_merge(device, taken);
    lvk_heap *heap = span->block->heap;
    if (span->size < span->block->size) {
        lvk_heap_put(span);
    } else if (span->size > LARGEST_BLOCK) {
        free_block(device, span);
    } else {
        if (heap->empty) {
            free_block(device, heap->empty);
        }
        heap->empty = span;
    }
}

static lum_result find_span(lum_device *device, uint32_t type, bool image, VkDeviceSize size,
                            VkDeviceSize alignment, lvk_span **span) {
    lvk_heap **place = &device->memory.heaps[type][image];
    *place = *place ? *place : lvk_alloc(device, sizeof **place);
    lvk_heap *heap = *place;
    if (!heap) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    *span = lvk_heap_take(heap, size, alignment);
    if (!*span && heap->empty && heap->empty->size >= size) {
        *span = heap->empty;
        heap->empty = NULL;
    }
    return *span ? LUM_OK : add_block(device, type, image, size, span);
}

static lum_result allocate_from_type(lum_device *device, uint32_t type, bool image,
                                     const VkMemoryRequirements *needs, lvk_allocation *taken) {
    VkDeviceSize size = lvk_align(needs->size, LVK_HEAP_GRAIN);
    lvk_span *span = NULL;
    LVK_TRY(find_span(device, type, image, size, needs->alignment, &span));
    VkDeviceSize offset = lvk_align(span->offset, needs->alignment);
    VkDeviceSize used = offset - span->offset + size;
    if (used < span->size) {
        lvk_span *rest = lvk_alloc(device, sizeof *rest);
        if (!rest) {
            free_span(device, span);
            return LUM_ERROR_OUT_OF_MEMORY;
        }
        lvk_heap_split(span, used, rest);
    }
    const lvk_block *block = span->block;
    *taken = (lvk_allocation){span, block->memory, offset, size,
                              block->mapped ? block->mapped + offset : NULL};
    return LUM_OK;
}

lum_result lvk_memory_allocate(lum_device *device, const VkMemoryRequirements *needs,
                               lvk_purpose purpose, lvk_allocation *taken) {
    uint32_t types = needs->memoryTypeBits;
    uint32_t type = 0;
    if (!take_best_type(device, &types, purpose, &type)) {
        return LVK_FAIL(device, LUM_ERROR_BACKEND, "the device has no type of memory for it");
    }
    lum_result result = LUM_OK;
    do {
        device->memory.type_is_full = false;
        result = allocate_from_type(device, type, purpose == LVK_FOR_IMAGE, needs, taken);
    } while (device->memory.type_is_full && take_best_type(device, &types, purpose, &type));
    return result;
}

void lvk_memory_free_empty_blocks(lum_device *device) {
    for (uint32_t i = 0; i < VK_MAX_MEMORY_TYPES * 2; i++) {
        lvk_heap *heap = device->memory.heaps[i / 2][i % 2];
        if (heap && heap->empty) {
            free_block(device, heap->empty);
            heap->empty = NULL;
        }
    }
}

void lvk_memory_free(lum_device *device, const lvk_allocation *allocation) {
    if (allocation->span) {
        free_span(device, allocation->span);
    }
}

void lvk_memory_stop(lum_device *device) {
    lvk_memory_free_empty_blocks(device);
    for (uint32_t i = 0; i < VK_MAX_MEMORY_TYPES * 2; i++) {
        lvk_free(device, device->memory.heaps[i / 2][i % 2]);
    }
}

lum_result lvk_backing_create(lum_device *device, VkDeviceSize size, VkBufferUsageFlags usage,
                              lvk_purpose purpose, lvk_allocator allocate, lvk_backing *backing) {
    uint32_t families[] = {device->adapter.graphics_family, device->adapter.transfer_family};
    bool shared = purpose == LVK_FOR_UPLOAD && families[1] != LVK_NO_FAMILY;
    VkBufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        .size = size,
        .usage = usage,
        .sharingMode = shared ? VK_SHARING_MODE_CONCURRENT : VK_SHARING_MODE_EXCLUSIVE,
        .queueFamilyIndexCount = shared ? 2 : 0,
        .pQueueFamilyIndices = families,
    };
    lvk_backing made = {0};
    LVK_TRY(LVK_CREATE(device, Buffer, &info, &made.handle));
    VkMemoryRequirements needs;
    device->vk.GetBufferMemoryRequirements(device->handle, made.handle, &needs);
    lum_result result = allocate(device, &needs, purpose, &made.memory);
    if (result == LUM_OK) {
        result =
            LVK_CALL(device, BindBufferMemory, made.handle, made.memory.memory, made.memory.offset);
    }
    if (result != LUM_OK) {
        lvk_backing_destroy(device, &made);
        return result;
    }
    *backing = made;
    return LUM_OK;
}

void lvk_backing_destroy(lum_device *device, const lvk_backing *backing) {
    LVK_DESTROY(device, Buffer, backing->handle);
    lvk_memory_free(device, &backing->memory);
}
