/* Beginning and ending queries in a pipeline, across the passes that it is split into. */
#ifndef LCORE_RECORD_QUERY_H
#define LCORE_RECORD_QUERY_H

#include <lum/lum.h>

/* Around the border between two passes. Finishing makes the present parts the last ones. */
lum_result lcore_queries_pause(lum_recorder *recorder);
lum_result lcore_queries_resume(lum_recorder *recorder);
void lcore_queries_finish(lum_recorder *recorder);

#endif
