#include "fixture.h"

#include <stdio.h>

static char tried[256];

/* A backend whose name starts with "no" does not start. */
static lum_result start(void *user, lcore_module *module) {
    (void)user;
    const char *name = module->manifest.name;
    size_t length = strlen(tried);
    (void)snprintf(tried + length, sizeof tried - length, "%s;", name);
    if (strncmp(name, "no", 2) == 0) {
        return lcore_fail(LUM_ERROR_UNSUPPORTED, "%s has no driver", name);
    }
    lcore_module_free(module);
    return LUM_OK;
}

static lum_result choose(const char *names) {
    lcore_settings settings;
    tried[0] = '\0';
    LCORE_TRY(lcore_settings_load(&(lum_context_desc){.backend_path = "p"}, &settings));
    lum_result result = lcore_backend_choose(&settings, names, start, NULL);
    lcore_settings_free(&settings);
    return result;
}

static void add_backends(void) {
    install_plugin("p", "first", 20);
    write_manifest("p/a.json", "low", "first" LCORE_LIBRARY_SUFFIX, 10);
    write_manifest("p/b.json", "nothing", "first" LCORE_LIBRARY_SUFFIX, 40);
    write_manifest("p/c.json", "nowhere", "first" LCORE_LIBRARY_SUFFIX, 30);
}

START_TEST(the_highest_priority_that_starts_is_taken) {
    ASSERT_OK(choose(NULL));
    ck_assert_str_eq(tried, "nothing;nowhere;first;");
    ck_assert_str_eq(logged(LUM_LOG_WARNING), "");
    ASSERT_HAS(logged(LUM_LOG_INFO), "backend \"nothing\" cannot start: nothing has no driver");
    ASSERT_HAS(logged(LUM_LOG_INFO), "using the backend \"first\"");
}
END_TEST

START_TEST(a_name_in_any_case_beats_priority_and_the_environment) {
    set_variable("LUM_BACKEND", " LOW ");
    ASSERT_OK(choose(NULL));
    ck_assert_str_eq(tried, "low;");
    ASSERT_OK(choose("First"));
    ck_assert_str_eq(tried, "first;");
    ck_assert_str_eq(logged(LUM_LOG_WARNING), "");
}
END_TEST

START_TEST(a_named_backend_never_falls_back) {
    ck_assert_int_eq(choose("nowhere"), LUM_ERROR_UNSUPPORTED);
    ck_assert_str_eq(tried, "nowhere;");
    ck_assert_str_eq(lcore_failure_text(),
                     "backend \"nowhere\" cannot start: nowhere has no driver");
    ck_assert_int_eq(choose(" , "), LUM_ERROR_NOT_FOUND);
    ck_assert_str_eq(tried, "");
}
END_TEST

START_TEST(a_list_is_tried_in_order_and_falling_back_is_warned_of) {
    ASSERT_OK(choose("nowhere, metal,,low,first"));
    ck_assert_str_eq(tried, "nowhere;low;");
    ck_assert_str_eq(logged(LUM_LOG_WARNING),
                     "falling back to the backend \"low\":\n"
                     "  backend \"nowhere\" cannot start: nowhere has no driver\n"
                     "  there is no backend \"metal\"\n");
}
END_TEST

START_TEST(when_none_starts_every_reason_is_kept) {
    ck_assert_int_eq(choose("nowhere,nothing"), LUM_ERROR_BACKEND);
    ck_assert_str_eq(lcore_failure_text(),
                     "no backend can start:\n"
                     "  backend \"nowhere\" cannot start: nowhere has no driver\n"
                     "  backend \"nothing\" cannot start: nothing has no driver");
}
END_TEST

START_TEST(an_unknown_name_lists_those_found_and_says_who_asked) {
    set_variable("LUM_BACKEND", "metal");
    ck_assert_int_eq(choose(NULL), LUM_ERROR_NOT_FOUND);
    ASSERT_HAS(lcore_failure_text(), "there is no backend \"metal\"\n"
                                     "  asked for by LUM_BACKEND\n"
                                     "  backends found: nothing, nowhere, first, low\n");
}
END_TEST

START_TEST(with_no_backend_the_folders_are_named) {
    enter_folder("p");
    ck_assert_int_eq(choose(NULL), LUM_ERROR_BACKEND);
    ASSERT_HAS(lcore_failure_text(), text_of("backends found: none\n  searched: %s, %s",
                                             path_of("p/p"), path_of("user/lum/backends")));
}
END_TEST

START_TEST(a_broken_manifest_answers_to_its_name_or_its_file) {
    write_text("p/cut.json", "{\"name\": ");
    write_text("p/d.json", "{\"name\": \"partial\"}");
    ck_assert_int_eq(choose("Cut"), LUM_ERROR_CONFIG);
    ASSERT_HAS(lcore_failure_text(), "cut.json:1:10: the file ends too early");
    ck_assert_int_eq(choose("partial"), LUM_ERROR_CONFIG);
    ASSERT_HAS(lcore_failure_text(), "d.json: \"manifest_version\" is missing");
    ASSERT_OK(choose(NULL));
    ASSERT_HAS(logged(LUM_LOG_WARNING), "cut.json:1:10");
}
END_TEST

START_TEST(reasons_that_outgrow_a_message_are_cut) {
    const char *names = text_of("%0999d", 0);
    for (int doubling = 0; doubling < 3; doubling++) {
        names = text_of("%s,%s", names, names);
    }
    ck_assert_int_eq(choose(names), LUM_ERROR_NOT_FOUND);
    ck_assert_str_eq(lcore_failure_text() + LCORE_MESSAGE_SIZE - sizeof "...", "...");
}
END_TEST

START_TEST(each_allocation_may_fail_without_a_leak_or_another_choice) {
    write_text("lum.json", "{\"backend\": [\"nothing\", \"low\"], \"backend_path\": \"p\"}");
    write_text("p/broken.json", "{");
    set_variable("LUM_CONFIG", "lum.json");
    set_variable("LUM_BACKEND_PATH", "p");
    unsigned number = 0;
    for (bool failed = true; failed;) {
        fail_allocation(++number);
        lum_result result = choose(NULL);
        failed = allocation_failed();
        ck_assert_int_eq(result, failed ? LUM_ERROR_OUT_OF_MEMORY : LUM_OK);
        ck_assert_int_eq(live_allocations(), 0);
    }
    ck_assert_str_eq(tried, "nothing;low;");
    ck_assert_uint_gt(number, 10);
}
END_TEST

void add_choice_tests(Suite *suite) {
    TCase *tests = fixture_case(suite, "choice");
    tcase_add_checked_fixture(tests, add_backends, NULL);
    tcase_add_test(tests, the_highest_priority_that_starts_is_taken);
    tcase_add_test(tests, a_name_in_any_case_beats_priority_and_the_environment);
    tcase_add_test(tests, a_named_backend_never_falls_back);
    tcase_add_test(tests, a_list_is_tried_in_order_and_falling_back_is_warned_of);
    tcase_add_test(tests, when_none_starts_every_reason_is_kept);
    tcase_add_test(tests, an_unknown_name_lists_those_found_and_says_who_asked);
    tcase_add_test(tests, with_no_backend_the_folders_are_named);
    tcase_add_test(tests, a_broken_manifest_answers_to_its_name_or_its_file);
    tcase_add_test(tests, reasons_that_outgrow_a_message_are_cut);
    tcase_add_test(tests, each_allocation_may_fail_without_a_leak_or_another_choice);
}
