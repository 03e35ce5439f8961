#include "record/query.h"

#include "base/array.h"
#include "record/gate.h"
#include "record/held_objects.h"

static lum_result send(lum_recorder *recorder, lum_op op, lum_query_kind kind) {
    LCORE_TRY(lcore_recorder_send(recorder, op, recorder->running_slot[kind], NULL, 0));
    recorder->step.state_changes--;
    recorder->step.query_commands++;
    return LUM_OK;
}

static lcore_query_part *present_part(const lum_recorder *recorder, size_t kind) {
    return &recorder->queries[recorder->step.start.queries + recorder->running_slot[kind]];
}

static lum_result start_part(lum_recorder *recorder, lcore_query_object *query, bool first) {
    if (!lcore_grow(&recorder->queries, &recorder->capacity.queries,
                    (size_t)recorder->query_count + 1, sizeof(lcore_query_part))) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    recorder->running_slot[query->kind] = recorder->query_count - recorder->step.start.queries;
    LCORE_TRY(send(recorder, LUM_OP_QUERY_BEGIN, query->kind));
    recorder->queries[recorder->query_count++] = (lcore_query_part){query, first, false};
    recorder->running[query->kind] = query;
    return LUM_OK;
}

lum_result lcore_queries_pause(lum_recorder *recorder) {
    for (lum_query_kind kind = 0; kind <= LUM_QUERY_TIME; kind++) {
        LCORE_TRY(recorder->running[kind] ? send(recorder, LUM_OP_QUERY_END, kind) : LUM_OK);
    }
    return LUM_OK;
}

lum_result lcore_queries_resume(lum_recorder *recorder) {
    lcore_query_object *paused[] = {recorder->running[0], recorder->running[1]};
    recorder->running[0] = recorder->running[1] = NULL;
    for (size_t kind = 0; kind < LUM_COUNT(paused); kind++) {
        LCORE_TRY(paused[kind] ? start_part(recorder, paused[kind], false) : LUM_OK);
    }
    return LUM_OK;
}

void lcore_queries_finish(lum_recorder *recorder) {
    for (size_t kind = 0; kind < LUM_COUNT(recorder->running); kind++) {
        if (recorder->running[kind]) {
            present_part(recorder, kind)->last = true;
        }
    }
}

static lum_result begin(lum_recorder *recorder, lcore_query_object *query) {
    const lcore_query_object *running = recorder->running[query->kind];
    if (running) {
        return lcore_fail(LUM_ERROR_STATE, "%s of the same kind is still running",
                          running->base.name);
    }
    if (query->kind == LUM_QUERY_OCCLUSION && !recorder->target) {
        return lcore_fail(LUM_ERROR_TYPE, "a compute gate has no samples to count");
    }
    return start_part(recorder, query, true);
}

static lum_result end(lum_recorder *recorder, lcore_query_object *query) {
    if (recorder->running[query->kind] != query) {
        return lcore_fail(LUM_ERROR_STATE, "it is not running");
    }
    LCORE_TRY(send(recorder, LUM_OP_QUERY_END, query->kind));
    present_part(recorder, query->kind)->last = true;
    recorder->running[query->kind] = NULL;
    return LUM_OK;
}

static lum_result apply(lum_recorder *recorder, lum_query handle,
                        lum_result (*action)(lum_recorder *, lcore_query_object *)) {
    const lcore_held *held = lcore_hold_handle(recorder, handle.id, &lcore_query_object_kind);
    if (!held) {
        return lcore_failure();
    }
    return lcore_explain(action(recorder, (lcore_query_object *)held->object), "%s",
                         held->object->name);
}

void lum_pipeline_begin_query(lum_pipeline gate, lum_query query) {
    if (LCORE_GATE_ENTER(gate, live_pipeline) == LUM_OK) {
        lcore_gate_check(gate.recorder, __func__, apply(gate.recorder, query, begin));
    }
}

void lum_pipeline_end_query(lum_pipeline gate, lum_query query) {
    if (LCORE_GATE_ENTER(gate, live_pipeline) == LUM_OK) {
        lcore_gate_check(gate.recorder, __func__, apply(gate.recorder, query, end));
    }
}
