/* Beginning and ending queries in a pipeline, across the passes that it is split into. */
#ifndef LCORE_RECORD_QUERY_H
#define LCORE_RECORD_QUERY_H

#include <lum/lum.h>

/* A backend's query cannot outlast its pass. Pausing ends each running query's part before a pass
 * ends, and resuming starts a new part in the next pass. */
lum_result lcore_queries_pause(lum_recorder *recorder);
lum_result lcore_queries_resume(lum_recorder *recorder);

/* At the end of a pipeline: marks each running query's current part as its last. */
void lcore_queries_finish(lum_recorder *recorder);

#endif
