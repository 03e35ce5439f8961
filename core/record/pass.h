/* Starting, ending and splitting the pass that a recorder is recording. */
#ifndef LCORE_RECORD_PASS_H
#define LCORE_RECORD_PASS_H

#include "record/recorder.h"

/* Ending a pass runs it on the context's recorder, and keeps it as a step on a command buffer's.
 * Splitting ends it and goes on in another that does not clear. */
void lcore_pass_start(lum_recorder *recorder);
lum_result lcore_pass_end(lum_recorder *recorder);
lum_result lcore_pass_split(lum_recorder *recorder);

extern const lcore_pipeline_hooks lcore_open_pipeline_hooks;

#endif
