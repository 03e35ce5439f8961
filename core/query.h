/* A backend's query lives in one pass, so a measurement that spans several is made of parts. */
#ifndef LUM_CORE_QUERY_H
#define LUM_CORE_QUERY_H

#include "recorder.h"

/* Around the border between two passes. Finishing makes the present parts the last ones. */
lum_result lum_queries_pause(lum_recorder *recorder);
lum_result lum_queries_resume(lum_recorder *recorder);
void lum_queries_finish(lum_recorder *recorder);

/* Fills the recorder's `query_objects` for a pass, and undoes that if the pass did not run. Context
 * thread. */
lum_result lum_queries_supply(lum_recorder *recorder, uint32_t first, uint32_t count);
void lum_queries_take_back(const lum_recorder *recorder, uint32_t first, uint32_t count);

#endif
