#include "run.h"
#include "scene.h"

int main(void) {
    static const struct {
        const char *name;
        void (*add)(TCase *tests);
    } parts[] = {
        {"barrier", add_barrier_tests},   {"blit", add_blit_tests},
        {"device", add_device_tests},     {"failure", add_failure_tests},
        {"feature", add_feature_tests},   {"frame", add_frame_tests},
        {"memory", add_memory_tests},     {"program", add_program_tests},
        {"transfer", add_transfer_tests}, {"window", add_window_tests},
    };
    Suite *suite = suite_create("vulkan");
    for (size_t i = 0; i < LUM_COUNT(parts); i++) {
        TCase *tests = tcase_create(parts[i].name);
        tcase_set_timeout(tests, 300);
        tcase_set_tags(tests, parts[i].name);
        parts[i].add(tests);
        suite_add_tcase(suite, tests);
    }
    return test_run(suite);
}
