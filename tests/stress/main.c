#include "fault.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

const char *const *backends;
int backend_count;
_Thread_local void (*before_allocation)(void);

typedef union header {
    size_t size;
    max_align_t alignment;
} header;

static _Atomic int64_t blocks, bytes;

int64_t live_blocks(void) {
    return blocks;
}

int64_t live_bytes(void) {
    return bytes;
}

/* The counts are relaxed, so that they hide no race from ThreadSanitizer. */
static void *allocate(void *user, void *memory, size_t size) {
    (void)user;
    header *old = memory ? (header *)memory - 1 : NULL;
    header *block = NULL;
    int64_t old_size = old ? (int64_t)old->size : 0;
    if (size == 0) {
        free(old);
    } else {
        if (before_allocation) {
            before_allocation();
        }
        block = fault_strikes(FAULT_ALLOCATION, size) ? NULL : realloc(old, sizeof *block + size);
        if (!block) {
            return NULL;
        }
        block->size = size;
    }
    atomic_fetch_add_explicit(&blocks, (size != 0) - (old_size != 0), memory_order_relaxed);
    atomic_fetch_add_explicit(&bytes, (int64_t)size - old_size, memory_order_relaxed);
    return block ? block + 1 : NULL;
}

static void refuse_driver_messages(void *user, const lum_message *message) {
    (void)user;
    REQUIRE(!message->from_driver || message->level == LUM_LOG_INFO, "%s", message->text);
}

TCase *stress_case(Suite *suite, const char *name) {
    TCase *tests = tcase_create(name);
    tcase_set_timeout(tests, 600);
    suite_add_tcase(suite, tests);
    return tests;
}

int main(int argc, char **argv) {
    if (argc < 2) {
        (void)fputs("usage: [CK_RUN_CASE=CASE] stress-test BACKEND [OTHER_BACKEND...]\n", stderr);
        return EXIT_FAILURE;
    }
    backends = (const char *const *)argv + 1;
    backend_count = argc - 1;
    lum_set_allocator(allocate, NULL);
    lum_set_logger(refuse_driver_messages, NULL);
    Suite *suite = suite_create("stress");
    add_interruption_tests(suite);
    add_failure_tests(suite);
    add_overlap_tests(suite);
    add_promise_tests(suite);
    add_queue_tests(suite);
    add_race_tests(suite);
    add_memory_tests(suite);
    add_thread_tests(suite);
    return test_run(suite);
}
