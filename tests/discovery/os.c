#include "fixture.h"

#include <stdio.h>
#include <time.h>

#ifndef _WIN32
#include <sys/stat.h>
#endif

static const char *contents_of(const char *name) {
    char *bytes = NULL;
    size_t size = 0;
    ASSERT_OK(lcore_os_file_read(path_of(name), 100, &bytes, &size));
    const char *text = text_of("%s", bytes);
    ck_assert_uint_eq(size, strlen(text));
    lcore_free(bytes);
    return text;
}

static lum_result add_name(void *user, const char *name) {
    const char **names = user;
    *names = text_of("%s%s;", *names, name);
    return strcmp(name, "stop") == 0 ? LUM_BUSY : LUM_OK;
}

START_TEST(a_file_is_replaced_whole_and_leaves_nothing_beside_it) {
    write_text("plügins 日本語/é.txt", "the first text");
    write_text("plügins 日本語/é.txt", "two\r\n");
    ck_assert_str_eq(contents_of("plügins 日本語/é.txt"), "two\r\n");
    ck_assert_int_eq(lcore_os_file_replace(path_of("plügins 日本語"), "x", 1), LUM_ERROR_FILE);
    const char *names = "";
    ASSERT_OK(lcore_os_folder_list(path_of("."), add_name, &names));
    ASSERT_OK(lcore_os_folder_list(path_of("plügins 日本語"), add_name, &names));
    ck_assert_str_eq(names, "plügins 日本語;é.txt;");
}
END_TEST

START_TEST(a_path_may_be_longer_than_260_characters) {
    const char *name = text_of("%0100d/%0100d/%0100d/file", 1, 2, 3);
    write_text(name, "deep");
    ck_assert_str_eq(contents_of(name), "deep");
}
END_TEST

START_TEST(a_folder_is_listed_in_byte_order_until_the_visitor_stops) {
    static const char *const files[] = {"z", "a", "stop", "B", "10", "9"};
    for (size_t i = 0; i < LUM_COUNT(files); i++) {
        write_text(files[i], "");
    }
    const char *names = "";
    ck_assert_int_eq(lcore_os_folder_list(path_of("."), add_name, &names), LUM_BUSY);
    ck_assert_str_eq(names, "10;9;B;a;stop;");
}
END_TEST

START_TEST(what_cannot_be_read_is_refused_by_name) {
    char *bytes = NULL;
    size_t size = 0;
    write_text("folder/five", "12345");
    ck_assert_int_eq(lcore_os_file_read("folder/five", 4, &bytes, &size), LUM_ERROR_LIMIT);
    ASSERT_HAS(lcore_failure_text(), "folder/five has 5 bytes; the limit is 4");
    ck_assert_int_eq(lcore_os_file_read("folder", 4, &bytes, &size), LUM_ERROR_FILE);
    ASSERT_HAS(lcore_failure_text(), "folder: it is a folder");
    ASSERT_OK(lcore_os_file_remove("folder/five"));
    ck_assert_int_eq(lcore_os_file_read("folder/five", 5, &bytes, &size), LUM_ERROR_FILE);
    ASSERT_HAS(lcore_failure_text(), "cannot open folder/five");
#ifndef _WIN32
    ck_assert_int_eq(mkfifo("pipe", 0600), 0);
    ck_assert_int_eq(lcore_os_file_read("pipe", 4, &bytes, &size), LUM_ERROR_FILE);
    ASSERT_HAS(lcore_failure_text(), "not a regular file");
#endif
    ck_assert_ptr_null(bytes);
}
END_TEST

START_TEST(file_information_has_the_size_and_the_time_since_1970) {
    uint64_t before = (uint64_t)time(NULL);
    write_text("file", "12345");
    ASSERT_OK(lcore_os_file_touch("file"));
    lcore_file_info info;
    ASSERT_OK(lcore_os_file_info("file", &info));
    ck_assert_uint_eq(info.size, 5);
    ck_assert(!info.is_folder);
    ck_assert_uint_ge(info.modified / 1000000000, before - 2); /* file times can be coarse */
    ck_assert_uint_le(info.modified / 1000000000, (uint64_t)time(NULL) + 2);
    ck_assert_int_eq(lcore_os_folder_create("file/below"), LUM_ERROR_FILE);
}
END_TEST

