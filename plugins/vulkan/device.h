/* Everything that the backend keeps for one context. */
#ifndef LVK_DEVICE_H
#define LVK_DEVICE_H

#include "base/table.h"
#include "drawing/descriptor.h"
#include "drawing/pipeline_cache.h"
#include "memory/memory.h"
#include "memory/staging.h"
#include "setup/adapter.h"
#include "setup/instance.h"
#include "submission/barrier.h"
#include "submission/batch.h"
#include "submission/query.h"

struct lum_device {
    lvk_functions vk;
    VkDevice handle;
    const lum_host *host;
    bool lost;
    char last_error[128]; /* of a Vulkan call: for the warning about a device that does not start */
    lvk_instance instance;
    lvk_adapter adapter;
    lvk_timeline timeline;
    lvk_barriers barriers;
    lvk_memory memory;
    lvk_staging staging;
    lvk_descriptors descriptors;
    lvk_pipeline_cache pipeline_cache;
    lvk_queries queries;
    lvk_table samplers;
    uint32_t custom_borders; /* how many of the samplers have one */
    lvk_table vertex_layouts;
};

extern const lum_backend_device lvk_device_functions;

#endif
