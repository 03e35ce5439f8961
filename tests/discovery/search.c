#include "cpu.h"
#include "fixture.h"

#ifndef _WIN32
#include <unistd.h>
#endif

/* A line for each entry: "NAME PRIORITY", or its problem. */
static const char *listing(lum_context_desc desc) {
    lum_backend_list *list = lum_backend_list_create(&desc);
    ck_assert_msg(list, "%s", lum_last_error_message());
    const char *text = "";
    for (uint32_t i = 0; i < lum_backend_list_count(list); i++) {
        const lum_manifest *manifest = lum_backend_list_get(list, i);
        text = manifest->problem ? text_of("%s%s\n", text, manifest->problem)
                                 : text_of("%s%s %d\n", text, manifest->name, manifest->priority);
    }
    ck_assert_ptr_null(lum_backend_list_get(list, lum_backend_list_count(list)));
    lum_backend_list_destroy(list);
    return text;
}

/* The tests write : for the system's separator, between relative paths. */
static const char *path_list(const char *paths) {
    char list[256] = "";
    for (size_t i = 0; paths[i]; i++) {
        list[i] = (char)(paths[i] == ':' ? LCORE_PATH_LIST_SEPARATOR : paths[i]);
    }
    return text_of("%s", list);
}

START_TEST(backends_are_listed_by_falling_priority_then_by_name) {
    write_manifest("p/1.json", "low", "x", -5);
    write_manifest("p/2.json", "b", "x", 10);
    write_manifest("p/3.JSON", "a", "x", 10);
    write_manifest("p/4.json", "top", "x", INT32_MAX);
    write_manifest("p/._4.json", "hidden", "x", 0);
    write_manifest("p/4.json.bak", "backup", "x", 0);
    write_manifest("p/below/5.json", "below", "x", 0);
    ck_assert_str_eq(listing((lum_context_desc){.backend_path = "p"}),
                     "top 2147483647\na 10\nb 10\nlow -5\n");
}
END_TEST

START_TEST(the_first_of_a_name_wins_in_the_order_of_the_search) {
    static const char *const folders[] = {
        "code",
        "app/beside",
        "one",
        "two",
        "user/lum/backends",
#ifndef _WIN32
        "system/lum/backends",
#endif
    };
    for (size_t i = 0; i < LUM_COUNT(folders); i++) {
        write_manifest(text_of("%s/m.json", folders[i]), i % 2 ? "same" : "SAME", "x", (int)i);
    }
    write_text("app/lum.json", "{\"backend_path\": \"beside\"}");
    set_variable("LUM_BACKEND_PATH", path_list("one:two"));
    for (size_t i = 0; i < LUM_COUNT(folders); i++) {
        const char *winner = path_of(text_of("%s/m.json", folders[i]));
        const char *expected = text_of("%s %zu\n", i % 2 ? "same" : "SAME", i);
        for (size_t later = i + 1; later < LUM_COUNT(folders); later++) {
            expected = text_of("%s%s: hidden by %s\n", expected,
                               path_of(text_of("%s/m.json", folders[later])), winner);
        }
        ck_assert_str_eq(
            listing((lum_context_desc){.backend_path = "code", .config = "app/lum.json"}),
            expected);
        ASSERT_OK(lcore_os_file_remove(winner));
    }
}
END_TEST

START_TEST(the_folder_beside_core_comes_last) {
    lcore_settings settings;
    char *core = NULL;
    ASSERT_OK(lcore_settings_load(&(lum_context_desc){0}, &settings));
    ASSERT_OK(lcore_os_core_folder(&core));
    ck_assert_str_eq(settings.folders[settings.folder_count - 1],
                     path_of(text_of("%s/lum/backends", core)));
    lcore_free(core);
    lcore_settings_free(&settings);
}
END_TEST

START_TEST(the_working_folder_is_never_searched) {
    write_manifest("m.json", "stray", "x", 0);
    write_manifest("lum/backends/m.json", "stray", "x", 0);
    write_text("app/lum.json", "{\"backend_path\": [\"\"]}");
    set_variable("LUM_BACKEND_PATH", path_list("::absent:"));
    set_variable("XDG_DATA_DIRS", path_list(".::"));
    set_variable("APPDATA", ".");
    ck_assert_str_eq(listing((lum_context_desc){.backend_path = "", .config = "app/lum.json"}), "");
}
END_TEST

START_TEST(a_folder_that_is_named_twice_is_searched_once) {
    write_manifest("my plügins/m.json", "once", "x", 0);
#ifndef _WIN32
    ck_assert_int_eq(symlink("my plügins", "link"), 0);
#endif
    set_variable("LUM_BACKEND_PATH", path_list("my plügins/:link:my plügins/../my plügins"));
    ck_assert_str_eq(listing((lum_context_desc){.backend_path = path_of("my plügins")}),
                     "once 0\n");
}
END_TEST

