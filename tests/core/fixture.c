#include "fixture.h"

#include <stdio.h>
#include <string.h>

const char *const backends[BACKEND_COUNT] = {"gl33", "gl46", "vulkan"};

static char driver_message[1024];

static void receive(void *user, const lum_message *message) {
    (void)user;
    if (message->from_driver && message->level != LUM_LOG_INFO && !driver_message[0]) {
        (void)snprintf(driver_message, sizeof driver_message, "%s", message->text);
    }
}

lum_context open_context_with(lum_context_desc desc) {
    desc.debug = LUM_ON;
    desc.logger = receive;
    lum_context context = lum_headless_create(SIDE, SIDE, &desc);
    MADE(context);
    return context;
}

lum_context open_context(const char *backend) {
    return open_context_with((lum_context_desc){.backend = backend});
}

void close_context(lum_context context) {
    OK(lum_context_destroy(context));
    char message[sizeof driver_message];
    memcpy(message, driver_message, sizeof message);
    driver_message[0] = '\0';
    ck_assert_str_eq(message, "");
}

void expect_refusal(lum_result result, lum_result code, const char *words, int line) {
    const char *message = lum_last_error_message();
    ck_assert_msg(result == code && lum_last_error() == code && strstr(message, words),
                  "line %d: expected %s with \"%s\", got %s: %s", line, lum_result_name(code),
                  words, lum_result_name(result), message);
    lum_clear_error();
}

painter make_painter(lum_context context) {
    static const lum_uniform_desc uniforms[] = {{"color", LUM_TYPE_VEC4}, {"z", LUM_TYPE_FLOAT}};
    lum_program_desc desc = {
        .label = "painter",
        .sources.vertex.text = "uniform float z;\n"
                               "void main() {\n"
                               "    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);\n"
                               "    gl_Position = vec4(corner * 4 - 1, z, 1);\n"
                               "}\n",
        .sources.fragment.text = "uniform vec4 color;\n"
                                 "out vec4 pixel;\n"
                                 "void main() { pixel = color; }\n",
        .uniforms = &(lum_uniform_interface){"Painter", uniforms, LUM_COUNT(uniforms)},
    };
    painter made = {lum_program_create(context, &desc)};
    MADE(made.program);
    made.cover =
        lum_tess_create(context, &(lum_tess_desc){.mode = LUM_MODE_TRIANGLE, .vertex_count = 3});
    MADE(made.cover);
    return made;
}

void paint(lum_pipeline pipeline, painter with, const float color[4], float z,
           const lum_render_state *state) {
    lum_shading shading = lum_shading_begin(pipeline, with.program);
    if (color) {
        lum_shading_set(shading, 0, LUM_TYPE_VEC4, color, 4 * sizeof *color);
        lum_shading_set(shading, 1, LUM_TYPE_FLOAT, &z, sizeof z);
    }
    lum_render render = lum_render_begin(shading, state);
    lum_render_draw(render, with.cover);
    lum_render_end(render);
    lum_shading_end(shading);
}

lum_framebuffer make_target(lum_context context, lum_format depth, uint32_t samples) {
    lum_framebuffer_desc desc = {
        .size = {SIDE, SIDE}, .color = {{LUM_FORMAT_RGBA8}}, .depth = {depth}, .samples = samples};
    lum_framebuffer target = lum_framebuffer_create(context, &desc);
    MADE(target);
    return target;
}

uint32_t pixel_at(lum_framebuffer target, uint32_t x, uint32_t y) {
    uint8_t pixels[SIDE][SIDE][4];
    OK(lum_framebuffer_read(target, lum_out_bytes(pixels, sizeof pixels)));
    const uint8_t *pixel = pixels[y][x];
    return (uint32_t)pixel[0] << 24 | (uint32_t)pixel[1] << 16 | (uint32_t)pixel[2] << 8 | pixel[3];
}
