/* Pictures across a switch, in one window and in two. */
#include "scene.h"

#include <lum/backend.h>
#include <string.h>

#undef fail /* Check's old name for ck_abort_msg() */

typedef void (*picture_check)(lum_window window, uint32_t top, uint32_t bottom);

static void present_and_read_back(lum_window window, uint32_t top, uint32_t bottom) {
    ASSERT_OK(lum_window_present(window));
    assert_back_buffer_halves(window, top, bottom);
}

static lum_window open_second(const scene *own, uint32_t samples) {
    lum_window second = lum_glfw_create_window(
        own->context, &(lum_glfw_desc){.title = "second", .width = 200, .height = 50}, samples);
    ASSERT_MADE(second);
    glfwSetWindowPos(lum_glfw_window_of(own->window), 40, 60);
    glfwSetWindowPos(lum_glfw_window_of(second), 400, 60);
    return second;
}

/* A backend with itself is a pair too: that is a reload. */
static void switch_two_windows(int pair, picture_check check) {
    const char *to = backends[pair % backend_count];
    scene own = scene_open((lum_glfw_desc){0},
                           (lum_context_desc){.backend = backends[pair / backend_count]});
    lum_window second = open_second(&own, 4);
    scene_draw_halves(&own, own.window, 0xc08040, 0x102030);
    scene_draw_halves(&own, second, 0x00ff00, 0xff00ff);
    check(own.window, 0xc08040, 0x102030);
    check(second, 0x00ff00, 0xff00ff);

    ASSERT_OK(lum_context_switch(own.context, to));
    ck_assert_str_eq(lum_context_info(own.context)->backend, to);
    check(own.window, 0xc08040, 0x102030);
    check(second, 0x00ff00, 0xff00ff);
    ck_assert(window_has_size(lum_glfw_window_of(second), 200, 50));

    scene_draw_halves(&own, second, 0x0000ff, 0xffff00);
    check(second, 0x0000ff, 0xffff00);
    ASSERT_OK(lum_window_destroy(second));
    scene_draw_halves(&own, own.window, 0xffffff, 0x000080);
    check(own.window, 0xffffff, 0x000080);
    scene_close(&own);
}

START_TEST(two_windows_show_the_same_after_a_switch) {
    switch_two_windows(_i, assert_screen_halves);
}
END_TEST

START_TEST(two_back_buffers_hold_the_same_after_a_switch) {
    switch_two_windows(_i, present_and_read_back);
}
END_TEST

START_TEST(contexts_on_different_backends_show_side_by_side) {
    scene scenes[8];
    int count = backend_count < 8 ? backend_count : 8;
    for (int i = 0; i < count; i++) {
        scenes[i] = scene_open((lum_glfw_desc){0}, (lum_context_desc){.backend = backends[i]});
        glfwSetWindowPos(lum_glfw_window(scenes[i].context), 40 + i * (WIDTH + 40), 60);
        scene_draw_halves(&scenes[i], scenes[i].window, 0xff0000, (uint32_t)i);
    }
    for (int i = 0; i < count; i++) {
        assert_screen_halves(scenes[i].window, 0xff0000, (uint32_t)i);
        scene_close(&scenes[i]);
    }
}
END_TEST

static int native_width, native_height;

static lum_result measure_and_refuse(const lum_backend_start *start, lum_backend_caps *caps,
                                     lum_device **device) {
    (void)caps;
    (void)device;
    desktop_native_size(start->surface, &native_width, &native_height);
    return start->host->fail(start->host, LUM_ERROR_BACKEND, "it only looks");
}

static void destroy_nothing(lum_device *device) {
    (void)device;
}

static const lum_plugin *negotiate(uint32_t oldest, uint32_t newest) {
    (void)oldest;
    (void)newest;
    static const lum_backend_device device = {
        .size = sizeof device,
        .create = measure_and_refuse,
        .destroy = destroy_nothing,
    };
    static const lum_plugin plugin = {sizeof plugin, LUM_ABI_VERSION, .device = &device};
    return &plugin;
}

static const lum_linked_backend native = {sizeof native, "native", .entry = negotiate};
static const lum_linked_backend future = {sizeof future, "future", .api = LUM_API_OPENGL,
                                          .api_version = 900, .entry = negotiate};
static const lum_linked_backend *const linked[] = {&native, &future};

START_TEST(a_backend_with_no_api_gets_the_native_window) {
    scene own =
        scene_open((lum_glfw_desc){0}, (lum_context_desc){.linked = linked, .linked_count = 1});
    ck_assert_int_eq(lum_context_switch(own.context, "native"), LUM_ERROR_BACKEND);
    ck_assert_int_eq(native_width, WIDTH);
    ck_assert_int_eq(native_height, HEIGHT);
    scene_close(&own);
}
END_TEST

static void fail_on_error(int code, const char *text) {
    ck_abort_msg("the application heard of GLFW error %d: %s", code, text);
}

START_TEST(a_failed_switch_leaves_the_window) {
    static const char *const refusals[][2] = {
        {"absent", "absent"}, {"native", "it only looks"}, {"future", "OpenGL 9.0"}};
    scene own = scene_open(
        (lum_glfw_desc){0},
        (lum_context_desc){.backend = backends[_i], .linked = linked, .linked_count = 2});
    GLFWwindow *window = lum_glfw_window(own.context);
    glfwSetErrorCallback(fail_on_error);
    for (uint32_t i = 0; i < LUM_COUNT(refusals); i++) {
        ck_assert_int_ne(lum_context_switch(own.context, refusals[i][0]), LUM_OK);
        ck_assert_msg(strstr(lum_last_error_message(), refusals[i][1]), "%s",
                      lum_last_error_message());
        ck_assert_ptr_eq(lum_glfw_window(own.context), window);
        scene_draw_halves(&own, own.window, 0xff0000, i);
        assert_screen_halves(own.window, 0xff0000, i);
    }
    ck_assert(glfwSetErrorCallback(NULL) == fail_on_error);
    scene_close(&own);
}
END_TEST

void add_switch_tests(Suite *suite) {
    int pairs = backend_count * backend_count;
    TCase *tests = add_case(suite, "switch", "no-desktop");
    tcase_add_loop_test(tests, two_back_buffers_hold_the_same_after_a_switch, 0, pairs);
    tests = add_case(suite, "switch on screen", "desktop");
    tcase_add_loop_test(tests, two_windows_show_the_same_after_a_switch, 0, pairs);
    tcase_add_test(tests, contexts_on_different_backends_show_side_by_side);
    tcase_add_test(tests, a_backend_with_no_api_gets_the_native_window);
    tcase_add_loop_test(tests, a_failed_switch_leaves_the_window, 0, backend_count);
}
