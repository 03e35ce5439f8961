/* The floating-point environment that lum and the drivers compute in.
 *
 * An application may enable traps, change the rounding mode or flush denormals to zero. Code that
 * computes with floats, or compares floats that may be NaN, runs between these two functions. They
 * cost about twenty instructions, so they belong around a pass or an upload, never in a draw. */
#ifndef LCORE_OS_FLOAT_ENV_H
#define LCORE_OS_FLOAT_ENV_H

#include <stdint.h>

/* On x86, fegetenv() and fesetenv() take hundreds of cycles, and MinGW's miss the SSE unit. */
#if defined(__GNUC__) && defined(__SSE__) && (defined(__x86_64__) || defined(__i386__))
#define LCORE_FLOAT_ENV_X86
typedef struct lcore_float_env {
    uint32_t sse;
    uint16_t x87_control, x87_status;
} lcore_float_env;
#else
#include <fenv.h>
typedef fenv_t lcore_float_env;
#endif

/* Saves the calling thread's environment and installs the default one: no traps, rounding to
 * nearest, denormals kept. Threads that are started meanwhile inherit the default. */
void lcore_float_env_enter(lcore_float_env *saved);

/* Puts back the saved modes and exception flags. Flags that were raised in between are dropped. */
void lcore_float_env_leave(const lcore_float_env *saved);

#endif
