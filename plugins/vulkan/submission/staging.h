/* Staging memory: mapped buffers, called chunks, that carry uploads and loose uniforms to the
 * device. A chunk serves one batch at a time, and is reused when that batch has completed. */
#ifndef LVK_SUBMISSION_STAGING_H
#define LVK_SUBMISSION_STAGING_H

#include "base/host.h"

/* The shader stages that set 0 is visible to. A driver may do work for each of them, even for a
 * stage that the program lacks, so the usual pair of stages has a set layout of its own. */
typedef enum lvk_uniform_visibility {
    LVK_VISIBLE_TO_VERTEX_FRAGMENT,
    LVK_VISIBLE_TO_ALL,
    LVK_VISIBILITY_COUNT
} lvk_uniform_visibility;

/* A chunk is freed once this many batches have completed without using it. */
enum { LVK_STAGING_IDLE_BATCHES = 240 };

typedef struct lvk_chunk lvk_chunk;

typedef struct lvk_staging {
    lvk_chunk *current; /* valid only while `serial` is the open batch's */
    uint64_t serial;
    lvk_chunk *spare;
} lvk_staging;

typedef struct lvk_staged {
    uint8_t *bytes;
    VkBuffer buffer;
    VkDeviceSize offset; /* aligned for any texel block and for uniforms */
    lvk_chunk *chunk;
} lvk_staged;

/* lvk_stage() reserves `size` bytes for the caller to fill, and lvk_stage_uniforms() also copies
 * `bytes` into them. Both need an open batch, and only that batch may read the memory. */
lum_result lvk_stage(lum_device *device, size_t size, lvk_staged *staged);
lum_result lvk_stage_uniforms(lum_device *device, const void *bytes, size_t size,
                              lvk_staged *staged);

/* Gives descriptor set 0 for uniform blocks of `size` bytes in `chunk`. The block's offset in the
 * chunk is the set's dynamic offset. */
lum_result lvk_uniform_set(lum_device *device, lvk_chunk *chunk, lvk_uniform_visibility visibility,
                           uint32_t size, VkDescriptorSet *set);

/* Frees the spare chunks that the last `idle_batches` completed batches did not use. */
void lvk_staging_trim(lum_device *device, uint64_t idle_batches);
void lvk_staging_stop(lum_device *device);

#endif
