/* Host memory that the open batch reads: uploads and loose uniforms. */
#ifndef LVK_MEMORY_STAGING_H
#define LVK_MEMORY_STAGING_H

#include "drawing/descriptor.h"

/* A chunk that no batch has needed for this many is freed. */
enum { LVK_STAGING_PATIENCE = 240 };

typedef struct lvk_chunk lvk_chunk;

typedef struct lvk_staging {
    lvk_chunk *current; /* of the batch `serial` */
    uint64_t serial;
    lvk_chunk *spare;
} lvk_staging;

typedef struct lvk_staged {
    uint8_t *bytes;
    VkBuffer buffer;
    VkDeviceSize offset; /* aligned for any texel block and for uniforms */
    lvk_chunk *chunk;
} lvk_staged;

/* Both need an open batch. */
lum_result lvk_stage(lum_device *device, size_t size, lvk_staged *staged);
lum_result lvk_stage_uniforms(lum_device *device, const void *bytes, size_t size,
                              lvk_staged *staged);

/* A set that takes an offset into the chunk as a dynamic one, for blocks of `size` bytes. */
lum_result lvk_uniform_set(lum_device *device, lvk_chunk *chunk, lvk_audience audience,
                           uint32_t size, VkDescriptorSet *set);

void lvk_staging_trim(lum_device *device, uint64_t patience);
void lvk_staging_stop(lum_device *device);

#endif
