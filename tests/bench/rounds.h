/* Timing in interleaved rounds, so that whatever else the machine does falls on all sides alike. */
#ifndef LUM_BENCH_ROUNDS_H
#define LUM_BENCH_ROUNDS_H

#include <stddef.h>

enum { MAX_SIDES = 3 };

/* Runs one side once, and gives the time that it took. */
typedef double (*timed_side)(void *user, size_t side);

typedef struct timings {
    double ratios[MAX_SIDES]; /* the median, over the rounds, of a side's time over side 0's */
    double base;              /* the median time of side 0 */
} timings;

/* Each round runs every side, starting with the next one. It ends after about `seconds`. */
timings time_in_rounds(timed_side run, void *user, size_t sides, double seconds);

#endif
