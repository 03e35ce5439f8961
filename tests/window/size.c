/* Windows that change size, or have none. */
#include "scene.h"

static void assert_back_buffer_fits(const scene *own) {
    int width = 0;
    int height = 0;
    glfwGetFramebufferSize(lum_glfw_window(own->context), &width, &height);
    lum_size size = lum_framebuffer_size(lum_back_buffer(own->context));
    ck_assert_int_eq(size.width, width);
    ck_assert_int_eq(size.height, height);
}

START_TEST(the_back_buffer_follows_a_resize_in_every_frame) {
    scene own = scene_open((lum_glfw_desc){0}, (lum_context_desc){0});
    GLFWwindow *window = lum_glfw_window(own.context);
    lum_framebuffer back_buffer = lum_back_buffer(own.context);
    ASSERT_OK(lum_present(own.context));
    for (int frame = 0; frame < 20; frame++) {
        int width = WIDTH + frame * 37 % 101;
        int height = HEIGHT + 2 * (frame * 13 % 47);
        glfwSetWindowSize(window, width, height);
        AWAIT(window_has_size(window, width, height));
        scene_draw_halves(&own, own.window, 0xff0000, 0x0000ff);
        assert_back_buffer_fits(&own);
        assert_back_buffer_halves(own.window, 0xff0000, 0x0000ff);
        ASSERT_OK(lum_present(own.context));
    }
    ck_assert(lum_back_buffer(own.context).id == back_buffer.id);
    scene_close(&own);
}
END_TEST

START_TEST(a_resize_between_drawing_and_presenting_is_no_error) {
    scene own = scene_open((lum_glfw_desc){0}, (lum_context_desc){0});
    GLFWwindow *window = lum_glfw_window(own.context);
    for (int frame = 1; frame <= 20; frame++) {
        scene_draw_halves(&own, own.window, 0xff0000, 0x0000ff);
        glfwSetWindowSize(window, WIDTH + 3 * frame, HEIGHT + 2 * frame);
        ASSERT_OK(lum_present(own.context));
    }
    AWAIT(window_has_size(window, WIDTH + 60, HEIGHT + 40));
    scene_draw_halves(&own, own.window, 0x00ff00, 0x0000ff);
    assert_back_buffer_fits(&own);
    assert_screen_halves(own.window, 0x00ff00, 0x0000ff);
    scene_close(&own);
}
END_TEST

START_TEST(a_minimised_window_keeps_its_back_buffer_and_takes_frames) {
    scene own = scene_open((lum_glfw_desc){0}, (lum_context_desc){0});
    GLFWwindow *window = lum_glfw_window(own.context);
    scene_draw_halves(&own, own.window, 0xff0000, 0x0000ff);
    assert_screen_halves(own.window, 0xff0000, 0x0000ff);
    glfwIconifyWindow(window);
    AWAIT(glfwGetWindowAttrib(window, GLFW_ICONIFIED));
    for (int frame = 0; frame < 10; frame++) {
        scene_draw_halves(&own, own.window, 0x00ff00, 0xff00ff);
        ASSERT_OK(lum_present(own.context));
    }
    lum_size size = lum_framebuffer_size(lum_back_buffer(own.context));
    ck_assert(size.width == WIDTH && size.height == HEIGHT);
    restore_minimised(window);
    assert_screen_halves(own.window, 0x00ff00, 0xff00ff);
    scene_close(&own);
}
END_TEST

static void draw_frames(const scene *own) {
    for (int frame = 0; frame < 6; frame++) {
        ck_assert(lum_glfw_poll(own->context));
        scene_draw_halves(own, own->window, 0xff0000, 0x0000ff);
        assert_back_buffer_fits(own);
        assert_back_buffer_halves(own->window, 0xff0000, 0x0000ff);
        ASSERT_OK(lum_present(own->context));
    }
}

START_TEST(a_hidden_window_takes_frames_and_can_be_shown_and_hidden_again) {
    scene own = scene_open((lum_glfw_desc){.hidden = true}, (lum_context_desc){0});
    GLFWwindow *window = lum_glfw_window(own.context);
    ck_assert(!glfwGetWindowAttrib(window, GLFW_VISIBLE));
    draw_frames(&own);
    glfwShowWindow(window);
    AWAIT(glfwGetWindowAttrib(window, GLFW_VISIBLE));
    draw_frames(&own);
    glfwHideWindow(window);
    draw_frames(&own);
    scene_close(&own);
}
END_TEST

void add_size_tests(Suite *suite) {
    TCase *tests = add_case(suite, "size", NULL);
    tcase_add_test(tests, the_back_buffer_follows_a_resize_in_every_frame);
    tcase_add_test(tests, a_hidden_window_takes_frames_and_can_be_shown_and_hidden_again);
    tests = add_case(suite, "size on screen", "desktop");
    tcase_add_test(tests, a_resize_between_drawing_and_presenting_is_no_error);
    tcase_add_test(tests, a_minimised_window_keeps_its_back_buffer_and_takes_frames);
}
