/* The compute gate, which is a pipeline with no target and one shading gate that is always open. */
#include "record/compute.h"

#include "record/draw.h"
#include "record/gate.h"
#include "record/held_objects.h"
#include "record/pass_limits.h"
#include "record/pipeline.h"
#include "record/shading.h"

lum_result lcore_compute_open(lum_recorder *recorder, lum_program program, lum_compute *gate) {
    LCORE_TRY(lcore_caps_need(recorder->context->caps, LUM_FEATURE_COMPUTE));
    const lcore_held *held = lcore_hold_handle(recorder, program.id, &lcore_program_kind);
    if (!held) {
        return lcore_failure();
    }
    LCORE_TRY(lcore_pipeline_open(
        recorder, NULL, &(lum_pipeline_desc){.label = held->object->label}, &gate->pipeline));
    /* Closing the pipeline releases the recorder. So a failure is reported here, and the gate that
     * is returned carries its code. */
    lum_result result = lcore_gate_check(recorder, "lum_compute_begin",
                                         lcore_shading_open(recorder, program, &gate->shading));
    if (result != LUM_OK) {
        lcore_pipeline_close(recorder, "lum_compute_begin");
        *gate = (lum_compute){{.serial = result}, {.serial = result}};
    }
    return LUM_OK;
}

static lum_result begin(lcore_context_object *context, lum_program program, lum_compute *gate) {
    LCORE_TRY(lcore_context_claim_recorder(context));
    lum_result result = lcore_compute_open(context->recorder, program, gate);
    if (result != LUM_OK) {
        lcore_recorder_clear(context->recorder);
    }
    return result;
}

lum_compute lum_compute_begin(lum_context handle, lum_program program) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    lum_compute gate = {0};
    lum_result result = LCORE_FINISH_CALL(context, begin(context, program, &gate));
    return result == LUM_OK ? gate : (lum_compute){{.serial = result}, {.serial = result}};
}

lum_result lum_compute_end(lum_compute gate) {
    LCORE_TRY(lcore_pipeline_check_end(__func__, gate.pipeline));
    return lcore_pipeline_close(gate.pipeline.recorder, __func__);
}

static lum_result check_is_compute(const lum_recorder *recorder) {
    return recorder->gates.target
               ? lcore_fail(LUM_ERROR_GATE, "expected a compute gate, got a pipeline")
               : LUM_OK;
}

static lum_result dispatch(lum_recorder *recorder, const lum_command *command) {
    const uint32_t *groups = command->as.groups;
    LCORE_TRY(check_is_compute(recorder));
    LCORE_TRY(lcore_groups_check(groups, recorder->caps));
    if (!groups[0] || !groups[1] || !groups[2]) {
        return LUM_OK;
    }
    LCORE_TRY(lcore_work_prepare(recorder));
    return lcore_work_add(recorder, command);
}

void lum_compute_dispatch(lum_compute gate, uint32_t x, uint32_t y, uint32_t z) {
    lum_recorder *recorder = gate.shading.recorder;
    if (LCORE_GATE_ENTER(gate.shading, shading) == LUM_OK) {
        lum_command command = {.op = LUM_OP_DISPATCH, .as.groups = {x, y, z}};
        lcore_gate_check(recorder, __func__, dispatch(recorder, &command));
    }
}

static lum_result dispatch_indirect(lum_recorder *recorder, lum_buffer buffer, uint32_t index) {
    lcore_buffer_object *arguments = NULL;
    uint32_t count = 1;
    LCORE_TRY(check_is_compute(recorder));
    LCORE_TRY(lcore_work_check_indirect(recorder, buffer, index, &count, sizeof(lum_dispatch_args),
                                        &arguments));
    LCORE_TRY(lcore_work_prepare(recorder));
    return lcore_work_add_indirect(recorder, LUM_OP_DISPATCH_INDIRECT, arguments, index);
}

void lum_compute_dispatch_indirect(lum_compute gate, lum_buffer arguments, uint32_t index) {
    lum_recorder *recorder = gate.shading.recorder;
    if (LCORE_GATE_ENTER(gate.shading, shading) == LUM_OK) {
        lcore_gate_check(recorder, __func__, dispatch_indirect(recorder, arguments, index));
    }
}
