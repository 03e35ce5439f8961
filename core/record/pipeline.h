/* Opening and closing the pipeline gate. */
#ifndef LCORE_RECORD_PIPELINE_H
#define LCORE_RECORD_PIPELINE_H

#include "resource/framebuffer.h"

/* The recorder is claimed, or the context's with no gate open. A null target opens a compute gate.
 */
lum_result lcore_pipeline_open(lum_recorder *recorder, lcore_framebuffer_object *target,
                               const lum_pipeline_desc *desc, lum_pipeline *gate);
lum_result lcore_pipeline_open_handle(lum_recorder *recorder, lum_framebuffer handle,
                                      const lum_pipeline_desc *desc, size_t size,
                                      lum_pipeline *gate);

/* The first reports why a gate cannot be ended. The second gives the pipeline's result. */
lum_result lcore_pipeline_check_end(const char *function, lum_pipeline gate);
lum_result lcore_pipeline_close(lum_recorder *recorder, const char *function);

/* Closes and reports a pipeline that is open, if there is one. */
lum_result lcore_pipeline_close_abandoned(lum_recorder *recorder, const char *function);

#endif
