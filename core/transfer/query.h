/* Queries and their results. A backend's query cannot outlast its pass, so a measurement that spans
 * several passes is the sum of several "parts". record/query.c records them. */
#ifndef LCORE_TRANSFER_QUERY_H
#define LCORE_TRANSFER_QUERY_H

#include "device/context_state.h"

/* One of the backend's queries, and whether it is the first or last part of a measurement. */
typedef struct lcore_device_query {
    void *object;
    bool first, last;
} lcore_device_query;

typedef struct lcore_query_object {
    lcore_object base;
    lum_query_kind kind;

    /* Only the context thread may use the rest. The first `pending` of the `count` parts are under
     * way, oldest first, and the others are free for reuse. */
    const lcore_driver *driver;
    lcore_device_query *parts;
    uint32_t pending, count, capacity;
    /* The sum of the current measurement's parts so far, and the last complete measurement. */
    uint64_t sum, value;
    bool has_value;
} lcore_query_object;

extern const lcore_kind lcore_query_object_kind;

/* What a recorded pass measures for a query. */
typedef struct lcore_query_part {
    struct lcore_query_object *query;
    bool first, last; /* of a measurement */
} lcore_query_part;

/* Puts a backend's query in `objects` for each part of a pass that is about to run. If the pass
 * then fails, discard them. Context thread. */
lum_result lcore_queries_allocate(const lcore_query_part *parts, uint32_t count, void **objects);
void lcore_queries_discard(const lcore_query_part *parts, uint32_t count);

#endif
