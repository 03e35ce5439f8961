/* The driver's pipeline cache, kept in the host's disk cache. */
#ifndef LUM_VULKAN_PIPELINE_CACHE_H
#define LUM_VULKAN_PIPELINE_CACHE_H

#include "base.h"

typedef struct vk_pipeline_cache {
    VkPipelineCache handle;
    uint64_t made, saved; /* pipelines so far, and at the last save */
    size_t size_on_disk;
} vk_pipeline_cache;

lum_result vk_pipeline_cache_start(lum_device *device);
void vk_pipeline_cache_end_frame(lum_device *device);
void vk_pipeline_cache_stop(lum_device *device);

#endif
