#include "scene.h"

START_TEST(labels_reach_the_driver) {
    scene own = scene_open();
    ASSERT_MADE(lum_buffer_create(own.context, &(lum_buffer_desc){.label = "bytes", .count = 16}));
    ASSERT_MADE(
        lum_texture_create(own.context, &(lum_texture_desc){.label = "texels", .size = {1, 1}}));
    scene_draw(&own, 1, 0);
    static const char *const labels[] = {"a row\n", "a painter\n", "a dot\n",
                                         "bytes\n", "texels\n",    "a pass\n"};
    for (size_t i = 0; i < LUM_COUNT(labels); i++) {
        ASSERT_CONTAINS(spy.labels, labels[i]);
    }
    ck_assert_int_eq(spy.open_groups, 0);
    spy_finish(own.context);
}
END_TEST

START_TEST(a_label_too_long_for_the_driver_is_cut_between_characters) {
    lum_context context = spy_context(backend, false);
    char label[602] = "x"; /* then characters of two bytes */
    for (size_t i = 1; i + 1 < sizeof label; i += 2) {
        label[i] = '\xc3';
        label[i + 1] = '\xa9';
    }
    ASSERT_MADE(lum_buffer_create(context, &(lum_buffer_desc){.label = label, .count = 16}));
    size_t length = strcspn(spy.labels, "\n");
    ck_assert_uint_gt(length, 100);
    ck_assert_uint_le(length, 255); /* what every driver takes */
    ck_assert_uint_eq(length % 2, 1);
    spy_finish(context);
}
END_TEST

START_TEST(driver_messages_that_show_a_fault_are_warnings_or_errors) {
    static const struct {
        GLenum type, severity;
        lum_log_level level;
    } cases[] = {
        {GL_DEBUG_TYPE_ERROR, GL_DEBUG_SEVERITY_LOW, LUM_LOG_ERROR},
        {GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR, GL_DEBUG_SEVERITY_LOW, LUM_LOG_WARNING},
        {GL_DEBUG_TYPE_DEPRECATED_BEHAVIOR, GL_DEBUG_SEVERITY_MEDIUM, LUM_LOG_WARNING},
        {GL_DEBUG_TYPE_PORTABILITY, GL_DEBUG_SEVERITY_LOW, LUM_LOG_WARNING},
        {GL_DEBUG_TYPE_OTHER, GL_DEBUG_SEVERITY_HIGH, LUM_LOG_WARNING},
        {GL_DEBUG_TYPE_PERFORMANCE, GL_DEBUG_SEVERITY_MEDIUM, LUM_LOG_INFO},
        {GL_DEBUG_TYPE_OTHER, GL_DEBUG_SEVERITY_NOTIFICATION, LUM_LOG_INFO},
    };
    lum_context context = spy_context(backend, false);
    PFNGLDEBUGMESSAGEINSERTPROC insert =
        (PFNGLDEBUGMESSAGEINSERTPROC)spy_get_proc(NULL, "glDebugMessageInsert");
    for (size_t i = 0; i < LUM_COUNT(cases); i++) {
        unsigned before = spy_messages.from_driver[cases[i].level];
        insert(GL_DEBUG_SOURCE_THIRD_PARTY, cases[i].type, 1, cases[i].severity, -1, "a message");
        ck_assert_uint_eq(spy_messages.from_driver[cases[i].level], before + 1);
    }
    ck_assert_str_eq(spy_messages.last_from_driver, "a message");
    ASSERT_OK(lum_context_destroy(context));
}
END_TEST

void add_debug_tests(TCase *tests) {
    tcase_add_test(tests, labels_reach_the_driver);
    tcase_add_test(tests, a_label_too_long_for_the_driver_is_cut_between_characters);
    tcase_add_test(tests, driver_messages_that_show_a_fault_are_warnings_or_errors);
}
