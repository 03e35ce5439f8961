/* Defaults, and what is refused. */
#include "scene.h"

#include <lum/headless.h>
#include <string.h>

static void assert_error(lum_result code, const char *words) {
    ck_assert_str_eq(lum_result_name(lum_last_error()), lum_result_name(code));
    ck_assert_msg(strstr(lum_last_error_message(), words), "%s", lum_last_error_message());
    lum_clear_error();
}

static void assert_refused(lum_glfw_desc window, lum_result code, const char *words) {
    ck_assert(lum_glfw_create(&window, NULL).id == 0);
    assert_error(code, words);
}

START_TEST(no_descriptor_gives_the_default_window) {
    lum_context context = lum_glfw_create(NULL, NULL);
    ASSERT_MADE(context);
    ck_assert(window_has_size(lum_glfw_window(context), 960, 540));
    ck_assert(glfwGetWindowAttrib(lum_glfw_window(context), GLFW_RESIZABLE));
    ASSERT_OK(lum_context_destroy(context));
    ck_assert(!lum_glfw_poll(context));
    ck_assert_ptr_null(lum_glfw_window(context));
    assert_error(LUM_ERROR_HANDLE, "context");
}
END_TEST

START_TEST(a_window_that_cannot_be_is_refused) {
    char title[1025] = "";
    memset(title, 'a', sizeof title - 1);
    assert_refused((lum_glfw_desc){.title = title}, LUM_ERROR_LIMIT, "1023 bytes, got 1024");
    assert_refused((lum_glfw_desc){.width = UINT32_MAX}, LUM_ERROR_LIMIT, "4294967295 x 540");
    assert_refused((lum_glfw_desc){.hidden = true, .fullscreen = true}, LUM_ERROR_ARGUMENT,
                   "hidden and fullscreen");
    struct {
        lum_glfw_desc known;
        uint64_t later;
    } longer = {.later = 1};
    ck_assert(lum_glfw_create_sized(&longer.known, sizeof longer, NULL, 0).id == 0);
    assert_error(LUM_ERROR_UNSUPPORTED, "does not have");
}
END_TEST

START_TEST(a_refused_further_window_or_title_harms_nothing) {
    scene own = scene_open((lum_glfw_desc){0}, (lum_context_desc){0});
    ck_assert(lum_glfw_create_window(own.context, NULL, 3).id == 0);
    ck_assert_msg(strstr(lum_last_error_message(), "samples"), "%s", lum_last_error_message());
    ck_assert_int_eq(lum_glfw_set_title(own.window, NULL), LUM_ERROR_ARGUMENT);
    ck_assert_int_eq(lum_glfw_set_title((lum_window){0}, "none"), LUM_ERROR_HANDLE);
    ck_assert(lum_glfw_poll(own.context));
    scene_draw_halves(&own, own.window, 0xff0000, 0x0000ff);
    ASSERT_OK(lum_present(own.context));
    assert_back_buffer_halves(own.window, 0xff0000, 0x0000ff);
    scene_close(&own);
}
END_TEST

START_TEST(a_headless_context_has_no_glfw_window_and_lives_beside_one) {
    scene own = scene_open((lum_glfw_desc){0}, (lum_context_desc){0});
    lum_context headless = lum_headless_create(2, 2, &(lum_context_desc){.backend = backends[0]});
    ASSERT_MADE(headless);
    ck_assert_ptr_null(lum_glfw_window(headless));
    assert_error(LUM_ERROR_TYPE, "headless");
    ck_assert(lum_glfw_create_window(headless, NULL, 1).id == 0);
    assert_error(LUM_ERROR_TYPE, "headless");

    scene_draw_halves(&own, own.window, 0xff0000, 0x0000ff);
    ASSERT_OK(lum_pipeline_end(lum_pipeline_begin(
        headless, lum_back_buffer(headless), &(lum_pipeline_desc){.clear_color = {0, 1, 0, 1}})));
    assert_back_buffer_halves(own.window, 0xff0000, 0x0000ff);
    assert_back_buffer_halves(lum_context_window(headless), 0x00ff00, 0x00ff00);
    ASSERT_OK(lum_context_destroy(headless));
    scene_close(&own);
}
END_TEST

START_TEST(the_applications_hints_apply_and_lums_do_not_linger) {
    ck_assert(glfwInit());
    glfwWindowHint(GLFW_DECORATED, GLFW_FALSE);
    scene own = scene_open((lum_glfw_desc){.fixed_size = true},
                           (lum_context_desc){.backend = backends[backend_count - 1]});
    ck_assert(!glfwGetWindowAttrib(lum_glfw_window(own.context), GLFW_DECORATED));
    GLFWwindow *theirs = glfwCreateWindow(WIDTH, HEIGHT, "theirs", NULL, NULL);
    ck_assert_ptr_nonnull(theirs);
    ck_assert(glfwGetWindowAttrib(theirs, GLFW_RESIZABLE));
    ck_assert_int_eq(glfwGetWindowAttrib(theirs, GLFW_CLIENT_API), GLFW_OPENGL_API);
    glfwDestroyWindow(theirs);
    glfwDefaultWindowHints();
    scene_close(&own);
}
END_TEST

void add_error_tests(Suite *suite) {
    TCase *tests = add_case(suite, "error", NULL);
    tcase_add_test(tests, no_descriptor_gives_the_default_window);
    tcase_add_test(tests, a_window_that_cannot_be_is_refused);
    tcase_add_test(tests, a_refused_further_window_or_title_harms_nothing);
    tcase_add_test(tests, a_headless_context_has_no_glfw_window_and_lives_beside_one);
    tcase_add_test(tests, the_applications_hints_apply_and_lums_do_not_linger);
}
