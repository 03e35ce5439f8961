/* A backend's query lives in one pass, so a measurement that spans several is made of parts. */
#ifndef LCORE_TRANSFER_QUERY_H
#define LCORE_TRANSFER_QUERY_H

#include "device/context_state.h"

/* One of the backend's queries. */
typedef struct lcore_device_query {
    void *object;
    bool first, last;
} lcore_device_query;

typedef struct lcore_query_object {
    lcore_object base;
    lum_query_kind kind;

    /* Context thread. The parts are those under way, oldest first, then those that are free. */
    const lcore_driver *driver;
    lcore_device_query *parts;
    uint32_t pending, count, capacity;
    uint64_t sum, value;
    bool has_value;
} lcore_query_object;

extern const lcore_kind lcore_query_object_kind;

/* What a recorded pass measures for a query. */
typedef struct lcore_query_part {
    struct lcore_query_object *query;
    bool first, last; /* of a measurement */
} lcore_query_part;

/* Gives a backend's query in `objects` for each part of a pass that is about to run. Taking back
 * undoes that if the pass then fails. Context thread. */
lum_result lcore_queries_allocate(const lcore_query_part *parts, uint32_t count, void **objects);
void lcore_queries_discard(const lcore_query_part *parts, uint32_t count);

#endif
