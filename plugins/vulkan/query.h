#ifndef LUM_VULKAN_QUERY_H
#define LUM_VULKAN_QUERY_H

#include "batch.h"

/* One of a pool's queries, or two timestamps. */
typedef struct vk_query {
    vk_object object; /* "freeing" it makes it spare */
    lum_query_kind kind;
    VkQueryPool pool;
    uint32_t index;
    struct vk_query *next_spare;
} vk_query;

typedef struct vk_query_block vk_query_block;

typedef struct vk_queries {
    vk_query_block *blocks;
    vk_query *spare[2]; /* by kind */
} vk_queries;

extern const lum_backend_queries vk_query_functions;

/* Before rendering begins. */
void vk_query_reset(lum_device *device, vk_query *query);
void vk_query_mark(const lum_device *device, const vk_query *query, bool begins);

void vk_queries_stop(lum_device *device);

#endif
