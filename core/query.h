/* A backend's query lives in one pass, so a measurement that spans several is made of parts. */
#ifndef LUM_CORE_QUERY_H
#define LUM_CORE_QUERY_H

#include "context.h"

/* One of the backend's queries. */
typedef struct lum_device_query {
    void *object;
    bool first, last;
} lum_device_query;

typedef struct lum_query_object {
    lum_object base;
    lum_query_kind kind;

    /* Context thread. The parts are those under way, oldest first, then those that are free. */
    const lum_driver *driver;
    lum_device_query *parts;
    uint32_t pending, count, capacity;
    uint64_t sum, value;
    bool has_value;
} lum_query_object;

extern const lum_kind lum_query_object_kind;

/* What a recorded pass measures for a query. */
typedef struct lum_query_part {
    struct lum_query_object *query;
    bool first, last; /* of a measurement */
} lum_query_part;

/* Gives a backend's query in `objects` for each part of a pass that is about to run. Taking back
 * undoes that if the pass then fails. Context thread. */
lum_result lum_queries_supply(const lum_query_part *parts, uint32_t count, void **objects);
void lum_queries_take_back(const lum_query_part *parts, uint32_t count);

#endif
