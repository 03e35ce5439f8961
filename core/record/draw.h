/* Recording what draws and dispatches have in common. */
#ifndef LCORE_RECORD_DRAW_H
#define LCORE_RECORD_DRAW_H

#include "record/recorder.h"

/* Readies the pass for a draw or dispatch with the open program, and follows one. */
lum_result lcore_work_begin(lum_recorder *recorder);
lum_result lcore_work_add(lum_recorder *recorder, const lum_command *command);

/* Checks and holds `count` elements of an indirect buffer, which start with `size` bytes each. */
lum_result lcore_work_indirect(lum_recorder *recorder, lum_buffer handle, uint32_t first,
                               uint32_t *count, uint32_t size, lcore_buffer_object **arguments);
lum_result lcore_work_add_indirect(lum_recorder *recorder, lum_op op,
                                   const lcore_buffer_object *arguments, uint32_t index);

#endif
