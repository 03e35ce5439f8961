/* What all gates share: serials, the thread that may use them, and the error that sticks. */
#ifndef LCORE_RECORD_GATE_H
#define LCORE_RECORD_GATE_H

#include "record/recorder.h"

/* Reports a failure, makes it the pipeline's result and stops the recording. Does nothing
 * for LUM_OK. */
void lcore_gate_stop(lum_recorder *recorder, const char *function, lum_result result);
static inline lum_result lcore_gate_check(lum_recorder *recorder, const char *function,
                                          lum_result result) {
    if (result != LUM_OK) {
        lcore_gate_stop(recorder, function, result);
    }
    return result;
}

/* For a gate that is not live: gives the earlier error, or reports that it is closed. A gate whose
 * begin failed has no recorder, and the error as its serial. */
lum_result lcore_gate_refuse(const char *function, lum_recorder *recorder, uint64_t serial);

/* Starts a call on a gate, or reports why not. The context's own gates are for its thread, which
 * here runs what other threads have queued. */
#define LCORE_GATE_ENTER(gate, level)                                                              \
    ((gate).recorder && (gate).serial == (gate).recorder->live.level                               \
         ? lcore_gate_enter((gate).recorder, __func__)                                             \
         : lcore_gate_refuse(__func__, (gate).recorder, (gate).serial))
lum_result lcore_gate_enter(lum_recorder *recorder, const char *function);

/* The same check of the thread alone, for a call that needs nothing on the device. The fast paths
 * of setting, binding and drawing skip even this: they write only to the recorder. */
static inline lum_result lcore_gate_check_thread(lum_recorder *recorder, const char *function) {
    if (!recorder->immediate) {
        return LUM_OK;
    }
    return lcore_gate_check(recorder, function, lcore_context_check_thread(recorder->context));
}

/* Takes a command buffer's recorder for this thread, and gives it back. */
lum_result lcore_recorder_claim(lum_recorder *recorder);
void lcore_recorder_unclaim(lum_recorder *recorder);

/* As lcore_context_enter(), for a call that no pipeline may be open around. */
lum_result lcore_context_enter_outside_gates(lcore_context_object *context);

/* The same, and readies the context's recorder for a new pipeline. */
lum_result lcore_context_claim_recorder(lcore_context_object *context);

#endif
