/* Hints to the compiler, for the paths that run for each draw. */
#ifndef LCORE_BASE_INLINING_H
#define LCORE_BASE_INLINING_H

#if defined(__GNUC__)
#define LCORE_NOT_INLINED __attribute__((noinline))
#define LCORE_LIKELY(condition) __builtin_expect(!!(condition), 1)
#elif defined(_MSC_VER)
#define LCORE_NOT_INLINED __declspec(noinline)
#define LCORE_LIKELY(condition) (condition)
#else
#define LCORE_NOT_INLINED
#define LCORE_LIKELY(condition) (condition)
#endif

#endif
