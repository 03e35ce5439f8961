#include "fixture.h"

#define PLUGIN "plügins 日本語/plugin" LCORE_LIBRARY_SUFFIX
#define NEIGHBOUR "libneighbour" LCORE_LIBRARY_SUFFIX

static lcore_library *open_plugin(void) {
    lcore_library *library = NULL;
    ASSERT_OK(lcore_os_library_open(path_of(PLUGIN), &library));
    return library;
}

static void assert_refused(const char *reason) {
    lcore_library *library = NULL;
    ck_assert_int_eq(lcore_os_library_open(path_of(PLUGIN), &library), LUM_ERROR_BACKEND);
    ck_assert_ptr_null(library);
    ASSERT_HAS(lcore_failure_text(), path_of(PLUGIN));
    ASSERT_HAS(lcore_failure_text(), reason);
}

/* Runs the library's code, to see which build it is. */
static void assert_is(lcore_library *library, const char *name) {
    lum_plugin_entry entry = (lum_plugin_entry)lcore_os_library_symbol(library, LUM_PLUGIN_SYMBOL);
    const lum_backend_device *table = entry(LUM_ABI_VERSION, LUM_ABI_VERSION)->device;
    lum_host host = {.size = sizeof host, .reallocate = lcore_realloc};
    lum_limits limits = {0};
    lum_backend_caps caps = {.size = sizeof caps, .limits = &limits, .limits_size = sizeof limits};
    lum_device *device = NULL;
    ASSERT_OK(table->create(&(lum_backend_start){.host = &host}, &caps, &device));
    ck_assert_str_eq(caps.device, name);
    table->destroy(device);
}

START_TEST(an_unchanged_file_is_loaded_once) {
    copy_file(built_file("first" LCORE_LIBRARY_SUFFIX), PLUGIN);
    lcore_library *one = open_plugin();
    lcore_library *two = open_plugin();
    ck_assert(lcore_os_library_symbol(one, LUM_PLUGIN_SYMBOL) ==
              lcore_os_library_symbol(two, LUM_PLUGIN_SYMBOL));
    ck_assert(!lcore_os_library_symbol(one, "cpu_negotiate"));
    lcore_os_library_close(one);
    assert_is(two, "first");
    lcore_os_library_close(two);
}
END_TEST

START_TEST(each_rebuild_is_loaded_while_the_last_is_open) {
    static const char *const builds[] = {"second", "third", "first", "second"};
    copy_file(built_file("first" LCORE_LIBRARY_SUFFIX), PLUGIN);
    lcore_library *old = open_plugin();
    const char *old_build = "first";
    for (size_t i = 0; i < LUM_COUNT(builds); i++) {
        replace_library(builds[i], PLUGIN);
        lcore_library *rebuilt = open_plugin();
        assert_is(rebuilt, builds[i]);
        assert_is(old, old_build);
        lcore_os_library_close(old);
        old = open_plugin();
        old_build = builds[i];
        lcore_os_library_close(rebuilt);
    }
    lcore_os_library_close(old);
}
END_TEST

START_TEST(a_rebuild_is_loaded_though_the_last_cannot_be_unloaded) {
    copy_file(built_file("lasting" LCORE_LIBRARY_SUFFIX), PLUGIN);
    lcore_os_library_close(open_plugin());
    replace_library("second", PLUGIN);
    lcore_library *library = open_plugin();
    assert_is(library, "second");
    lcore_os_library_close(library);
}
END_TEST

START_TEST(a_plugin_finds_its_neighbour_but_not_in_the_working_folder) {
    copy_file(built_file("first" LCORE_LIBRARY_SUFFIX), PLUGIN);
    lcore_library *old = open_plugin();
    replace_library("sociable", PLUGIN);
    copy_file(built_file(NEIGHBOUR), NEIGHBOUR);
#ifdef _WIN32
    assert_refused("cannot find a DLL needed by");
#else
    assert_refused(NEIGHBOUR);
#endif
    copy_file(built_file(NEIGHBOUR), "plügins 日本語/" NEIGHBOUR);
    lcore_library *library = open_plugin();
    assert_is(library, "the neighbour");
    lcore_os_library_close(library);
    lcore_os_library_close(old);
}
END_TEST

START_TEST(a_file_that_is_no_library_is_refused) {
    assert_refused("cannot open");
    write_text(PLUGIN, "");
    assert_refused("");
    write_text(PLUGIN, text_of("%0999d", 0));
    assert_refused("is not a shared library");
}
END_TEST

#ifdef __linux__
START_TEST(a_library_cut_at_any_length_is_refused) {
    char *bytes = NULL;
    size_t size = 0;
    ASSERT_OK(lcore_os_file_read(built_file("first.so"), SIZE_MAX, &bytes, &size));
    for (size_t length = 4; length < size; length += length / 2) {
        write_bytes(PLUGIN, bytes, length);
        assert_refused("is cut short");
    }
    lcore_free(bytes);
}
END_TEST

START_TEST(closing_unloads_the_plugin_and_keeps_what_it_links) {
    copy_file(built_file("sociable.so"), PLUGIN);
    copy_file(built_file(NEIGHBOUR), "plügins 日本語/" NEIGHBOUR);
    lcore_library *library = open_plugin();
    ck_assert_int_gt(count_mappings(PLUGIN), 0);
    lcore_os_library_close(library);
    ck_assert_int_eq(count_mappings(PLUGIN), 0);
    ck_assert_int_gt(count_mappings(NEIGHBOUR), 0);
}
END_TEST

START_TEST(listing_loads_no_code) {
    install_plugin("plugins", "lasting", 0);
    lum_backend_list *list =
        lum_backend_list_create(&(lum_context_desc){.backend_path = "plugins"});
    ck_assert_uint_eq(lum_backend_list_count(list), 1);
    ck_assert_int_eq(count_mappings("lasting.so"), 0);
    lum_backend_list_destroy(list);
}
END_TEST
#endif

void add_library_tests(Suite *suite) {
    TCase *tests = fixture_case(suite, "library");
    tcase_add_test(tests, an_unchanged_file_is_loaded_once);
    tcase_add_test(tests, each_rebuild_is_loaded_while_the_last_is_open);
    tcase_add_test(tests, a_rebuild_is_loaded_though_the_last_cannot_be_unloaded);
    tcase_add_test(tests, a_plugin_finds_its_neighbour_but_not_in_the_working_folder);
    tcase_add_test(tests, a_file_that_is_no_library_is_refused);
#ifdef __linux__
    tcase_add_test(tests, a_library_cut_at_any_length_is_refused);
    tcase_add_test(tests, closing_unloads_the_plugin_and_keeps_what_it_links);
    tcase_add_test(tests, listing_loads_no_code);
#endif
}
