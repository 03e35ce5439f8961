/* usage: test-window BACKEND | test-window BACKEND BACKEND...
 *
 * With one backend, tests its windows. With several, tests switching among them. */
#include "run.h"
#include "scene.h"

const char *const *backends;
int backend_count;

int main(int count, char **arguments) {
    backends = (const char *const *)arguments + 1;
    backend_count = count - 1;
    Suite *suite = suite_create("window");
    if (backend_count == 1) {
        add_pixel_tests(suite);
        add_size_tests(suite);
    } else if (backend_count > 1) {
        add_switch_tests(suite);
        add_carry_tests(suite);
        add_callback_tests(suite);
        add_error_tests(suite);
#ifdef __linux__
        add_process_tests(suite);
#endif
    }
    return test_run(suite);
}
