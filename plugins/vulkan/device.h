/* Everything that the backend keeps for one context. */
#ifndef LUM_VULKAN_DEVICE_H
#define LUM_VULKAN_DEVICE_H

#include "adapter.h"
#include "barrier.h"
#include "batch.h"
#include "descriptor.h"
#include "instance.h"
#include "memory.h"
#include "pipeline_cache.h"
#include "query.h"
#include "staging.h"
#include "table.h"

struct lum_device {
    vk_functions vk;
    VkDevice handle;
    const lum_host *host;
    bool lost;
    char last_error[128]; /* of a Vulkan call: for the warning about a device that does not start */
    vk_instance instance;
    vk_adapter adapter;
    vk_timeline timeline;
    vk_barriers barriers;
    vk_memory memory;
    vk_staging staging;
    vk_descriptors descriptors;
    vk_pipeline_cache pipeline_cache;
    vk_queries queries;
    vk_table samplers;
    uint32_t custom_borders; /* how many of the samplers have one */
    vk_table vertex_layouts;
};

extern const lum_backend_device vk_device_functions;

#endif