START_TEST(paths_are_resolved_from_a_folder_or_the_working_one) {
    char *path = NULL;
    ASSERT_OK(lcore_os_path_resolve("a", "./b//c", &path));
    ck_assert_str_eq(path, path_of("a/b/c"));
    lcore_free(path);
    ASSERT_OK(lcore_os_path_resolve("a", path_of("b"), &path));
    ck_assert_str_eq(path, path_of("b"));
    ck_assert(lcore_os_path_is_absolute(path));
    lcore_free(path);
    ck_assert_uint_eq(lcore_os_path_folder_length("file"), 0);
    ck_assert_uint_eq(lcore_os_path_folder_length("/file"), 1);
    ck_assert_uint_eq(lcore_os_path_folder_length("a/bc//file"), 4);
#ifdef _WIN32
    ck_assert_uint_eq(lcore_os_path_folder_length("C:\\file"), 3);
    ck_assert(lcore_os_path_is_absolute("\\\\server\\share") &&
              !lcore_os_path_is_absolute("C:file"));
#endif
}
END_TEST

START_TEST(variables_are_utf8_and_empty_ones_are_unset) {
    char *value = NULL;
    set_variable("LUM_DEVICE", "日本語");
    ASSERT_OK(lcore_os_env("LUM_DEVICE", &value));
    ck_assert_str_eq(value, "日本語");
    lcore_free(value);
    set_variable("LUM_DEVICE", "");
    ASSERT_OK(lcore_os_env("LUM_DEVICE", &value));
    ck_assert_ptr_null(value);
    ck_assert_int_eq(lcore_os_env_toggle("LUM_DEBUG"), LUM_DEFAULT);
    set_variable("LUM_DEBUG", "False");
    ck_assert_int_eq(lcore_os_env_toggle("LUM_DEBUG"), LUM_OFF);
    set_variable("LUM_DEBUG", "1");
    ck_assert_int_eq(lcore_os_env_toggle("LUM_DEBUG"), LUM_ON);
}
END_TEST

#ifndef _WIN32
START_TEST(user_folders_follow_the_xdg_defaults) {
    char *folder = NULL;
    set_variable("HOME", "/home/someone");
    set_variable("XDG_CACHE_HOME", "relative");
    set_variable("XDG_DATA_HOME", NULL);
    set_variable("XDG_DATA_DIRS", "");
    ASSERT_OK(lcore_os_cache_folder(&folder));
    ck_assert_str_eq(folder, "/home/someone/.cache");
    lcore_free(folder);
    ASSERT_OK(lcore_os_data_folders(&folder));
    ck_assert_str_eq(folder, "/home/someone/.local/share:/usr/local/share:/usr/share");
    lcore_free(folder);
    set_variable("HOME", NULL);
    ASSERT_OK(lcore_os_cache_folder(&folder));
    ck_assert_ptr_null(folder);
}
END_TEST
#endif

void add_os_tests(Suite *suite) {
    TCase *tests = fixture_case(suite, "os");
    tcase_add_test(tests, a_file_is_replaced_whole_and_leaves_nothing_beside_it);
    tcase_add_test(tests, a_path_may_be_longer_than_260_characters);
    tcase_add_test(tests, a_folder_is_listed_in_byte_order_until_the_visitor_stops);
    tcase_add_test(tests, what_cannot_be_read_is_refused_by_name);
    tcase_add_test(tests, file_information_has_the_size_and_the_time_since_1970);
    tcase_add_test(tests, paths_are_resolved_from_a_folder_or_the_working_one);
    tcase_add_test(tests, variables_are_utf8_and_empty_ones_are_unset);
#ifndef _WIN32
    tcase_add_test(tests, user_folders_follow_the_xdg_defaults);
#endif
}
