/* The compute gate: a pipeline with no target, and one shading gate that lasts as long. */
#include "compute.h"

#include "draw.h"
#include "held.h"
#include "pass_limits.h"
#include "pipeline.h"
#include "shading.h"

lum_result lum_compute_open(lum_recorder *recorder, lum_program program, lum_compute *gate) {
    LUM_TRY(lum_caps_need(recorder->context->caps, LUM_FEATURE_COMPUTE));
    const lum_held *held = lum_hold_handle(recorder, program.id, &lum_program_kind);
    if (!held) {
        return lum_failure();
    }
    LUM_TRY(lum_pipeline_open(recorder, NULL, &(lum_pipeline_desc){.label = held->object->label},
                              &gate->pipeline));
    /* Closing gives the recorder back, so this failure is reported here and travels in the gate. */
    lum_result result = lum_gate_check(recorder, "lum_compute_begin",
                                       lum_shading_open(recorder, program, &gate->shading));
    if (result != LUM_OK) {
        lum_pipeline_close(recorder, "lum_compute_begin");
        *gate = (lum_compute){{.serial = result}, {.serial = result}};
    }
    return LUM_OK;
}

static lum_result begin(lum_context_object *context, lum_program program, lum_compute *gate) {
    LUM_TRY(lum_context_claim_recorder(context));
    lum_result result = lum_compute_open(context->recorder, program, gate);
    if (result != LUM_OK) {
        lum_recorder_clear(context->recorder);
    }
    return result;
}

lum_compute lum_compute_begin(lum_context handle, lum_program program) {
    lum_context_object *context = lum_acquire(handle.id, &lum_context_kind);
    lum_compute gate = {0};
    lum_result result = LUM_DONE(context, begin(context, program, &gate));
    return result == LUM_OK ? gate : (lum_compute){{.serial = result}, {.serial = result}};
}

lum_result lum_compute_end(lum_compute gate) {
    LUM_TRY(lum_pipeline_check_end(__func__, gate.pipeline));
    return lum_pipeline_close(gate.pipeline.recorder, __func__);
}

static lum_result check_is_compute(const lum_recorder *recorder) {
    return recorder->target ? lum_fail(LUM_ERROR_GATE, "expected a compute gate, got a pipeline")
                            : LUM_OK;
}

static lum_result dispatch(lum_recorder *recorder, const lum_command *command) {
    const uint32_t *groups = command->as.groups;
    LUM_TRY(check_is_compute(recorder));
    LUM_TRY(lum_groups_check(groups, recorder->caps));
    if (!groups[0] || !groups[1] || !groups[2]) {
        return LUM_OK;
    }
    LUM_TRY(lum_work_begin(recorder));
    return lum_work_add(recorder, command);
}

void lum_compute_dispatch(lum_compute gate, uint32_t x, uint32_t y, uint32_t z) {
    lum_recorder *recorder = gate.shading.recorder;
    if (LUM_GATE_ENTER(gate.shading, live_shading) == LUM_OK) {
        lum_command command = {.op = LUM_OP_DISPATCH, .as.groups = {x, y, z}};
        lum_gate_check(recorder, __func__, dispatch(recorder, &command));
    }
}

static lum_result dispatch_indirect(lum_recorder *recorder, lum_buffer buffer, uint32_t index) {
    lum_buffer_object *arguments = NULL;
    uint32_t count = 1;
    LUM_TRY(check_is_compute(recorder));
    LUM_TRY(
        lum_work_indirect(recorder, buffer, index, &count, sizeof(lum_dispatch_args), &arguments));
    LUM_TRY(lum_work_begin(recorder));
    return lum_work_add_indirect(recorder, LUM_OP_DISPATCH_INDIRECT, arguments, index);
}

void lum_compute_dispatch_indirect(lum_compute gate, lum_buffer arguments, uint32_t index) {
    lum_recorder *recorder = gate.shading.recorder;
    if (LUM_GATE_ENTER(gate.shading, live_shading) == LUM_OK) {
        lum_gate_check(recorder, __func__, dispatch_indirect(recorder, arguments, index));
    }
}
