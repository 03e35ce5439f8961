/* Host memory that the open batch reads: uploads and loose uniforms. */
#ifndef LUM_VULKAN_STAGING_H
#define LUM_VULKAN_STAGING_H

#include "descriptor.h"

/* A chunk that no batch has needed for this many is freed. */
enum { VK_STAGING_PATIENCE = 240 };

typedef struct vk_chunk vk_chunk;

typedef struct vk_staging {
    vk_chunk *current; /* of the batch `serial` */
    uint64_t serial;
    vk_chunk *spare;
} vk_staging;

typedef struct vk_staged {
    uint8_t *bytes;
    VkBuffer buffer;
    VkDeviceSize offset; /* aligned for any texel block and for uniforms */
    vk_chunk *chunk;
} vk_staged;

/* Both need an open batch. */
lum_result vk_stage(lum_device *device, size_t size, vk_staged *staged);
lum_result vk_stage_uniforms(lum_device *device, const void *bytes, size_t size, vk_staged *staged);

/* A set that takes an offset into the chunk as a dynamic one, for blocks of `size` bytes. */
lum_result vk_uniform_set(lum_device *device, vk_chunk *chunk, vk_audience audience, uint32_t size,
                          VkDescriptorSet *set);

void vk_staging_trim(lum_device *device, uint64_t patience);
void vk_staging_stop(lum_device *device);

#endif
