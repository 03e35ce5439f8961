#ifndef LVK_SUBMISSION_QUERY_H
#define LVK_SUBMISSION_QUERY_H

#include "submission/batch.h"

/* One of a pool's queries, or two timestamps. */
typedef struct lvk_query {
    lvk_object object; /* "freeing" it makes it spare */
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

/* Before rendering begins. */
void lvk_query_reset(lum_device *device, lvk_query *query);
void lvk_query_mark(const lum_device *device, const lvk_query *query, bool begins);

void lvk_queries_stop(lum_device *device);

#endif
