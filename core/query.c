#include "query.h"

#include <string.h>

/* With this many under way, they are polled before another is made. */
enum { POLL_AT = 8 };

typedef struct part {
    void *object;
    bool first, last;
} part;

typedef struct lum_query_object {
    lum_object base;
    lum_query_kind kind;

    /* Context thread. The parts are those under way, oldest first, then those that are free. */
    const lum_driver *driver;
    part *parts;
    uint32_t pending, count, capacity;
    uint64_t sum, value;
    bool has_value;
} lum_query_object;

static lum_result collect(lum_query_object *query) {
    lum_driver *driver = query->base.context->driver;
    while (query->pending) {
        part done = query->parts[0];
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

static const lum_kind query_kind = {
    .name = "query",
    .check = check_query,
    .demolish = demolish_query,
    .settle = settle_query,
    .free = free_query,
};

static lum_result create(lum_context_object *context, lum_query_kind kind, const char *label,
                         uint64_t *id) {
    LUM_TRY(lum_check_enum("the kind of query", kind, LUM_QUERY_TIME));
    lum_query_object *query = lum_object_new(context, &query_kind, sizeof *query, label);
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
    return lum_destroy(__func__, query.id, &query_kind, NULL);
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
    lum_query_object *query = lum_acquire(handle.id, &query_kind);
    return LUM_DONE(query, read_value(query, value));
}

static lum_result supply(const lum_query_part *wanted, void **object) {
    lum_query_object *query = wanted->query;
    lum_driver *driver = query->base.context->driver;
    LUM_TRY(lum_object_ready(&query->base));
    if (query->pending == query->count) {
        void *created = NULL;
        if (!lum_grow(&query->parts, &query->capacity, (size_t)query->count + 1, sizeof(part))) {
            return LUM_ERROR_OUT_OF_MEMORY;
        }
        LUM_TRY(LUM_CALL(driver, queries.create, query->kind, &created));
        query->parts[query->count++].object = created;
        query->driver = driver;
    }
    part *taken = &query->parts[query->pending++];
    taken->first = wanted->first;
    taken->last = wanted->last;
    *object = taken->object;
    return LUM_OK;
}

lum_result lum_queries_supply(lum_recorder *recorder, uint32_t first, uint32_t count) {
    if (!lum_grow(&recorder->query_objects, &recorder->query_objects_capacity, count,
                  sizeof(void *))) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    for (uint32_t i = 0; i < count; i++) {
        lum_query_object *query = recorder->queries[first + i].query;
        LUM_TRY(query->pending >= POLL_AT ? collect(query) : LUM_OK);
    }
    for (uint32_t i = 0; i < count; i++) {
        lum_result result = supply(&recorder->queries[first + i], &recorder->query_objects[i]);
        if (result != LUM_OK) {
            lum_queries_take_back(recorder, first, i);
            return result;
        }
    }
    return LUM_OK;
}

/* What state the backend left them in is not known, so they are destroyed. */
void lum_queries_take_back(const lum_recorder *recorder, uint32_t first, uint32_t count) {
    const lum_driver *driver = recorder->context->driver;
    while (count-- > 0) {
        lum_query_object *query = recorder->queries[first + count].query;
        part *taken = &query->parts[--query->pending];
        lum_driver_destroy(driver, driver->module->queries.destroy, taken->object);
        *taken = query->parts[--query->count];
    }
}

static lum_result send(lum_recorder *recorder, lum_op op, lum_query_kind kind) {
    LUM_TRY(lum_recorder_send(recorder, op, recorder->running_slot[kind], NULL, 0));
    recorder->step.state_changes--;
    recorder->step.query_commands++;
    return LUM_OK;
}

static lum_query_part *present_part(const lum_recorder *recorder, size_t kind) {
    return &recorder->queries[recorder->step.start.queries + recorder->running_slot[kind]];
}

static lum_result start_part(lum_recorder *recorder, lum_query_object *query, bool first) {
    if (!lum_grow(&recorder->queries, &recorder->capacity.queries,
                  (size_t)recorder->query_count + 1, sizeof(lum_query_part))) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    recorder->running_slot[query->kind] = recorder->query_count - recorder->step.start.queries;
    LUM_TRY(send(recorder, LUM_OP_QUERY_BEGIN, query->kind));
    recorder->queries[recorder->query_count++] = (lum_query_part){query, first, false};
    recorder->running[query->kind] = query;
    return LUM_OK;
}

lum_result lum_queries_pause(lum_recorder *recorder) {
    for (lum_query_kind kind = 0; kind <= LUM_QUERY_TIME; kind++) {
        LUM_TRY(recorder->running[kind] ? send(recorder, LUM_OP_QUERY_END, kind) : LUM_OK);
    }
    return LUM_OK;
}

lum_result lum_queries_resume(lum_recorder *recorder) {
    lum_query_object *paused[] = {recorder->running[0], recorder->running[1]};
    recorder->running[0] = recorder->running[1] = NULL;
    for (size_t kind = 0; kind < LUM_COUNT(paused); kind++) {
        LUM_TRY(paused[kind] ? start_part(recorder, paused[kind], false) : LUM_OK);
    }
    return LUM_OK;
}

void lum_queries_finish(lum_recorder *recorder) {
    for (size_t kind = 0; kind < LUM_COUNT(recorder->running); kind++) {
        if (recorder->running[kind]) {
            present_part(recorder, kind)->last = true;
        }
    }
}

static lum_result begin(lum_recorder *recorder, lum_query_object *query) {
    const lum_query_object *running = recorder->running[query->kind];
    if (running) {
        return lum_fail(LUM_ERROR_STATE, "%s of the same kind is still running",
                        running->base.name);
    }
    if (query->kind == LUM_QUERY_OCCLUSION && !recorder->target) {
        return lum_fail(LUM_ERROR_TYPE, "a compute gate has no samples to count");
    }
    return start_part(recorder, query, true);
}

static lum_result end(lum_recorder *recorder, lum_query_object *query) {
    if (recorder->running[query->kind] != query) {
        return lum_fail(LUM_ERROR_STATE, "it is not running");
    }
    LUM_TRY(send(recorder, LUM_OP_QUERY_END, query->kind));
    present_part(recorder, query->kind)->last = true;
    recorder->running[query->kind] = NULL;
    return LUM_OK;
}

static lum_result apply(lum_recorder *recorder, lum_query handle,
                        lum_result (*action)(lum_recorder *, lum_query_object *)) {
    const lum_held *held = lum_hold_handle(recorder, handle.id, &query_kind);
    if (!held) {
        return lum_failure();
    }
    return lum_explain(action(recorder, (lum_query_object *)held->object), "%s",
                       held->object->name);
}

void lum_pipeline_begin_query(lum_pipeline gate, lum_query query) {
    if (LUM_GATE_ENTER(gate, live_pipeline) == LUM_OK) {
        lum_gate_check(gate.recorder, __func__, apply(gate.recorder, query, begin));
    }
}

void lum_pipeline_end_query(lum_pipeline gate, lum_query query) {
    if (LUM_GATE_ENTER(gate, live_pipeline) == LUM_OK) {
        lum_gate_check(gate.recorder, __func__, apply(gate.recorder, query, end));
    }
}
