/* Opening and closing the shading gate of an open pipeline. */
#ifndef LCORE_RECORD_SHADING_H
#define LCORE_RECORD_SHADING_H

#include <lum/lum.h>

/* Checks the program against the pipeline's target, and holds it. A failure is only noted. */
lum_result lcore_shading_open(lum_recorder *recorder, lum_program program, lum_shading *gate);

/* Also closes a render gate, and does no harm if neither is open. On the context's recorder it
 * publishes the program's uniform values to command buffers. */
void lcore_shading_close(lum_recorder *recorder);

#endif
