#ifndef LUM_BENCH_SWITCHING_H
#define LUM_BENCH_SWITCHING_H

#include "rounds.h"

/* Moves 100 MB of textures and buffers from one backend to another. Side 0 reads them back and
 * uploads them to a context that is already running, and side 1 calls lum_context_switch(). */
timings time_switch(const char *from, const char *to, double seconds);

#endif
