/* Replacing and closing a window from inside one of its own callbacks. */
#include "scene.h"

static scene own;
static int presses, releases;
static void (*on_press)(void);

static void on_key(GLFWwindow *window, int key, int scancode, int action, int modifiers) {
    (void)scancode;
    (void)modifiers;
    ck_assert_int_eq(key, GLFW_KEY_SPACE);
    if (action == GLFW_RELEASE) {
        releases++;
        return;
    }
    presses++;
    on_press();
    /* GLFW goes on to use the window too. Had it been freed, the pointer would not be there. */
    ck_assert_ptr_eq(glfwGetWindowUserPointer(window), &own);
    ck_assert(window_has_size(window, WIDTH, HEIGHT));
}

static void listen_to(lum_window window, void (*action)(void)) {
    presses = releases = 0;
    on_press = action;
    glfwSetWindowUserPointer(lum_glfw_window_of(window), &own);
    glfwSetKeyCallback(lum_glfw_window_of(window), on_key);
}

static void visit_every_backend(void) {
    for (int i = 0; i < backend_count; i++) {
        ASSERT_OK(lum_context_switch(own.context, backends[i]));
        scene_draw_halves(&own, own.window, 0xff0000, (uint32_t)presses);
        ASSERT_OK(lum_present(own.context));
    }
}

START_TEST(a_callback_switches_and_presents_under_lums_poll_and_the_key_is_released) {
    own = scene_open((lum_glfw_desc){0}, (lum_context_desc){0});
    listen_to(own.window, visit_every_backend);
    for (int round = 1; round <= 2; round++) {
        desktop_press_space(lum_glfw_window(own.context));
        ck_assert(lum_glfw_poll(own.context));
        ck_assert_int_eq(presses, round);
        ck_assert(lum_glfw_poll(own.context));
        ck_assert_int_eq(releases, round);
    }
    assert_screen_halves(own.window, 0xff0000, 2);
    scene_close(&own);
}
END_TEST

START_TEST(a_callback_switches_and_presents_under_the_applications_poll) {
    own = scene_open((lum_glfw_desc){0}, (lum_context_desc){0});
    listen_to(own.window, visit_every_backend);
    for (int round = 1; round <= 2; round++) {
        desktop_press_space(lum_glfw_window(own.context));
        AWAIT(presses == round);
    }
    assert_screen_halves(own.window, 0xff0000, 2);
    scene_close(&own);
}
END_TEST

static lum_window second;

static void close_second(void) {
    ASSERT_OK(lum_window_destroy(second));
}

START_TEST(a_callback_closes_its_window) {
    own = scene_open((lum_glfw_desc){0}, (lum_context_desc){0});
    second =
        lum_glfw_create_window(own.context, &(lum_glfw_desc){.width = WIDTH, .height = HEIGHT}, 1);
    listen_to(second, close_second);
    desktop_press_space(lum_glfw_window_of(second));
    AWAIT(presses == 1);
    ck_assert(!lum_is_alive(second.id));
    ck_assert(lum_glfw_poll(own.context));
    scene_close(&own);
}
END_TEST

static void close_scene(void) {
    scene_close(&own);
}

START_TEST(a_callback_destroys_the_context_under_lums_poll) {
    own = scene_open((lum_glfw_desc){0}, (lum_context_desc){0});
    listen_to(own.window, close_scene);
    desktop_press_space(lum_glfw_window(own.context));
    ck_assert(!lum_glfw_poll(own.context));
    ck_assert_int_eq(presses, 1);
}
END_TEST

void add_callback_tests(Suite *suite) {
    TCase *tests = add_case(suite, "callback", "desktop");
    tcase_add_test(tests, a_callback_switches_and_presents_under_lums_poll_and_the_key_is_released);
    tcase_add_test(tests, a_callback_switches_and_presents_under_the_applications_poll);
    tcase_add_test(tests, a_callback_closes_its_window);
    tcase_add_test(tests, a_callback_destroys_the_context_under_lums_poll);
}
