/* Refusing calls on gates that are not live, and claiming a recorder for a thread. */
#include "record/gate.h"

void lcore_gate_stop(lum_recorder *recorder, const char *function, lum_result result) {
    if (recorder->pass.step.label[0]) {
        lcore_explain(result, "pipeline \"%s\"", recorder->pass.step.label);
    }
    lcore_report_in(function, recorder->context, result);
    recorder->gates.error = recorder->gates.error == LUM_OK ? result : recorder->gates.error;
    recorder->live.pipeline = recorder->live.shading = recorder->live.render = LCORE_NO_GATE;
}

lum_result lcore_gate_refuse(const char *function, lum_recorder *recorder, uint64_t serial) {
    if (!recorder) {
        if (serial > LUM_BUSY && serial < LUM_RESULT_COUNT) {
            return (lum_result)serial;
        }
        return lcore_report_in(function, NULL,
                               lcore_fail(LUM_ERROR_GATE, "the gate was never opened"));
    }
    bool same_owner = recorder->context && serial > recorder->gates.first_serial;
    bool inside =
        same_owner && recorder->gates.open_pipeline &&
        (serial >= recorder->gates.open_pipeline || recorder->thread == lcore_thread_id());
    if (inside && recorder->gates.error != LUM_OK) {
        return recorder->gates.error;
    }
    lcore_fail(LUM_ERROR_GATE,
               "the gate is closed; it can only be used between its begin and its end");
    if (inside) {
        return lcore_gate_check(recorder, function, LUM_ERROR_GATE);
    }
    return lcore_report_in(function, same_owner ? recorder->context : NULL, LUM_ERROR_GATE);
}

lum_result lcore_gate_enter(lum_recorder *recorder, const char *function) {
    if (recorder->immediate) {
        LCORE_TRY(lcore_gate_check(recorder, function, lcore_context_enter(recorder->context)));
    }
    return recorder->gates.error;
}

lum_result lcore_recorder_claim(lum_recorder *recorder) {
    uint64_t user = 0;
    if (atomic_compare_exchange_strong(&recorder->thread, &user, lcore_thread_id())) {
        return LUM_OK;
    }
    return user == lcore_thread_id() ? lcore_fail(LUM_ERROR_GATE, "a gate is still open in it")
                                     : lcore_fail(LUM_ERROR_THREAD, "another thread is using it");
}

void lcore_recorder_unclaim(lum_recorder *recorder) {
    recorder->thread = 0;
}

lum_result lcore_context_enter_outside_gates(lcore_context_object *context) {
    LCORE_TRY(lcore_context_enter(context));
    if (context->recorder->gates.open_pipeline) {
        return lcore_fail(LUM_ERROR_GATE,
                          "a pipeline or compute gate is still open on the context");
    }
    return LUM_OK;
}

lum_result lcore_context_claim_recorder(lcore_context_object *context) {
    LCORE_TRY(lcore_context_enter_outside_gates(context));
    lcore_recorder_clear(context->recorder);
    context->recorder->thread = context->thread;
    return LUM_OK;
}
