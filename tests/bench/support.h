/* What all the benchmark's programs share. Any failure ends the program with a message. */
#ifndef LUM_BENCH_SUPPORT_H
#define LUM_BENCH_SUPPORT_H

#include <stddef.h>

_Noreturn void bench_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Zeroed. */
void *bench_allocate(size_t size);

/* The time of day in seconds, so that processes can compare it. */
double bench_now(void);

#endif
