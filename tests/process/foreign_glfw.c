/* A second GLFW window, which has a GLX context. */
#include "egl_context.h"
#include "foreign.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <lum/glfw.h>
#include <unistd.h>

static GLFWwindow *window;

static void make_window_current(void) {
    if (!window) {
        ck_assert(glfwInit());
        glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
        window = glfwCreateWindow(8, 8, "theirs", NULL, NULL);
        ck_assert_ptr_nonnull(window);
    }
    glfwMakeContextCurrent(window);
}

static void close_window(void) {
    glfwTerminate();
    window = NULL;
}

static const foreign other_window = {make_window_current, glfwGetProcAddress};

static lum_context open_window(void) {
    return lum_glfw_create(&(lum_glfw_desc){.width = 8, .height = 8, .hidden = true}, NULL);
}

START_TEST(a_window_keeps_to_its_own_objects_beside_a_second_window) {
    expect_separate_objects(open_window(), other_window);
}
END_TEST

START_TEST(a_headless_context_keeps_to_its_own_objects_beside_a_window) {
    make_window_current();
    expect_separate_objects(lum_headless_create(1, 1, NULL), other_window);
}
END_TEST

static EGLContext theirs;

/* EGL cannot replace a GLX context. So this releases lum's the first time, and from then on relies
 * on lum to put this one back. */
static void expect_egl_current(void) {
    if (!theirs) {
        glfwMakeContextCurrent(NULL);
        theirs = egl_create(303);
        egl_make_current(theirs);
    }
    ck_assert_ptr_eq(eglGetCurrentContext(), theirs);
}

START_TEST(a_window_puts_back_the_egl_context_that_it_found) {
    expect_separate_objects(open_window(), (foreign){expect_egl_current, eglGetProcAddress});
    egl_make_current(EGL_NO_CONTEXT);
}
END_TEST

START_TEST(a_glx_context_that_was_destroyed_while_current_does_no_harm) {
    make_window_current();
    void *display = ((void *(*)(void))glfwGetProcAddress("glXGetCurrentDisplay"))();
    void *context = ((void *(*)(void))glfwGetProcAddress("glXGetCurrentContext"))();
    ((void (*)(void *, void *))glfwGetProcAddress("glXDestroyContext"))(display, context);
    scene own = scene_open(fill_source);
    ck_assert_msg(scene_works(&own), "%s", lum_last_error_message());
    OK(lum_context_destroy(own.context));
    _exit(42); /* GLFW would destroy the context again */
}
END_TEST

int main(void) {
    lum_set_logger(log_driver_messages, NULL);
    TCase *tests = tcase_create("foreign-glfw");
    tcase_set_timeout(tests, 120);
    tcase_add_checked_fixture(tests, NULL, close_window);
    tcase_add_test(tests, a_window_keeps_to_its_own_objects_beside_a_second_window);
    tcase_add_test(tests, a_headless_context_keeps_to_its_own_objects_beside_a_window);
    tcase_add_test(tests, a_window_puts_back_the_egl_context_that_it_found);
    tcase_add_exit_test(tests, a_glx_context_that_was_destroyed_while_current_does_no_harm, 42);
    Suite *suite = suite_create("process");
    suite_add_tcase(suite, tests);
    return test_run(suite);
}
