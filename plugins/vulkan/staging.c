#include "caps.h"
#include "device.h"

#include <string.h>

enum { SMALLEST_CHUNK = 1 << 20, LARGEST_KEPT = 64 << 20, ALIGNMENT = 256 };

struct vk_chunk {
    vk_object object; /* "freeing" it makes it spare */
    vk_backing backing;
    size_t size, used;
    VkDescriptorPool pool;
    VkDescriptorSet set;
    vk_chunk *next_spare;
};

static void destroy_chunk(lum_device *device, vk_chunk *chunk) {
    VK_DESTROY(device, DescriptorPool, chunk->pool);
    vk_backing_destroy(device, &chunk->backing);
    vk_free(device, chunk);
}

static void make_spare(lum_device *device, vk_object *object) {
    vk_chunk *chunk = (vk_chunk *)object;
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

static lum_result create_chunk(lum_device *device, size_t size, vk_chunk **made) {
    vk_chunk *chunk = vk_alloc(device, sizeof *chunk);
    if (!chunk) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    /* The uniform descriptor has one range, which must fit after the last offset too. */
    size_t margin = size > LARGEST_KEPT ? 0 : vk_uniform_range(device);
    VkBufferUsageFlags usage =
        VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT;
    lum_result result =
        vk_backing_create(device, size + margin, usage, VK_FOR_UPLOAD, false, &chunk->backing);
    if (result != LUM_OK) {
        vk_free(device, chunk);
        return result;
    }
    chunk->object.free = make_spare;
    chunk->size = size;
    *made = chunk;
    return LUM_OK;
}

static lum_result take_chunk(lum_device *device, size_t size, vk_chunk **taken) {
    vk_chunk **link = &device->staging.spare;
    while (*link && (*link)->size != size) {
        link = &(*link)->next_spare;
    }
    if (*link) {
        *taken = *link;
        *link = (*link)->next_spare;
    } else {
        VK_TRY(create_chunk(device, size, taken));
    }
    (*taken)->used = 0;
    (*taken)->object.last_use = device->timeline.serial;
    vk_release(device, &(*taken)->object, size);
    return LUM_OK;
}

static lum_result reserve(lum_device *device, size_t size, vk_staged *staged, vk_chunk **in) {
    vk_staging *staging = &device->staging;
    vk_chunk *current = staging->serial == device->timeline.serial ? staging->current : NULL;
    vk_chunk *chunk = current;
    size_t aligned = (size_t)vk_align(size, ALIGNMENT);
    if (!chunk || chunk->size - chunk->used < aligned) {
        VK_TRY(take_chunk(device, chunk_size(aligned), &chunk));
    }
    *staged = (vk_staged){chunk->backing.memory.mapped + chunk->used, chunk->backing.handle,
                          chunk->used, VK_NULL_HANDLE};
    chunk->used += aligned;
    if (!current || chunk->size - chunk->used > current->size - current->used) {
        staging->current = chunk;
        staging->serial = device->timeline.serial;
    }
    *in = chunk;
    return LUM_OK;
}

lum_result vk_stage(lum_device *device, size_t size, vk_staged *staged) {
    vk_chunk *chunk = NULL;
    return reserve(device, size, staged, &chunk);
}

static lum_result describe_chunk(lum_device *device, vk_chunk *chunk) {
    VkDescriptorPoolSize one = {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, 1};
    VkDescriptorPoolCreateInfo pool = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
        .maxSets = 1,
        .poolSizeCount = 1,
        .pPoolSizes = &one,
    };
    VK_TRY(chunk->pool ? LUM_OK : VK_CREATE(device, DescriptorPool, &pool, &chunk->pool));
    VK_TRY(vk_set_allocate(device, chunk->pool, device->descriptors.uniform_layout, &chunk->set));
    VkDescriptorBufferInfo range = {chunk->backing.handle, 0, vk_uniform_range(device)};
    VkWriteDescriptorSet write = {
        .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
        .dstSet = chunk->set,
        .descriptorCount = 1,
        .descriptorType = one.type,
        .pBufferInfo = &range,
    };
    device->vk.UpdateDescriptorSets(device->handle, 1, &write, 0, NULL);
    return LUM_OK;
}

lum_result vk_stage_uniforms(lum_device *device, const void *bytes, size_t size,
                             vk_staged *staged) {
    vk_chunk *chunk = NULL;
    VK_TRY(reserve(device, size > LARGEST_KEPT ? size + vk_uniform_range(device) : size, staged,
                   &chunk));
    VK_TRY(chunk->set ? LUM_OK : describe_chunk(device, chunk));
    if (size) {
        memcpy(staged->bytes, bytes, size);
    }
    staged->set = chunk->set;
    return LUM_OK;
}

void vk_staging_trim(lum_device *device, uint64_t patience) {
    for (vk_chunk **link = &device->staging.spare; *link;) {
        vk_chunk *chunk = *link;
        if (chunk->object.last_use + patience <= device->timeline.finished) {
            *link = chunk->next_spare;
            destroy_chunk(device, chunk);
        } else {
            link = &chunk->next_spare;
        }
    }
}

void vk_staging_stop(lum_device *device) {
    vk_staging_trim(device, 0);
}
