/* The state of a window across a switch. */
#include "scene.h"

/* clang-format off */
#define SETTERS(X) \
    X(WindowPos, windowpos) X(WindowSize, windowsize) X(WindowClose, windowclose) \
    X(WindowRefresh, windowrefresh) X(WindowFocus, windowfocus) X(WindowIconify, windowiconify) \
    X(WindowMaximize, windowmaximize) X(FramebufferSize, framebuffersize) \
    X(WindowContentScale, windowcontentscale) X(Key, key) X(Char, char) X(CharMods, charmods) \
    X(MouseButton, mousebutton) X(CursorPos, cursorpos) X(CursorEnter, cursorenter) \
    X(Scroll, scroll) X(Drop, drop)

/* Each stands in for a callback, and fails the test if a switch calls it. */
#define DEFINE(Name, name) static void on_##name(void) { ck_abort_msg("a switch called " #Name); }
SETTERS(DEFINE)
/* clang-format on */

static const int modes[][2] = {
    {GLFW_CURSOR, GLFW_CURSOR_DISABLED},    {GLFW_STICKY_KEYS, GLFW_TRUE},
    {GLFW_STICKY_MOUSE_BUTTONS, GLFW_TRUE}, {GLFW_LOCK_KEY_MODS, GLFW_TRUE},
    {GLFW_RAW_MOUSE_MOTION, GLFW_TRUE},
};

static GLFWwindow *switch_to(const scene *own, const char *backend) {
    ASSERT_OK(lum_context_switch(own->context, backend));
    return lum_glfw_window(own->context);
}

