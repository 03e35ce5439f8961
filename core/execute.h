/* Handing what was recorded to the backend. Context thread. */
#ifndef LUM_CORE_EXECUTE_H
#define LUM_CORE_EXECUTE_H

#include "recorder.h"

lum_result lum_pass_run(lum_recorder *recorder, const lum_pass_step *step);

/* A command buffer's steps. Checking finds what has changed since they were recorded. */
lum_result lum_recorder_check_steps(lum_recorder *recorder);
lum_result lum_recorder_run_steps(lum_recorder *recorder);

#endif
