/* Starting, ending and splitting the pass that a recorder is recording. */
#ifndef LUM_CORE_PASS_H
#define LUM_CORE_PASS_H

#include "recorder.h"

/* Ending a pass runs it on the context's recorder, and keeps it as a step on a command buffer's.
 * Splitting ends it and goes on in another that does not clear. */
void lum_pass_start(lum_recorder *recorder);
lum_result lum_pass_end(lum_recorder *recorder);
lum_result lum_pass_split(lum_recorder *recorder);

extern const lum_pipeline_hooks lum_open_pipeline_hooks;

#endif
