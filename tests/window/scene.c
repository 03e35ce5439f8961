#include "scene.h"

#include <stdio.h>
#include <stdlib.h>

static char first_complaint[1024];

static void note_message(void *user, const lum_message *message) {
    (void)user;
    if (message->from_driver && message->level != LUM_LOG_INFO && !first_complaint[0]) {
        snprintf(first_complaint, sizeof first_complaint, "%s", message->text);
    }
}

scene scene_open(lum_glfw_desc window, lum_context_desc desc) {
    static const lum_sources sources = {
        .vertex.text = "uniform vec2 corners[3];\n"
                       "void main() { gl_Position = vec4(corners[gl_VertexID], 0, 1); }\n",
        .fragment.text = "uniform vec3 color;\n"
                         "out vec4 result;\n"
                         "void main() { result = vec4(color, 1); }\n",
    };
    first_complaint[0] = '\0';
    window.width = WIDTH;
    window.height = HEIGHT;
    desc.backend = desc.backend ? desc.backend : backends[0];
    desc.logger = note_message;
    scene own = {.context = lum_glfw_create(&window, &desc)};
    ASSERT_MADE(own.context);
    own.window = lum_context_window(own.context);
    own.program = lum_program_create(own.context, &(lum_program_desc){.sources = sources});
    ASSERT_MADE(own.program);
    own.triangle = lum_tess_create(own.context,
                                   &(lum_tess_desc){.mode = LUM_MODE_TRIANGLE, .vertex_count = 3});
    ASSERT_MADE(own.triangle);
    return own;
}

void scene_close(const scene *own) {
    ASSERT_OK(lum_context_destroy(own->context));
    ck_assert_msg(!first_complaint[0], "the driver said: %s", first_complaint);
}

void scene_draw(const scene *own, lum_window window, lum_pipeline_desc desc,
                const triangle *triangles, size_t count) {
    lum_pipeline pipeline = lum_pipeline_begin(own->context, lum_window_back_buffer(window), &desc);
    lum_shading shading = lum_shading_begin(pipeline, own->program);
    lum_render render = lum_render_begin(
        shading, &(lum_render_state){.cull = LUM_CULL_BACK, .depth_test = LUM_COMPARE_OFF});
    for (const triangle *one = triangles; one < triangles + count; one++) {
        lum_shading_set_named(shading, "corners", LUM_TYPE_VEC2, one->corners, sizeof one->corners);
        lum_shading_set_named(shading, "color", LUM_TYPE_VEC3, one->color, sizeof one->color);
        lum_render_draw(render, own->triangle);
    }
    lum_render_end(render);
    lum_shading_end(shading);
    ASSERT_OK(lum_pipeline_end(pipeline));
}

static uint8_t channel(uint32_t color, size_t index) {
    return (uint8_t)(index == 3 ? 255 : color >> (16 - 8 * index));
}

void scene_draw_halves(const scene *own, lum_window window, uint32_t top, uint32_t bottom) {
    triangle upper = {.corners = {{-3, 0}, {3, 0}, {0, 3}}};
    lum_pipeline_desc desc = {.clear_color[3] = 1};
    for (size_t i = 0; i < 3; i++) {
        upper.color[i] = (float)channel(top, i) / 255;
        desc.clear_color[i] = (float)channel(bottom, i) / 255;
    }
    scene_draw(own, window, desc, &upper, 1);
}

static size_t byte_count(lum_size size) {
    return (size_t)size.width * size.height * 4;
}

static uint8_t *make_halves(lum_size size, uint32_t first, uint32_t second) {
    size_t count = byte_count(size);
    uint8_t *pixels = calloc(count, 1);
    ck_assert_ptr_nonnull(pixels);
    for (size_t i = 0; i < count; i++) {
        pixels[i] = channel(i < count / 2 ? first : second, i % 4);
    }
    return pixels;
}

/* The pixel's number, or -1. */
static long first_difference(const uint8_t *a, const uint8_t *b, lum_size size) {
    for (size_t i = 0; i < byte_count(size); i++) {
        if (a[i] != b[i]) {
            return (long)(i / 4);
        }
    }
    return -1;
}

void assert_back_buffer_halves(lum_window window, uint32_t top, uint32_t bottom) {
    lum_framebuffer back_buffer = lum_window_back_buffer(window);
    lum_size size = lum_framebuffer_size(back_buffer);
    uint8_t *expected = make_halves(size, bottom, top);
    uint8_t *pixels = make_halves(size, ~bottom, ~top);
    ASSERT_OK(lum_framebuffer_read(back_buffer, lum_out_bytes(pixels, byte_count(size))));
    ck_assert_int_eq(first_difference(pixels, expected, size), -1);
    free(pixels);
    free(expected);
}

void assert_screen(lum_window window, const uint8_t *expected) {
    lum_size size = lum_framebuffer_size(lum_window_back_buffer(window));
    uint8_t *seen = make_halves(size, 0, 0);
    for (double deadline = glfwGetTime() + 30;; desktop_pause()) {
        int x = 0;
        int y = 0;
        glfwPollEvents();
        ASSERT_OK(lum_window_present(window));
        glfwGetWindowPos(lum_glfw_window_of(window), &x, &y);
        desktop_capture(x, y, size.width, size.height, seen);
        long at = first_difference(seen, expected, size);
        if (at < 0) {
            break;
        }
        const uint8_t *got = seen + 4 * at;
        const uint8_t *wanted = expected + 4 * at;
        ck_assert_msg(glfwGetTime() < deadline,
                      "column %ld, row %ld from the top: expected %d %d %d, got %d %d %d",
                      at % (long)size.width, at / (long)size.width, wanted[0], wanted[1], wanted[2],
                      got[0], got[1], got[2]);
    }
    free(seen);
}

void assert_screen_halves(lum_window window, uint32_t top, uint32_t bottom) {
    lum_size size = lum_framebuffer_size(lum_window_back_buffer(window));
    uint8_t *expected = make_halves(size, top, bottom);
    assert_screen(window, expected);
    free(expected);
}

bool window_has_size(GLFWwindow *window, int width, int height) {
    int its_width = 0;
    int its_height = 0;
    glfwGetWindowSize(window, &its_width, &its_height);
    return its_width == width && its_height == height;
}

bool window_is_at(GLFWwindow *window, int x, int y) {
    int its_x = 0;
    int its_y = 0;
    glfwGetWindowPos(window, &its_x, &its_y);
    return its_x == x && its_y == y;
}

TCase *add_case(Suite *suite, const char *name, const char *tags) {
    TCase *tests = tcase_create(name);
    tcase_set_timeout(tests, 300);
    tcase_set_tags(tests, tags);
    suite_add_tcase(suite, tests);
    return tests;
}

static void poll_for(double seconds) {
    double then = glfwGetTime() + seconds;
    AWAIT(glfwGetTime() > then);
}

void await_minimised(GLFWwindow *window, double seconds_more) {
    AWAIT(glfwGetWindowAttrib(window, GLFW_ICONIFIED));
    poll_for(seconds_more);
}

static bool stays_restored(GLFWwindow *window) {
    glfwRestoreWindow(window);
    poll_for(SETTLED);
    return !glfwGetWindowAttrib(window, GLFW_ICONIFIED);
}

/* Wine calls a window minimised before the window manager has made it so, and a restore in between
 * is undone. */
void restore_minimised(GLFWwindow *window) {
    await_minimised(window, SETTLED);
    AWAIT(stays_restored(window));
}
