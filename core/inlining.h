/* Hints to the compiler, for the paths that run for each draw. */
#ifndef LUM_CORE_INLINING_H
#define LUM_CORE_INLINING_H

#if defined(__GNUC__)
#define LUM_NOT_INLINED __attribute__((noinline))
#define LUM_LIKELY(condition) __builtin_expect(!!(condition), 1)
#elif defined(_MSC_VER)
#define LUM_NOT_INLINED __declspec(noinline)
#define LUM_LIKELY(condition) (condition)
#else
#define LUM_NOT_INLINED
#define LUM_LIKELY(condition) (condition)
#endif

#endif
