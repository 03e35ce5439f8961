/* Each test gets an empty working folder, an environment without lum's variables, a record of what
 * is logged, and a check that it frees all it takes. */
#ifndef LUM_TEST_DISCOVERY_FIXTURE_H
#define LUM_TEST_DISCOVERY_FIXTURE_H

#include "discovery/discovery.h"
#include "run.h"

#include <string.h>

#define ASSERT_HAS(text, part)                                                                     \
    ck_assert_msg(strstr(text, part), "expected \"%s\" in \"%s\"", part, text)
#define ASSERT_OK(call) ck_assert_msg((call) == LUM_OK, "%s: %s", #call, lcore_failure_text())

TCase *fixture_case(Suite *suite, const char *name);

/* Results last until the test ends. A name is relative to the test's folder. */
const char *text_of(const char *format, ...) LUM_PRINTF(1, 2);
const char *path_of(const char *name);
const char *built_file(const char *name); /* in the folder of the test plugins */

/* These make the folders on the way, and replace a file as a linker does. */
void write_bytes(const char *name, const void *bytes, size_t size);
void write_text(const char *name, const char *text);
void copy_file(const char *from, const char *name);
void write_manifest(const char *file, const char *name, const char *library, int priority);
/* Puts the test plugin of this kind into a folder as KIND.so, with the manifest KIND.json. */
void install_plugin(const char *folder, const char *kind, int priority);
/* As a rebuild does, or on Windows, which locks a loaded file, as its author must. */
void replace_library(const char *kind, const char *name);

void set_variable(const char *name, const char *value);
void enter_folder(const char *name);

/* The messages so far, each on a line. */
const char *logged(lum_log_level level);

/* Makes the allocation with this number fail, counting from 1; 0 for none. */
void fail_allocation(unsigned number);
bool allocation_failed(void);
long live_allocations(void);
void forget_live_allocations(void);

lum_context create_windowless_context(lum_context_desc desc);
/* The first context makes the table of handles and a recorder, which last as long as the process.
 * A test that creates contexts calls this first, so that those are not counted as leaks. */
void make_lasting_allocations(void);

#ifdef __linux__
long count_mappings(const char *part_of_path);
#endif

void add_choice_tests(Suite *suite);
void add_config_tests(Suite *suite);
void add_device_kind_tests(Suite *suite);
void add_json_tests(Suite *suite);
void add_library_tests(Suite *suite);
void add_manifest_tests(Suite *suite);
void add_os_tests(Suite *suite);
void add_plugin_tests(Suite *suite);
void add_search_tests(Suite *suite);
void add_table_tests(Suite *suite);
void add_text_tests(Suite *suite);

#endif
