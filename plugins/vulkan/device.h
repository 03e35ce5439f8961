/* Everything that the backend keeps for one context.
 *
 * The folders are layers, and a file calls only into its own folder and those before it: base,
 * setup, memory, submission, resource, spirv, drawing, window. device.c and plugin.c stand above
 * them all. Every layer reaches its own state through this struct. */
#ifndef LVK_DEVICE_H
#define LVK_DEVICE_H

#include "base/table.h"
#include "drawing/descriptor.h"
#include "drawing/pipeline_cache.h"
#include "memory/memory.h"
#include "setup/adapter.h"
#include "setup/instance.h"
#include "submission/barrier.h"
#include "submission/batch.h"
#include "submission/query.h"
#include "submission/staging.h"

struct lum_device {
    lvk_functions vk;
    VkDevice handle;
    const lum_host *host;
    /* Once set, this stays set, and no batch is opened or submitted. */
    bool lost;
    /* The last failure of a Vulkan call, for the warning about a device that does not start. */
    char last_error[128];
    /* True while a pipeline is created for a program that reads a matrix attribute. Validation
     * layer 1.4.309 wrongly warns that some of its columns are not consumed. */
    bool builds_with_matrix_input;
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
    uint32_t custom_borders; /* the number of samplers with a custom border colour */
    lvk_table vertex_layouts;
};

extern const lum_backend_device lvk_device_functions;

#endif
