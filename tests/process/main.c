#include "scene.h"

#include <stdlib.h>
#include <string.h>

/* Check runs each test in a process of its own, which the tests of exit() rely on. */
int main(int argc, char **argv) {
    if (argc == 2) {
        return cache_append_byte(argv[1]); /* for a test that needs a second program */
    }
    lum_set_logger(log_driver_messages, NULL);
    const char *backend = getenv("LUM_BACKEND");
    TCase *cases[] = {
        cache_tests(),
        exit_tests(),
        float_env_tests(),
        fork_tests(),
        locale_tests(),
        stack_tests(),
        backend && strncmp(backend, "gl", 2) == 0 ? foreign_egl_tests() : NULL,
    };
    Suite *suite = suite_create("process");
    for (size_t i = 0; i < LUM_COUNT(cases) && cases[i]; i++) {
        tcase_set_timeout(cases[i], 120);
        suite_add_tcase(suite, cases[i]);
    }
    return test_run(suite);
}
