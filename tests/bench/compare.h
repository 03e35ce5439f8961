/* Running lum beside its twins in one process. */
#ifndef LUM_BENCH_COMPARE_H
#define LUM_BENCH_COMPARE_H

#include "through_lum.h"

/* A renderer that is open, and the number of its next frame. */
typedef struct contestant {
    const renderer *table;
    void *self;
    uint32_t frame;
} contestant;

const renderer *twin_of(const char *backend);

contestant contestant_open(const renderer *table, const scene *drawn, const char *backend);
void contestant_close(const contestant *own);

/* Draws its next frames, waits for them, and gives the seconds that one took. */
double contestant_run(contestant *own, uint32_t frames);

/* The pixels that differ at all between their last frames. */
uint64_t count_differences(const contestant *a, const contestant *b);

/* Before anything else in lum. */
void watch_allocations(void);

/* Of core, the plugin and the platform, in that many frames of a lum contestant. */
uint64_t count_allocations(contestant *own, uint32_t frames);

#endif
