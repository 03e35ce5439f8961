#include "fixture.h"

#include <stdlib.h>

static lcore_settings settings;

static lum_result load(lum_context_desc desc) {
    lcore_settings_free(&settings);
    return lcore_settings_load(&desc, &settings);
}

static lum_result load_config(const char *text) {
    write_text("app/lum.json", text);
    return load((lum_context_desc){.config = "app/lum.json"});
}

static void assert_settings(const char *backend, const char *device, bool debug, bool vsync) {
    ck_assert_pstr_eq(settings.backend, backend);
    ck_assert_pstr_eq(settings.device, device);
    ck_assert_int_eq(settings.debug, debug);
    ck_assert_int_eq(settings.vsync, vsync);
    lcore_settings_free(&settings);
}

static const char whole_config[] =
    "{\r\n\"backend\": [\"vulkan\", \"gl33\"], \"device\": \"0\",\r\n"
    "\"backend_path\": [\"plugins\"], \"debug\": true, "
    "\"vsync\": false}\r\n";

static void assert_whole_config(void) {
    ck_assert_str_eq(settings.folders[0], path_of("app/plugins"));
    ck_assert_str_eq(settings.backend_origin, path_of("app/lum.json"));
    assert_settings("vulkan,gl33", "0", true, false);
    ck_assert_str_eq(logged(LUM_LOG_WARNING), "");
}

START_TEST(with_nothing_set_the_defaults_hold) {
    ASSERT_OK(load((lum_context_desc){.backend = "", .config = "", .device = ""}));
    assert_settings(NULL, NULL, false, true);
    ASSERT_OK(load_config("{\"backend\": [], \"device\": \"\", \"vsync\": null}"));
    assert_settings(NULL, NULL, false, true);
}
END_TEST

/* Both byte orders, with a mark and without. */
START_TEST(a_config_in_utf16_reads_the_same) {
    bool is_big = _i & 1;
    char bytes[2 * sizeof whole_config] = {0};
    memcpy(bytes, is_big ? "\xfe\xff" : "\xff\xfe", 3);
    for (size_t i = 0; whole_config[i]; i++) {
        bytes[2 + 2 * i + is_big] = whole_config[i];
    }
    size_t skipped = _i & 2;
    write_bytes("app/lum.json", bytes + skipped, sizeof bytes - skipped);
    ASSERT_OK(load((lum_context_desc){.config = "app/lum.json"}));
    assert_whole_config();
}
END_TEST

START_TEST(a_config_as_people_type_it_reads_the_same) {
    ASSERT_OK(load_config("\xef\xbb\xbf{\"Backend\": \" vulkan,gl33\", \"DEVICE\": 0, \"Debug\": "
                          "\"Yes\", \"backend_path\": \".\\\\plugins\", \"vsync\": 0}"));
    assert_whole_config();
}
END_TEST

START_TEST(code_beats_the_environment_which_beats_the_config) {
    write_text("app/lum.json", whole_config);
    set_variable("LUM_CONFIG", "app/lum.json");
    ASSERT_OK(load((lum_context_desc){0}));
    assert_whole_config();

    set_variable("LUM_BACKEND", "gl46");
    set_variable("LUM_DEVICE", "llvm");
    set_variable("LUM_DEBUG", "0");
    ASSERT_OK(load((lum_context_desc){0}));
    ck_assert_str_eq(settings.backend_origin, "LUM_BACKEND");
    assert_settings("gl46", "llvm", false, false);

    ASSERT_OK(load(
        (lum_context_desc){.backend = "cpu", .device = "1", .debug = LUM_ON, .vsync = LUM_ON}));
    assert_settings("cpu", "1", true, true);

    write_text("other.json", "{}");
    ASSERT_OK(load((lum_context_desc){.config = "other.json"}));
    assert_settings("gl46", "llvm", false, true);
}
END_TEST

