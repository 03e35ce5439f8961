/* Occlusion and time queries, allocated from shared query pools. */
#ifndef LVK_SUBMISSION_QUERY_H
#define LVK_SUBMISSION_QUERY_H

#include "submission/batch.h"

/* An occlusion query takes one entry of `pool`, at `index`. A time query takes two timestamps. */
typedef struct lvk_query {
    lvk_object object; /* its `free` returns the query to the spare list */
    lum_query_kind kind;
    VkQueryPool pool;
    uint32_t index;
    struct lvk_query *next_spare;
} lvk_query;

typedef struct lvk_query_block lvk_query_block;

typedef struct lvk_queries {
    lvk_query_block *blocks;
    lvk_query *spare[2]; /* by kind */
} lvk_queries;

extern const lum_backend_queries lvk_query_functions;

/* Resets a query for use in the open batch. Vulkan allows that only outside of rendering. */
void lvk_query_reset(lum_device *device, lvk_query *query);
/* Records the beginning or the end of a query. */
void lvk_query_mark(const lum_device *device, const lvk_query *query, bool begins);

void lvk_queries_stop(lum_device *device);

#endif
