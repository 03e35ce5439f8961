#include "fixture.h"

int main(void) {
    Suite *suite = suite_create("discovery");
    add_text_tests(suite);
    add_os_tests(suite);
    add_library_tests(suite);
    add_device_kind_tests(suite);
    add_json_tests(suite);
    add_manifest_tests(suite);
    add_config_tests(suite);
    add_search_tests(suite);
    add_table_tests(suite);
    add_choice_tests(suite);
    add_plugin_tests(suite);
    return test_run(suite);
}