START_TEST(an_unknown_key_is_warned_of_and_the_rest_is_read) {
    ASSERT_OK(load_config("{\"backends\": \"vulkan\", \"debug\": true}"));
    ASSERT_HAS(logged(LUM_LOG_WARNING), "lum.json: unknown key \"backends\"");
    assert_settings(NULL, NULL, true, true);
}
END_TEST

static const struct {
    const char *text, *reason;
} faults[] = {
    {"{\n\"debug\": tru}", "lum.json:2:10: "},
    {"{\"backend\": 3}", "lum.json: \"backend\" must be a string or a list of strings, not 3"},
    {"{\"backend_path\": [\"a\", [\"b\"]]}", "list of strings, not a list"},
    {"{\"debug\": \"maybe\"}", "\"debug\" must be true or false, not \"maybe\""},
    {"{\"vsync\": 2}", "\"vsync\" must be true or false, not 2"},
    {"{\"device\": true}", "\"device\" must be a string, not true"},
    {"{\"debug\": true, \"debug\": false}", "\"debug\" is there twice"},
};

START_TEST(a_broken_config_fails_with_its_cause_and_place) {
    ck_assert_int_eq(load_config(faults[_i].text), LUM_ERROR_CONFIG);
    ASSERT_HAS(lcore_failure_text(), faults[_i].reason);
}
END_TEST

START_TEST(a_missing_config_fails_and_says_who_named_it) {
    set_variable("LUM_CONFIG", "absent.json");
    ck_assert_ptr_null(lum_backend_list_create(NULL));
    ck_assert_int_eq(lum_last_error(), LUM_ERROR_FILE);
    ASSERT_HAS(logged(LUM_LOG_ERROR),
               text_of("LUM_CONFIG: cannot open %s", path_of("absent.json")));
}
END_TEST

START_TEST(a_config_has_at_most_one_mebibyte) {
    enum { LIMIT = 1024 * 1024 };
    static char text[LIMIT + 2] = "{}";
    memset(text + 2, ' ', LIMIT - 2);
    ASSERT_OK(load_config(text));
    text[LIMIT] = ' ';
    ck_assert_int_eq(load_config(text), LUM_ERROR_LIMIT);
    ASSERT_HAS(lcore_failure_text(), "has 1048577 bytes; the limit is 1048576");
}
END_TEST

START_TEST(a_list_has_at_most_256_items) {
    const char *items = "\"a\"";
    for (int doubling = 0; doubling < 8; doubling++) {
        items = text_of("%s,%s", items, items);
    }
    ASSERT_OK(load_config(text_of("{\"backend\": [%s]}", items)));
    ck_assert_int_eq(load_config(text_of("{\"backend\": [%s, \"b\"]}", items)), LUM_ERROR_LIMIT);
    ASSERT_HAS(lcore_failure_text(), "257 items; the limit is 256");
}
END_TEST

START_TEST(a_switch_of_no_known_value_is_refused) {
    ck_assert_int_eq(load((lum_context_desc){.vsync = (lum_toggle)3}), LUM_ERROR_ARGUMENT);
}
END_TEST

void add_config_tests(Suite *suite) {
    TCase *tests = fixture_case(suite, "config");
    tcase_add_test(tests, with_nothing_set_the_defaults_hold);
    tcase_add_loop_test(tests, a_config_in_utf16_reads_the_same, 0, 4);
    tcase_add_test(tests, a_config_as_people_type_it_reads_the_same);
    tcase_add_test(tests, code_beats_the_environment_which_beats_the_config);
    tcase_add_test(tests, an_unknown_key_is_warned_of_and_the_rest_is_read);
    tcase_add_loop_test(tests, a_broken_config_fails_with_its_cause_and_place, 0,
                        LUM_COUNT(faults));
    tcase_add_test(tests, a_missing_config_fails_and_says_who_named_it);
    tcase_add_test(tests, a_config_has_at_most_one_mebibyte);
    tcase_add_test(tests, a_list_has_at_most_256_items);
    tcase_add_test(tests, a_switch_of_no_known_value_is_refused);
}
