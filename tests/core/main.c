#include "fixture.h"

/* Each test checks the errors that it causes. */
static void ignore(void *user, const lum_message *message) {
    (void)user, (void)message;
}

int main(void) {
    lum_set_logger(ignore, NULL);
    TCase *cases[] = {context_tests(),     descriptor_tests(),     switch_contents_tests(),
                      switch_work_tests(), switch_refusal_tests(), switch_recording_tests(),
                      device_lock_tests()};
    Suite *suite = suite_create("core");
    for (size_t i = 0; i < LUM_COUNT(cases); i++) {
        tcase_set_timeout(cases[i], 120);
        suite_add_tcase(suite, cases[i]);
    }
    return test_run(suite);
}
