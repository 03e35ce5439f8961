/* gl_DrawID, gl_BaseVertex, gl_BaseInstance and gl_InstanceID, as OpenGL defines them. */
#include "harness/expect.h"

enum { WIDTH = 6, UNDRAWN = 255 };

/* Draws the pixel whose x is gl_VertexID, with the value of a GLSL expression as its byte. */
static lum_program reporter(const char *expression) {
    const char *vertex = text("#version 460\n"
                              "out float value;\n"
                              "void main() {\n"
                              "    value = float(%s) / 255.0;\n"
                              "    gl_Position = vec4((gl_VertexID + 0.5) / 3.0 - 1.0, 0, 0, 1);\n"
                              "}",
                              expression);
    return shared_program(vertex, "in float value; out vec4 result;\n"
                                  "void main() { result = vec4(value); }");
}

static gates open_reporter(const char *expression) {
    return open_gates(make_target(LUM_FORMAT_R8, WIDTH, 1), PIPELINE(.clear_color = WHITE),
                      reporter(expression), NULL);
}

#define EXPECT_REPORTS(open, ...)                                                                  \
    EXPECT_BYTES(color_of((open).target), NULL, ARRAY(uint8_t, __VA_ARGS__))

static lum_tess make_indexed_points(void) {
    return TESS(.vertex_count = WIDTH, .indices = ARRAY(uint16_t, 0, 1, 2, 3, 4, 5));
}

TEST(the_draw_id_counts_from_the_first_draw_of_each_indirect_call, DRAWING | INDIRECT) {
    static const lum_draw_args draws[] = {{1, 1, 0}, {1, 1, 1}, {0, 1, 0}, {1, 1, 2}, {1, 1, 3}};
    lum_buffer arguments = BUFFER(.usage = LUM_USAGE_INDIRECT, .data = LUM_DATA(draws));
    lum_tess points = TESS(.vertex_count = WIDTH);
    gates open = open_reporter("gl_DrawID");
    lum_render_draw_indirect(open.render, points, arguments, 0, 1);
    lum_render_draw_indirect(open.render, points, arguments, 1, 4);
    lum_render_draw_view(open.render, points, lum_view_slice(4, 1));
    OK(close_gates(open));
    EXPECT_REPORTS(open, 0, 0, 2, 3, 0, UNDRAWN);
}

TEST(the_draw_id_counts_indexed_draws_in_a_command_buffer, DRAWING | INDIRECT) {
    static const lum_draw_indexed_args draws[] = {{2, 1, 0, 0}, {2, 1, 0, 2}, {1, 1, 5, 0}};
    lum_buffer arguments = BUFFER(.usage = LUM_USAGE_INDIRECT, .data = LUM_DATA(draws));
    lum_tess points = make_indexed_points();
    gates open = open_reporter("gl_DrawID");
    OK(close_gates(open));
    lum_commands commands = make_commands();
    gates recording = record_gates(commands, open.target, KEEP_ALL, reporter("gl_DrawID"));
    lum_render_draw_indirect(recording.render, points, arguments, 0, LUM_ALL);
    OK(close_gates(recording));
    OK(lum_commands_submit(commands, NULL));
    EXPECT_REPORTS(open, 0, 0, 1, 1, UNDRAWN, 2);
}

TEST(a_direct_draw_has_the_draw_id_zero_and_counts_its_instances, DRAWING) {
    lum_tess points = TESS(.vertex_count = WIDTH);
    gates open = open_reporter("10 * gl_DrawID + gl_InstanceID");
    lum_render_draw_view(open.render, points, lum_view_instanced(lum_view_slice(1, 2), 4));
    lum_render_draw_view(open.render, points, lum_view_slice(3, 1));
    OK(close_gates(open));
    EXPECT_REPORTS(open, UNDRAWN, 3, 3, 0, UNDRAWN, UNDRAWN);
}

TEST(the_base_vertex_is_that_of_the_view_and_zero_without_indices, DRAWING | GLSL_4) {
    lum_tess indexed = make_indexed_points();
    lum_tess points = TESS(.vertex_count = WIDTH);
    gates open = open_reporter("10 + gl_BaseVertex + gl_BaseInstance");
    lum_render_draw_view(open.render, indexed, lum_view_base_vertex(lum_view_slice(2, 1), -2));
    lum_render_draw_view(open.render, indexed, lum_view_slice(1, 1));
    lum_render_draw_view(open.render, indexed, lum_view_base_vertex(lum_view_slice(0, 1), 2));
    lum_render_draw_view(open.render, points, lum_view_slice(3, 2));
    OK(close_gates(open));
    EXPECT_REPORTS(open, 8, 10, 12, 10, 10, UNDRAWN);
}

TEST(the_base_vertex_is_zero_in_an_indirect_draw_without_indices, DRAWING | GLSL_4 | INDIRECT) {
    static const lum_draw_args draws[] = {{1, 1, 4}};
    lum_buffer arguments = BUFFER(.usage = LUM_USAGE_INDIRECT, .data = LUM_DATA(draws));
    lum_tess points = TESS(.vertex_count = WIDTH);
    gates open = open_reporter("gl_BaseVertex");
    lum_render_draw_indirect(open.render, points, arguments, 0, 1);
    OK(close_gates(open));
    EXPECT_REPORTS(open, UNDRAWN, UNDRAWN, UNDRAWN, UNDRAWN, 0, UNDRAWN);
}
