/* Handing what was recorded to the backend. Context thread. */
#ifndef LCORE_RECORD_EXECUTE_H
#define LCORE_RECORD_EXECUTE_H

#include "record/recorder.h"

lum_result lcore_pass_run(lum_recorder *recorder, const lcore_pass_step *step);

/* A command buffer's steps. Checking finds what has changed since they were recorded. */
lum_result lcore_recorder_check_steps(lum_recorder *recorder);
lum_result lcore_recorder_run_steps(lum_recorder *recorder);

#endif
