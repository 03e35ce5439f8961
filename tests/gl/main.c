/* What only shows in the calls that gl33 and gl46 make, or with a driver unlike this machine's. */
#include "run.h"
#include "scene.h"

#include <stdio.h>
#include <stdlib.h>

const char *backend;

static void forget(void) {
    memset(&spy, 0, sizeof spy);
    memset(&spy_messages, 0, sizeof spy_messages);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        (void)fprintf(stderr, "usage: %s gl33|gl46\n", argv[0]);
        return EXIT_FAILURE;
    }
    backend = argv[1];
    Suite *suite = suite_create(backend);
    TCase *tests = tcase_create("driver");
    tcase_set_timeout(tests, 120);
    tcase_add_checked_fixture(tests, forget, NULL);
    add_debug_tests(tests);
    add_failure_tests(tests);
    add_limits_tests(tests);
    add_streaming_tests(tests);
    add_window_tests(tests);
    add_workaround_tests(tests);
    if (strcmp(backend, "gl33") == 0) {
        add_extension_tests(tests);
    } else {
        add_barrier_tests(tests);
    }
    suite_add_tcase(suite, tests);
    return test_run(suite);
}
