/* Every test runs with a counting allocator, and fails on any message from a driver. */
#ifndef LUM_TEST_STRESS_H
#define LUM_TEST_STRESS_H

#include "run.h"

#include <lum/headless.h>
#include <lum/lum.h>

/* Check's own assertions write to a file even when they hold, which is slow and orders threads. */
#define REQUIRE(condition, ...) ((condition) ? (void)0 : (void)ck_abort_msg(__VA_ARGS__))
#define REQUIRE_OK(call) REQUIRE((call) == LUM_OK, "%s: %s", #call, lum_last_error_message())

#define TRY(call)                                                                                  \
    do {                                                                                           \
        lum_result tried = (call);                                                                 \
        if (tried != LUM_OK) {                                                                     \
            return tried;                                                                          \
        }                                                                                          \
    } while (0)

/* The result of the call that gave this handle. */
#define MADE(handle) ((handle).id ? LUM_OK : lum_last_error())

/* From the command line: the backend under test, and those to switch to. */
extern const char *const *backends;
extern int backend_count;

static inline const char *next_backend(void) {
    return backends[1 % backend_count];
}

TCase *stress_case(Suite *suite, const char *name);

/* What lum has allocated and not freed. */
int64_t live_blocks(void);
int64_t live_bytes(void);

/* If set, it is called before each of this thread's allocations. */
extern _Thread_local void (*before_allocation)(void);

void add_interruption_tests(Suite *suite);
void add_failure_tests(Suite *suite);
void add_overlap_tests(Suite *suite);
void add_promise_tests(Suite *suite);
void add_queue_tests(Suite *suite);
void add_race_tests(Suite *suite);
void add_memory_tests(Suite *suite);
void add_thread_tests(Suite *suite);

#endif
