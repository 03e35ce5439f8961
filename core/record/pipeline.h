/* Opening and closing the pipeline gate. */
#ifndef LCORE_RECORD_PIPELINE_H
#define LCORE_RECORD_PIPELINE_H

#include "resource/framebuffer.h"

/* The calling thread must have claimed the recorder, and no gate may be open on it. A null target
 * opens a compute gate. These note a failure, and leave reporting to the caller. */
lum_result lcore_pipeline_open(lum_recorder *recorder, lcore_framebuffer_object *target,
                               const lum_pipeline_desc *desc, lum_pipeline *gate);
lum_result lcore_pipeline_open_handle(lum_recorder *recorder, lum_framebuffer handle,
                                      const lum_pipeline_desc *desc, size_t size,
                                      lum_pipeline *gate);

/* Checks that the gate is open and that this thread may end it, and reports the reason if not. */
lum_result lcore_pipeline_check_end(const char *function, lum_pipeline gate);

/* Closes all the gates, ends the pass and returns the pipeline's first error. A command buffer's
 * recorder is unclaimed, and may even be destroyed, so do not use it afterwards. */
lum_result lcore_pipeline_close(lum_recorder *recorder, const char *function);

/* If a pipeline was left open, reports that, closes it and returns LUM_ERROR_GATE. */
lum_result lcore_pipeline_close_abandoned(lum_recorder *recorder, const char *function);

#endif
