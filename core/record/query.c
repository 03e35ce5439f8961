/* The commands that begin and end queries. transfer/query.c collects the results. */
#include "record/query.h"

#include "base/array.h"
#include "record/gate.h"
#include "record/held_objects.h"

static lum_result emit(lum_recorder *recorder, lum_op op, lum_query_kind kind) {
    LCORE_TRY(
        lcore_recorder_emit(recorder, op, recorder->gates.running_query_slots[kind], NULL, 0));
    recorder->pass.step.state_changes--;
    recorder->pass.step.query_commands++;
    return LUM_OK;
}

static lcore_query_part *current_part(const lum_recorder *recorder, size_t kind) {
    return &recorder->stream.queries[recorder->pass.step.start.queries +
                                     recorder->gates.running_query_slots[kind]];
}

static lum_result start_part(lum_recorder *recorder, lcore_query_object *query, bool first) {
    if (!lcore_grow(&recorder->stream.queries, &recorder->stream.capacity.queries,
                    (size_t)recorder->stream.query_count + 1, sizeof(lcore_query_part))) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    recorder->gates.running_query_slots[query->kind] =
        recorder->stream.query_count - recorder->pass.step.start.queries;
    LCORE_TRY(emit(recorder, LUM_OP_QUERY_BEGIN, query->kind));
    recorder->stream.queries[recorder->stream.query_count++] =
        (lcore_query_part){query, first, false};
    recorder->gates.running_queries[query->kind] = query;
    return LUM_OK;
}

lum_result lcore_queries_pause(lum_recorder *recorder) {
    for (lum_query_kind kind = 0; kind <= LUM_QUERY_TIME; kind++) {
        if (recorder->gates.running_queries[kind]) {
            LCORE_TRY(emit(recorder, LUM_OP_QUERY_END, kind));
        }
    }
    return LUM_OK;
}

lum_result lcore_queries_resume(lum_recorder *recorder) {
    lcore_query_object *paused[] = {recorder->gates.running_queries[0],
                                    recorder->gates.running_queries[1]};
    recorder->gates.running_queries[0] = recorder->gates.running_queries[1] = NULL;
    for (size_t kind = 0; kind < LUM_COUNT(paused); kind++) {
        if (paused[kind]) {
            LCORE_TRY(start_part(recorder, paused[kind], false));
        }
    }
    return LUM_OK;
}

void lcore_queries_finish(lum_recorder *recorder) {
    for (size_t kind = 0; kind < LUM_COUNT(recorder->gates.running_queries); kind++) {
        if (recorder->gates.running_queries[kind]) {
            current_part(recorder, kind)->last = true;
        }
    }
}

static lum_result begin(lum_recorder *recorder, lcore_query_object *query) {
    const lcore_query_object *running = recorder->gates.running_queries[query->kind];
    if (running) {
        return lcore_fail(LUM_ERROR_STATE, "%s of the same kind is still running",
                          running->base.name);
    }
    if (query->kind == LUM_QUERY_OCCLUSION && !recorder->gates.target) {
        return lcore_fail(LUM_ERROR_TYPE, "a compute gate has no samples to count");
    }
    return start_part(recorder, query, true);
}

static lum_result end(lum_recorder *recorder, lcore_query_object *query) {
    if (recorder->gates.running_queries[query->kind] != query) {
        return lcore_fail(LUM_ERROR_STATE, "it is not running");
    }
    LCORE_TRY(emit(recorder, LUM_OP_QUERY_END, query->kind));
    current_part(recorder, query->kind)->last = true;
    recorder->gates.running_queries[query->kind] = NULL;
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
    if (LCORE_GATE_ENTER(gate, pipeline) == LUM_OK) {
        lcore_gate_check(gate.recorder, __func__, apply(gate.recorder, query, begin));
    }
}

void lum_pipeline_end_query(lum_pipeline gate, lum_query query) {
    if (LCORE_GATE_ENTER(gate, pipeline) == LUM_OK) {
        lcore_gate_check(gate.recorder, __func__, apply(gate.recorder, query, end));
    }
}
