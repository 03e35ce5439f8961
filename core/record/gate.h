/* What all gates share: checking that a gate is live and on the right thread, and the pipeline's
 * sticky error. gate_state.h describes a gate's states. */
#ifndef LCORE_RECORD_GATE_H
#define LCORE_RECORD_GATE_H

#include "record/recorder.h"

/* Reports the noted failure under the name of the public `function`, makes it the pipeline's result
 * unless that has one, and stops all the open gates. lcore_gate_check() does the same unless
 * `result` is LUM_OK, and returns `result`. */
void lcore_gate_stop(lum_recorder *recorder, const char *function, lum_result result);
static inline lum_result lcore_gate_check(lum_recorder *recorder, const char *function,
                                          lum_result result) {
    if (result != LUM_OK) {
        lcore_gate_stop(recorder, function, result);
    }
    return result;
}

/* Answers a call on a gate that is not live. If the gate is stopped or failed to open, this returns
 * the earlier error and reports nothing. Otherwise it reports LUM_ERROR_GATE. */
lum_result lcore_gate_refuse(const char *function, lum_recorder *recorder, uint64_t serial);

/* Starts a call on a gate, or reports why it cannot. `level` is a member of lcore_live_gates. On
 * the context's recorder this also checks the thread and runs the queued tasks. */
#define LCORE_GATE_ENTER(gate, level)                                                              \
    ((gate).recorder && (gate).serial == (gate).recorder->live.level                               \
         ? lcore_gate_enter((gate).recorder, __func__)                                             \
         : lcore_gate_refuse(__func__, (gate).recorder, (gate).serial))
lum_result lcore_gate_enter(lum_recorder *recorder, const char *function);

/* Checks only the thread, for a call that needs nothing on the device. The fast paths of setting,
 * binding and drawing skip even this, since they write only to the recorder. */
static inline lum_result lcore_gate_check_thread(lum_recorder *recorder, const char *function) {
    if (!recorder->immediate) {
        return LUM_OK;
    }
    return lcore_gate_check(recorder, function, lcore_context_check_thread(recorder->context));
}

/* Claims a command buffer's recorder for the calling thread, and releases it. Claiming never waits:
 * it fails if any thread, this one included, has the recorder. */
lum_result lcore_recorder_claim(lum_recorder *recorder);
void lcore_recorder_unclaim(lum_recorder *recorder);

/* As lcore_context_enter(), but LUM_ERROR_GATE if a pipeline is open on the context. */
lum_result lcore_context_enter_outside_gates(lcore_context_object *context);

/* As lcore_context_enter_outside_gates(), and also clears the context's recorder for a new
 * pipeline. */
lum_result lcore_context_claim_recorder(lcore_context_object *context);

#endif