static void assert_input_carries(const scene *own, const char *backend) {
    GLFWwindow *window = lum_glfw_window(own->context);
#define SET(Name, name) glfwSet##Name##Callback(window, (GLFW##name##fun)on_##name);
    SETTERS(SET)
    window = switch_to(own, backend);
#define TAKE(Name, name)                                                                           \
    ck_assert_msg(glfwSet##Name##Callback(window, NULL) == (GLFW##name##fun)on_##name, #Name);
    SETTERS(TAKE)
    for (size_t i = 0; i < LUM_COUNT(modes); i++) {
        ck_assert_int_eq(glfwGetInputMode(window, modes[i][0]), modes[i][1]);
    }
    ck_assert_ptr_eq(glfwGetWindowUserPointer(window), own);
}

static void assert_placement(GLFWwindow *window) {
    AWAIT(window_is_at(window, 123, 77) && window_has_size(window, 210, 130));
    AWAIT(glfwGetWindowAttrib(window, GLFW_VISIBLE) && glfwGetWindowAttrib(window, GLFW_FOCUSED));
    ck_assert_str_eq(desktop_title(window), "Fenêtre 窓");
}

/* One window goes through every ordered pair, so a drift would add up. */
START_TEST(size_position_title_callbacks_modes_and_pointer_carry_over) {
    scene own = scene_open((lum_glfw_desc){0}, (lum_context_desc){.debug = LUM_OFF});
    GLFWwindow *window = lum_glfw_window(own.context);
    glfwSetWindowPos(window, 123, 77);
    glfwSetWindowSize(window, 210, 130);
    glfwSetWindowTitle(window, "Fenêtre 窓");
    glfwSetWindowUserPointer(window, &own);
    for (size_t i = 0; i < LUM_COUNT(modes); i++) {
        glfwSetInputMode(window, modes[i][0], modes[i][1]);
    }
    assert_placement(window);
    for (int first = 0; first < backend_count; first++) {
        for (int second = first; second < backend_count; second++) {
            assert_input_carries(&own, backends[first]);
            assert_placement(lum_glfw_window(own.context));
            assert_input_carries(&own, backends[second]);
            assert_placement(lum_glfw_window(own.context));
        }
        assert_input_carries(&own, backends[first]);
    }
    scene_close(&own);
}
END_TEST

START_TEST(attributes_and_the_wish_to_close_carry_over) {
    scene own =
        scene_open((lum_glfw_desc){.fixed_size = true, .hidden = true}, (lum_context_desc){0});
    GLFWwindow *window = lum_glfw_window(own.context);
    glfwSetWindowAttrib(window, GLFW_DECORATED, GLFW_FALSE);
    glfwSetWindowAttrib(window, GLFW_AUTO_ICONIFY, GLFW_FALSE);
    ck_assert(lum_glfw_poll(own.context));
    glfwSetWindowShouldClose(window, GLFW_TRUE);
    window = switch_to(&own, backends[1]);
    ck_assert(!lum_glfw_poll(own.context));
    ck_assert(!glfwGetWindowAttrib(window, GLFW_RESIZABLE));
    ck_assert(!glfwGetWindowAttrib(window, GLFW_VISIBLE));
    ck_assert(!glfwGetWindowAttrib(window, GLFW_DECORATED));
    ck_assert(!glfwGetWindowAttrib(window, GLFW_AUTO_ICONIFY));
    ck_assert(window_has_size(window, WIDTH, HEIGHT));
    scene_close(&own);
}
END_TEST

/* A time at which Openbox is still moving the window. Wine would lose the switch's restore. */
#ifdef _WIN32
#define ON_ITS_WAY SETTLED
#else
#define ON_ITS_WAY 0.07
#endif

START_TEST(a_minimised_window_stays_so_and_comes_back_as_it_was) {
    scene own = scene_open((lum_glfw_desc){.title = "first"}, (lum_context_desc){0});
    GLFWwindow *window = lum_glfw_window(own.context);
    ck_assert_str_eq(desktop_title(window), "first");
    ASSERT_OK(lum_glfw_set_title(own.window, "second"));
    glfwSetWindowPos(window, 123, 77);
    AWAIT(window_is_at(window, 123, 77));
    scene_draw_halves(&own, own.window, 0xff0000, 0x0000ff);
    glfwIconifyWindow(window);
    for (int i = 0; i < backend_count; i++) {
        await_minimised(window, i == 0 ? SETTLED : ON_ITS_WAY);
        window = switch_to(&own, backends[i]);
        ASSERT_OK(lum_present(own.context));
    }
    restore_minimised(window);
    AWAIT(window_is_at(window, 123, 77) && window_has_size(window, WIDTH, HEIGHT));
    assert_screen_halves(own.window, 0xff0000, 0x0000ff);
    ck_assert_str_eq(desktop_title(window), "second");
    scene_close(&own);
}
END_TEST

START_TEST(a_maximised_window_stays_so) {
    scene own = scene_open((lum_glfw_desc){0}, (lum_context_desc){0});
    GLFWwindow *window = lum_glfw_window(own.context);
    glfwSetWindowPos(window, 123, 77);
    AWAIT(window_is_at(window, 123, 77));
    glfwMaximizeWindow(window);
    AWAIT(glfwGetWindowAttrib(window, GLFW_MAXIMIZED) && !window_has_size(window, WIDTH, HEIGHT));
    int width = 0;
    int height = 0;
    glfwGetWindowSize(window, &width, &height);
    window = switch_to(&own, backends[1]);
    AWAIT(glfwGetWindowAttrib(window, GLFW_MAXIMIZED) && window_has_size(window, width, height));
    scene_close(&own);
}
END_TEST

START_TEST(a_fullscreen_window_stays_so) {
    scene own = scene_open((lum_glfw_desc){.fullscreen = true}, (lum_context_desc){0});
    GLFWmonitor *monitor = glfwGetPrimaryMonitor();
    GLFWvidmode mode = *glfwGetVideoMode(monitor);
    AWAIT(window_has_size(lum_glfw_window(own.context), mode.width, mode.height));
    scene_draw_halves(&own, own.window, 0xff0000, 0x0000ff);
    GLFWwindow *window = switch_to(&own, backends[backend_count - 1]);
    ck_assert_ptr_eq(glfwGetWindowMonitor(window), monitor);
    AWAIT(window_has_size(window, mode.width, mode.height));
    assert_screen_halves(own.window, 0xff0000, 0x0000ff);
    scene_close(&own);
}
END_TEST

void add_carry_tests(Suite *suite) {
    TCase *tests = add_case(suite, "carry", NULL);
    tcase_add_test(tests, attributes_and_the_wish_to_close_carry_over);
    tests = add_case(suite, "carry on screen", "desktop");
    tcase_add_test(tests, size_position_title_callbacks_modes_and_pointer_carry_over);
    tcase_add_test(tests, a_minimised_window_stays_so_and_comes_back_as_it_was);
    tcase_add_test(tests, a_maximised_window_stays_so);
    tcase_add_test(tests, a_fullscreen_window_stays_so);
}
