#include "device.h"
#include "setup/caps.h"

#include <string.h>

enum { SMALLEST_CHUNK = 1 << 20, LARGEST_KEPT = 64 << 20, ALIGNMENT = 256 };

/* A descriptor's range is the block's size rounded up to a power of two, and no more, because a
 * driver may copy the whole range for each draw. */
enum { SMALLEST_RANGE = 16, RANGES = 13 };

struct lvk_chunk {
    lvk_object object; /* its `free` returns the chunk to the spare list */
    lvk_backing backing;
    size_t size, used;
    VkDescriptorPool pool;
    VkDescriptorSet sets[LVK_VISIBILITY_COUNT][RANGES]; /* created on first use */
    lvk_chunk *next_spare;
};

static void destroy_chunk(lum_device *device, lvk_chunk *chunk) {
    LVK_DESTROY(device, DescriptorPool, chunk->pool);
    lvk_backing_destroy(device, &chunk->backing);
    lvk_free(device, chunk);
}

static void make_spare(lum_device *device, lvk_object *object) {
    lvk_chunk *chunk = (lvk_chunk *)object;
    if (chunk->size > LARGEST_KEPT) {
        destroy_chunk(device, chunk);
        return;
    }
    chunk->next_spare = device->staging.spare;
    device->staging.spare = chunk;
}

static size_t chunk_size(size_t wanted) {
    size_t size = SMALLEST_CHUNK;
    while (size < wanted && size < LARGEST_KEPT) {
        size *= 2;
    }
    return size < wanted ? wanted : size;
}

static lum_result create_chunk(lum_device *device, size_t size, lvk_chunk **made) {
    lvk_chunk *chunk = lvk_alloc(device, sizeof *chunk);
    if (!chunk) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    /* The margin keeps a uniform descriptor's range inside the buffer, even at the last offset. */
    size_t margin = size > LARGEST_KEPT ? 0 : lvk_uniform_range(device);
    VkBufferUsageFlags usage =
        VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT;
    lum_result result = lvk_backing_create(device, size + margin, usage, LVK_FOR_UPLOAD,
                                           lvk_memory_allocate, &chunk->backing);
    if (result != LUM_OK) {
        lvk_free(device, chunk);
        return result;
    }
    chunk->object.free = make_spare;
    chunk->size = size;
    *made = chunk;
    return LUM_OK;
}

static lum_result take_chunk(lum_device *device, size_t size, lvk_chunk **taken) {
    lvk_chunk **link = &device->staging.spare;
    while (*link && (*link)->size != size) {
        link = &(*link)->next_spare;
    }
    if (*link) {
        *taken = *link;
        *link = (*link)->next_spare;
    } else {
        LVK_TRY(create_chunk(device, size, taken));
    }
    (*taken)->used = 0;
    (*taken)->object.last_use = device->timeline.serial;
    lvk_free_when_unused(device, &(*taken)->object, size);
    return LUM_OK;
}

lum_result lvk_stage(lum_device *device, size_t size, lvk_staged *staged) {
    lvk_staging *staging = &device->staging;
    lvk_chunk *current = staging->serial == device->timeline.serial ? staging->current : NULL;
    lvk_chunk *chunk = current;
    size_t aligned = (size_t)lvk_align(size, ALIGNMENT);
    if (!chunk || chunk->size - chunk->used < aligned) {
        LVK_TRY(take_chunk(device, chunk_size(aligned), &chunk));
    }
    *staged = (lvk_staged){chunk->backing.memory.mapped + chunk->used, chunk->backing.handle,
                           chunk->used, chunk};
    chunk->used += aligned;
    /* Later calls continue in whichever chunk has more space left. */
    if (!current || chunk->size - chunk->used > current->size - current->used) {
        staging->current = chunk;
        staging->serial = device->timeline.serial;
    }
    return LUM_OK;
}

static lum_result create_uniform_set(lum_device *device, lvk_chunk *chunk,
                                     lvk_uniform_visibility visibility, uint32_t size,
                                     VkDescriptorSet *set) {
    VkDescriptorPoolSize all = {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC,
                                LVK_VISIBILITY_COUNT * RANGES};
    VkDescriptorPoolCreateInfo pool = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
        .maxSets = all.descriptorCount,
        .poolSizeCount = 1,
        .pPoolSizes = &all,
    };
    if (!chunk->pool) {
        LVK_TRY(LVK_CREATE(device, DescriptorPool, &pool, &chunk->pool));
    }
    VkDescriptorSetAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
        .descriptorPool = chunk->pool,
        .descriptorSetCount = 1,
        .pSetLayouts = &device->descriptors.uniform_layouts[visibility],
    };
    VkResult result = device->vk.AllocateDescriptorSets(device->handle, &info, set);
    LVK_TRY(lvk_check_created(device, result, "vkAllocateDescriptorSets", (void *)set));
    VkDescriptorBufferInfo range = {chunk->backing.handle, 0, size};
    VkWriteDescriptorSet write = {
        .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
        .dstSet = *set,
        .descriptorCount = 1,
        .descriptorType = all.type,
        .pBufferInfo = &range,
    };
    device->vk.UpdateDescriptorSets(device->handle, 1, &write, 0, NULL);
    return LUM_OK;
}

lum_result lvk_uniform_set(lum_device *device, lvk_chunk *chunk, lvk_uniform_visibility visibility,
                           uint32_t size, VkDescriptorSet *set) {
    uint32_t step = 0;
    while (step < RANGES - 1 && (uint32_t)SMALLEST_RANGE << step < size) {
        step++;
    }
    VkDescriptorSet *kept = &chunk->sets[visibility][step];
    if (!*kept) {
        uint32_t most = lvk_uniform_range(device);
        uint32_t range = step < RANGES - 1 ? lvk_min((uint32_t)SMALLEST_RANGE << step, most) : most;
        LVK_TRY(create_uniform_set(device, chunk, visibility, range, kept));
    }
    *set = *kept;
    return LUM_OK;
}

lum_result lvk_stage_uniforms(lum_device *device, const void *bytes, size_t size,
                              lvk_staged *staged) {
    LVK_TRY(
        lvk_stage(device, size > LARGEST_KEPT ? size + lvk_uniform_range(device) : size, staged));
    if (size) {
        memcpy(staged->bytes, bytes, size);
    }
    return LUM_OK;
}

void lvk_staging_trim(lum_device *device, uint64_t idle_batches) {
    for (lvk_chunk **link = &device->staging.spare; *link;) {
        lvk_chunk *chunk = *link;
        if (chunk->object.last_use + idle_batches <= device->timeline.completed) {
            *link = chunk->next_spare;
            destroy_chunk(device, chunk);
        } else {
            link = &chunk->next_spare;
        }
    }
}

void lvk_staging_stop(lum_device *device) {
    lvk_staging_trim(device, 0);
}
