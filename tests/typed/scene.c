#include "scene.h"

#include "run.h"

#include <lum/headless.h>

#include <stdio.h>
#include <stdlib.h>

lum_context context;
Canvas canvas;
lum_attributeless cover;
Painter painter;
Colored colored;

const char cover_shader[] = "uniform float depth;\n"
                            "void main() {\n"
                            "    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);\n"
                            "    gl_Position = vec4(corner * 4 - 1, depth, 1);\n"
                            "}\n";

static int unexpected;
static char last_message[2048];

static void count_message(void *user, const lum_message *message) {
    (void)user;
    if (message->level == LUM_LOG_ERROR || message->from_driver) {
        unexpected++;
        (void)snprintf(last_message, sizeof last_message, "%s", message->text);
    }
}

static void forget_messages(void) {
    unexpected = 0;
    lum_clear_error();
}

static void expect_silence(void) {
    lum_present(context);
    ck_assert_msg(unexpected == 0, "%d messages; the last: %s", unexpected, last_message);
}

void expect_error(lum_result code, const char *text, const char *other_text) {
    const char *message = lum_last_error_message();
    ck_assert_msg(lum_last_error() == code && strstr(message, text) && strstr(message, other_text),
                  "expected %s with \"%s\" and \"%s\", got %s: %s", lum_result_name(code), text,
                  other_text, lum_result_name(lum_last_error()), message);
    unexpected--;
    lum_clear_error();
}

TCase *scene_case(const char *name) {
    TCase *tests = tcase_create(name);
    tcase_add_checked_fixture(tests, forget_messages, expect_silence);
    return tests;
}

Vertex point(int column, uint32_t color) {
    return (Vertex){{(uint8_t)(color >> 16), (uint8_t)(color >> 8), (uint8_t)color},
                    {(float)column / 2 - 0.75F, 0}};
}

uint32_t pixel_of(Image image, uint32_t x, uint32_t y) {
    uint8_t texel[4];
    EXPECT_OK(lum_download(image, LUM_REGION(LUM_OFFSET_2D(x, y), LUM_SIZE_2D(1, 1)), texel));
    return (uint32_t)texel[0] << 16 | (uint32_t)texel[1] << 8 | texel[2];
}

static bool create_scene(const char *backend) {
    context = lum_headless_create(4, 1, &(lum_context_desc){.backend = backend});
    canvas = lum_new_framebuffer(Canvas, context, LUM_SIZE_2D(4, 1));
    cover = lum_new_tess(lum_attributeless, context, .mode = LUM_MODE_TRIANGLE, .vertex_count = 3);
    painter = lum_new_program(
        Painter, context, .vertex.text = cover_shader,
        .fragment.text = "uniform vec4 paint; out vec4 frag; void main() { frag = paint; }");
    colored = lum_new_program(
        Colored, context,
        .vertex.text = "in vec2 position; in vec3 color; out vec3 tint;\n"
                       "void main() { gl_Position = vec4(position, 0, 1); tint = color; }",
        .fragment.text = "in vec3 tint; out vec4 frag; void main() { frag = vec4(tint, 1); }");
    return lum_ok(canvas) && lum_ok(cover) && lum_ok(painter) && lum_ok(colored);
}

int main(int argc, char **argv) {
    if (argc != 2 || !create_scene(argv[1])) {
        return EXIT_FAILURE;
    }
    lum_set_logger(count_message, NULL);
    Suite *suite = suite_create("typed");
    suite_add_tcase(suite, tess_tests());
    suite_add_tcase(suite, uniform_tests());
    suite_add_tcase(suite, layout_tests());
    suite_add_tcase(suite, texture_tests());
    suite_add_tcase(suite, framebuffer_tests());
    suite_add_tcase(suite, gate_tests());
    suite_add_tcase(suite, refusal_tests());
    suite_add_tcase(suite, cpp_tests());
    if (strcmp(argv[1], "gl33") != 0) {
        suite_add_tcase(suite, compute_tests());
    }
    int status = test_run(suite);
    forget_messages();
    lum_context_destroy(context);
    return unexpected ? EXIT_FAILURE : status;
}
