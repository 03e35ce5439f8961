#include "query.h"

#include "array.h"
#include "data.h"

#include <string.h>

/* With this many under way, they are polled before another is made. */
enum { POLL_AT = 8 };

static lum_result collect(lum_query_object *query) {
    lum_driver *driver = query->base.context->driver;
    while (query->pending) {
        lum_device_query done = query->parts[0];
        uint64_t value = 0;
        lum_result result = LUM_CALL(driver, queries.read, done.object, &value);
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

static lum_result check_query(const lum_object *object, const lum_caps *caps) {
    bool time = ((const lum_query_object *)object)->kind == LUM_QUERY_TIME;
    return lum_caps_need(caps, time ? LUM_FEATURE_TIME_QUERIES : LUM_FEATURE_QUERIES);
}

static lum_result settle_query(lum_object *object) {
    lum_query_object *query = (lum_query_object *)object;
    lum_driver *driver = object->context->driver;
    uint64_t mark = 0;
    if (query->pending) {
        LUM_TRY(lum_driver_signal(driver, &mark));
        LUM_TRY(lum_driver_wait(driver, mark, LUM_FOREVER));
    }
    return collect(query);
}

static void demolish_query(lum_object *object, lum_driver *driver) {
    lum_query_object *query = (lum_query_object *)object;
    if (query->driver == driver) {
        while (query->count) {
            lum_driver_destroy(driver, driver->module->queries.destroy,
                               query->parts[--query->count].object);
        }
        query->pending = 0;
        query->driver = NULL;
    }
}

static void free_query(lum_object *object) {
    lum_free(((lum_query_object *)object)->parts);
}

const lum_kind lum_query_object_kind = {
    .name = "query",
    .check = check_query,
    .demolish = demolish_query,
    .settle = settle_query,
    .free = free_query,
};

static lum_result create(lum_context_object *context, lum_query_kind kind, const char *label,
                         uint64_t *id) {
    LUM_TRY(lum_check_enum("the kind of query", kind, LUM_QUERY_TIME));
    lum_query_object *query = lum_object_new(context, &lum_query_object_kind, sizeof *query, label);
    if (!query) {
        return lum_failure();
    }
    query->kind = kind;
    return lum_object_created(query, lum_object_publish(&query->base), id);
}

lum_query lum_query_create(lum_context handle, lum_query_kind kind, const char *label) {
    lum_context_object *context = lum_acquire(handle.id, &lum_context_kind);
    lum_query query = {0};
    LUM_DONE(context, create(context, kind, label, &query.id));
    return query;
}

lum_result lum_query_destroy(lum_query query) {
    return lum_destroy(__func__, query.id, &lum_query_object_kind, NULL);
}

static lum_result read_value(lum_query_object *query, uint64_t *value) {
    LUM_TRY(lum_context_enter(query->base.context));
    if (!value) {
        return lum_fail(LUM_ERROR_ARGUMENT, "expected a place for the value, got null");
    }
    LUM_TRY(lum_object_ready(&query->base));
    LUM_TRY(collect(query));
    if (!query->has_value) {
        return LUM_BUSY;
    }
    *value = query->value;
    return LUM_OK;
}

lum_result lum_query_read(lum_query handle, uint64_t *value) {
    lum_query_object *query = lum_acquire(handle.id, &lum_query_object_kind);
    return LUM_DONE(query, read_value(query, value));
}

static lum_result supply(const lum_query_part *wanted, void **object) {
    lum_query_object *query = wanted->query;
    lum_driver *driver = query->base.context->driver;
    LUM_TRY(lum_object_ready(&query->base));
    if (query->pending == query->count) {
        void *created = NULL;
        if (!lum_grow(&query->parts, &query->capacity, (size_t)query->count + 1,
                      sizeof(lum_device_query))) {
            return LUM_ERROR_OUT_OF_MEMORY;
        }
        LUM_TRY(LUM_CALL(driver, queries.create, query->kind, &created));
        query->parts[query->count++].object = created;
        query->driver = driver;
    }
    lum_device_query *taken = &query->parts[query->pending++];
    taken->first = wanted->first;
    taken->last = wanted->last;
    *object = taken->object;
    return LUM_OK;
}

lum_result lum_queries_supply(const lum_query_part *parts, uint32_t count, void **objects) {
    for (uint32_t i = 0; i < count; i++) {
        LUM_TRY(parts[i].query->pending >= POLL_AT ? collect(parts[i].query) : LUM_OK);
    }
    for (uint32_t i = 0; i < count; i++) {
        lum_result result = supply(&parts[i], &objects[i]);
        if (result != LUM_OK) {
            lum_queries_take_back(parts, i);
            return result;
        }
    }
    return LUM_OK;
}

/* What state the backend left them in is not known, so they are destroyed. */
void lum_queries_take_back(const lum_query_part *parts, uint32_t count) {
    while (count-- > 0) {
        lum_query_object *query = parts[count].query;
        const lum_driver *driver = query->base.context->driver;
        lum_device_query *taken = &query->parts[--query->pending];
        lum_driver_destroy(driver, driver->module->queries.destroy, taken->object);
        *taken = query->parts[--query->count];
    }
}
