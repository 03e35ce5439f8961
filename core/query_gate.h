/* Beginning and ending queries in a pipeline, across the passes that it is split into. */
#ifndef LUM_CORE_QUERY_GATE_H
#define LUM_CORE_QUERY_GATE_H

#include "recorder.h"

/* Around the border between two passes. Finishing makes the present parts the last ones. */
lum_result lum_queries_pause(lum_recorder *recorder);
lum_result lum_queries_resume(lum_recorder *recorder);
void lum_queries_finish(lum_recorder *recorder);

#endif
