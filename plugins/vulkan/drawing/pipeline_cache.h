/* The driver's pipeline cache, kept in the host's disk cache. */
#ifndef LVK_DRAWING_PIPELINE_CACHE_H
#define LVK_DRAWING_PIPELINE_CACHE_H

#include "base/host.h"

typedef struct lvk_pipeline_cache {
    VkPipelineCache handle;
    uint64_t made, saved; /* the number of pipelines created: in all, and at the last save */
    size_t size_on_disk;
} lvk_pipeline_cache;

lum_result lvk_pipeline_cache_start(lum_device *device);
void lvk_pipeline_cache_end_frame(lum_device *device);
/* Saves the cache if it has new pipelines. */
void lvk_pipeline_cache_flush(lum_device *device);
void lvk_pipeline_cache_stop(lum_device *device);

#endif