START_TEST(a_path_may_name_one_manifest) {
    write_manifest("p/a.json", "a", "x", 0);
    write_manifest("p/b.json", "b", "x", 0);
    ck_assert_str_eq(listing((lum_context_desc){.backend_path = "p/b.json"}), "b 0\n");
}
END_TEST

START_TEST(broken_manifests_keep_their_reasons_and_hide_nothing) {
    write_text("p/array.json", "[]");
    write_text("p/cut.json", "{\"manifest_version\": 1, \"na");
    write_text("p/empty.json", "");
    write_text("p/folder.json/file", "");
    write_text("p/future.json", "{\"manifest_version\": 1, \"name\": \"good\", \"abi\": 9}");
    write_text("p/marked.json", "\xef\xbb\xbf{\"manifest_version\": 1, \"name\": \"good\", "
                                "\"library\": \"x\", \"abi\": 1, \"api\": \"none\"}");
    const char *text = listing((lum_context_desc){.backend_path = "p"});
    ck_assert_ptr_eq(strstr(text, "good 0\n"), text);
    ASSERT_HAS(text, "array.json:1:1: expected a JSON object");
    ASSERT_HAS(text, "cut.json:1:25: this string has no closing quote");
    ASSERT_HAS(text, "empty.json:1:1: the file is empty");
    ASSERT_HAS(text, "folder.json: it is a folder");
    ASSERT_HAS(text, "future.json: plugin ABI version 9 is too new");
}
END_TEST

START_TEST(the_search_is_explained) {
    write_manifest("p/m.json", "one", "x", 3);
    listing((lum_context_desc){.backend_path = path_list("absent:p")});
    ASSERT_HAS(logged(LUM_LOG_INFO), text_of("not searched: cannot open %s", path_of("absent")));
    ASSERT_HAS(logged(LUM_LOG_INFO), text_of("searching %s\nfound \"one\" with priority 3: %s",
                                             path_of("p"), path_of("p/m.json")));
}
END_TEST

START_TEST(a_linked_backend_comes_before_a_manifest_of_its_name) {
    write_manifest("p/m.json", "CPU", "x", 9);
    const lum_linked_backend cpu = {.size = sizeof cpu, .name = "cpu", .entry = cpu_negotiate};
    const lum_linked_backend *linked = &cpu;
    ck_assert_str_eq(
        listing((lum_context_desc){.backend_path = "p", .linked = &linked, .linked_count = 1}),
        text_of("cpu 0\n%s: hidden by the backend linked into the program\n", path_of("p/m.json")));
}
END_TEST

static void assert_linked_is_refused(const lum_linked_backend *const *linked, const char *reason) {
    ck_assert(!lum_backend_list_create(&(lum_context_desc){.linked = linked, .linked_count = 1}));
    ck_assert_int_eq(lum_last_error(), LUM_ERROR_ARGUMENT);
    ASSERT_HAS(lum_last_error_message(), reason);
}

START_TEST(a_linked_backend_is_checked_as_a_manifest_is) {
    lum_linked_backend backend = {0};
    const lum_linked_backend *linked = NULL;
    assert_linked_is_refused(NULL, "`linked` is null");
    assert_linked_is_refused(&linked, "linked backend 0: it is null");
    linked = &backend;
    assert_linked_is_refused(&linked, "`size` must be");
    backend.size = sizeof backend;
    assert_linked_is_refused(&linked, "\"name\" is missing");
    backend.name = "mine";
    assert_linked_is_refused(&linked, "`entry` is null");
    backend.api = (lum_api)3;
    assert_linked_is_refused(&linked, "\"api\" (3)");
}
END_TEST

void add_search_tests(Suite *suite) {
    TCase *tests = fixture_case(suite, "search");
    tcase_add_test(tests, backends_are_listed_by_falling_priority_then_by_name);
    tcase_add_test(tests, the_first_of_a_name_wins_in_the_order_of_the_search);
    tcase_add_test(tests, the_folder_beside_core_comes_last);
    tcase_add_test(tests, the_working_folder_is_never_searched);
    tcase_add_test(tests, a_folder_that_is_named_twice_is_searched_once);
    tcase_add_test(tests, a_path_may_name_one_manifest);
    tcase_add_test(tests, broken_manifests_keep_their_reasons_and_hide_nothing);
    tcase_add_test(tests, the_search_is_explained);
    tcase_add_test(tests, a_linked_backend_comes_before_a_manifest_of_its_name);
    tcase_add_test(tests, a_linked_backend_is_checked_as_a_manifest_is);
}
