/* Randomness that is the same on every machine, so that pictures can be compared. */
#ifndef LUM_EXAMPLES_NOISE_H
#define LUM_EXAMPLES_NOISE_H

#include <stdint.h>

/* From 0 to 1; another value for each pair. */
float noise_at(uint32_t x, uint32_t y);

/* Smooth hills from 0 to 1 that repeat with a period of 1 in x and y. The coarsest of the `octaves`
 * has `cells` hills in a period, and each further one twice as many. */
float noise_hills(float x, float y, uint32_t cells, uint32_t octaves);

#endif
