#include "transfer/query.h"

#include "base/array.h"
#include "base/data.h"

#include <string.h>

/* When a query has this many parts under way, their results are polled before another part is
 * created. */
enum { POLL_AT = 8 };

/* Adds up the parts that have finished, without waiting, and frees them for reuse. */
static lum_result collect(lcore_query_object *query) {
    lcore_driver *driver = query->base.context->driver;
    while (query->pending) {
        lcore_device_query done = query->parts[0];
        uint64_t value = 0;
        lum_result result = LCORE_CALL(driver, queries.read, done.object, &value);
        if (result != LUM_OK) {
            return result == LUM_BUSY ? LUM_OK : result;
        }
        query->sum = (done.first ? 0 : query->sum) + value;
        query->value = done.last ? query->sum : query->value;
        query->has_value |= done.last;
        memmove(query->parts, query->parts + 1, --query->pending * sizeof done);
        query->parts[query->pending] = done;
    }
    return LUM_OK;
}

static lum_result check_query(const lcore_object *object, const lcore_caps *caps) {
    bool time = ((const lcore_query_object *)object)->kind == LUM_QUERY_TIME;
    return lcore_caps_need(caps, time ? LUM_FEATURE_TIME_QUERIES : LUM_FEATURE_QUERIES);
}

static lum_result finish_query(lcore_object *object) {
    lcore_query_object *query = (lcore_query_object *)object;
    lcore_driver *driver = object->context->driver;
    uint64_t mark = 0;
    if (query->pending) {
        LCORE_TRY(lcore_driver_signal(driver, &mark));
        LCORE_TRY(lcore_driver_wait(driver, mark, LUM_FOREVER));
    }
    return collect(query);
}

static void destroy_query_backing(lcore_object *object, lcore_driver *driver) {
    lcore_query_object *query = (lcore_query_object *)object;
    if (query->driver == driver) {
        while (query->count) {
            lcore_driver_destroy(driver, driver->module->queries.destroy,
                                 query->parts[--query->count].object);
        }
        query->pending = 0;
        query->driver = NULL;
    }
}

static void free_query(lcore_object *object) {
    lcore_free(((lcore_query_object *)object)->parts);
}

const lcore_kind lcore_query_object_kind = {
    .name = "query",
    .check = check_query,
    .destroy_backing = destroy_query_backing,
    .finish_pending = finish_query,
    .free = free_query,
};

static lum_result create(lcore_context_object *context, lum_query_kind kind, const char *label,
                         uint64_t *id) {
    LCORE_TRY(lcore_check_enum("the kind of query", kind, LUM_QUERY_TIME));
    lcore_query_object *query =
        lcore_object_new(context, &lcore_query_object_kind, sizeof *query, label);
    if (!query) {
        return lcore_failure();
    }
    query->kind = kind;
    return lcore_object_created(query, lcore_object_publish(&query->base), id);
}

lum_query lum_query_create(lum_context handle, lum_query_kind kind, const char *label) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    lum_query query = {0};
    LCORE_FINISH_CALL(context, create(context, kind, label, &query.id));
    return query;
}

lum_result lum_query_destroy(lum_query query) {
    return lcore_destroy(__func__, query.id, &lcore_query_object_kind, NULL);
}

static lum_result read_value(lcore_query_object *query, uint64_t *value) {
    LCORE_TRY(lcore_context_enter(query->base.context));
    if (!value) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected a place for the value, got null");
    }
    LCORE_TRY(lcore_object_ready(&query->base));
    LCORE_TRY(collect(query));
    if (!query->has_value) {
        return LUM_BUSY;
    }
    *value = query->value;
    return LUM_OK;
}

lum_result lum_query_read(lum_query handle, uint64_t *value) {
    lcore_query_object *query = lcore_acquire(handle.id, &lcore_query_object_kind);
    return LCORE_FINISH_CALL(query, read_value(query, value));
}

static lum_result allocate_part(const lcore_query_part *wanted, void **object) {
    lcore_query_object *query = wanted->query;
    lcore_driver *driver = query->base.context->driver;
    LCORE_TRY(lcore_object_ready(&query->base));
    if (query->pending == query->count) {
        void *created = NULL;
        if (!lcore_grow(&query->parts, &query->capacity, (size_t)query->count + 1,
                        sizeof(lcore_device_query))) {
            return LUM_ERROR_OUT_OF_MEMORY;
        }
        LCORE_TRY(LCORE_CALL(driver, queries.create, query->kind, &created));
        query->parts[query->count++].object = created;
        query->driver = driver;
    }
    lcore_device_query *taken = &query->parts[query->pending++];
    taken->first = wanted->first;
    taken->last = wanted->last;
    *object = taken->object;
    return LUM_OK;
}

lum_result lcore_queries_allocate(const lcore_query_part *parts, uint32_t count, void **objects) {
    for (uint32_t i = 0; i < count; i++) {
        if (parts[i].query->pending >= POLL_AT) {
            LCORE_TRY(collect(parts[i].query));
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        lum_result result = allocate_part(&parts[i], &objects[i]);
        if (result != LUM_OK) {
            lcore_queries_discard(parts, i);
            return result;
        }
    }
    return LUM_OK;
}

/* After a failed pass the state of the backend's queries is unknown, so they are destroyed. */
void lcore_queries_discard(const lcore_query_part *parts, uint32_t count) {
    while (count-- > 0) {
        lcore_query_object *query = parts[count].query;
        const lcore_driver *driver = query->base.context->driver;
        lcore_device_query *taken = &query->parts[--query->pending];
        lcore_driver_destroy(driver, driver->module->queries.destroy, taken->object);
        *taken = query->parts[--query->count];
    }
}
