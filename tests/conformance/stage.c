/* The five stages, and what passes between them. */
#include "harness/mesh.h"

static const char tint_fragment[] = "in vec3 tint; out vec4 result;\n"
                                    "void main() { result = vec4(tint, 1); }";

TEST(varyings_are_matched_by_name, DRAWING) {
    gates open = open_pixel(shared_program(
        "out float a; out vec2 b; out float unread; out Bundle { float c; } bundle;\n"
        "void main() {\n"
        "    a = 1.0; b = vec2(2, 3); unread = 9.0; bundle.c = 4.0;\n"
        "    gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0, 0, 1);\n"
        "}",
        "in Bundle { float c; } given; in vec2 b; in float a; out vec4 result;\n"
        "void main() { result = vec4(a, b, given.c); }"));
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 1e-5, 1, 2, 3, 4);
}

TEST_EACH(flat_takes_the_last_vertex, DRAWING | FLAT, LUM_MODE_LINE, LUM_MODE_PATCH) {
    /* Of four vertices, only the last primitive touches the pixel. */
    static const float places[][8] = {
        [LUM_MODE_LINE] = {5, 5, 6, 5, -2, 0, 2, 0},
        [LUM_MODE_LINE_STRIP] = {5, 5, -2, 5, -2, 0, 2, 0},
        [LUM_MODE_TRIANGLE] = {-1, -1, 3, -1, -1, 3},
        [LUM_MODE_TRIANGLE_STRIP] = {-3, -3, 3, -1, -1, -1, -1, 3},
        [LUM_MODE_TRIANGLE_FAN] = {-1, -1, 3, -3, 3, -1, -1, 3},
    };
    lum_program program =
        shared_program("uniform vec2 places[4]; flat out int id;\n"
                       "void main() { id = gl_VertexID; gl_Position = vec4(places[id], 0, 1); }",
                       "flat in int id; out int result; void main() { result = id; }");
    lum_framebuffer target = make_target(LUM_FORMAT_R32I, 1, 1);
    lum_tess tess = TESS(.mode = (lum_mode)item, .vertex_count = 4);
    gates open = open_gates(target, NULL, program, NULL);
    set_data(open.shading, "places", LUM_TYPE_VEC2, LUM_DATA(places[item]));
    lum_render_draw(open.render, tess);
    OK(close_gates(open));
    EXPECT_BYTES(color_of(target), NULL, ARRAY(int32_t, item == LUM_MODE_TRIANGLE ? 2 : 3));
}

TEST(a_point_takes_the_size_that_the_shader_sets, DRAWING) {
    lum_program program = shared_program(
        "void main() { gl_PointSize = 2.0; gl_Position = vec4(0, 0, 0, 1); }",
        "out vec4 result; void main() { result = vec4(step(0.5, gl_PointCoord), 1, 1); }");
    lum_framebuffer target = make_canvas(4, 4);
    OK(draw_tess(target, program, TESS(.vertex_count = 1)));
    /* gl_PointCoord starts at the top left. */
    EXPECT_PICTURE(target, ".... .BM. .CW. ....");
}

TEST(a_fragment_can_be_discarded_or_set_its_depth, DRAWING) {
    lum_framebuffer target = make_deep_canvas(2, 1);
    OK(draw_tess(target,
                 shared_program(cover_stage, "in vec2 uv; out vec4 result;\n"
                                             "void main() {\n"
                                             "    if (uv.x < 0.5) { discard; }\n"
                                             "    result = vec4(1); gl_FragDepth = 0.125;\n"
                                             "}"),
                 make_quad()));
    EXPECT_PICTURE(target, ".W");
    EXPECT_DEPTH_STENCIL(target, 0, 0, 1, 0);
    EXPECT_DEPTH_STENCIL(target, 1, 0, 0.125, 0);
}

TEST(a_geometry_stage_turns_points_into_squares, DRAWING | GEOMETRY) {
    lum_program program =
        PROGRAM(.label = "squares", .inputs = &mesh_semantics,
                STAGES("in vec2 position; in vec3 color; out vec3 given;\n"
                       "void main() { given = color; gl_Position = vec4(position, 0, 1); }",
                       tint_fragment),
                .sources.geometry = {
                    "layout(points) in; layout(triangle_strip, max_vertices = 4) out;\n"
                    "in vec3 given[]; out vec3 tint; uniform float height;\n"
                    "void main() {\n"
                    "    for (int i = 0; i < 4; i++) {\n"
                    "        float x = gl_in[0].gl_Position.x - 1.5 + (i & 1);\n"
                    "        gl_Position = vec4(x, (i >> 1) * height - 1.0, -0.5, 1);\n"
                    "        tint = given[0];\n"
                    "        EmitVertex();\n"
                    "    }\n"
                    "}"});
    lum_framebuffer target = make_deep_canvas(4, 4);
    lum_tess points = MESH(.vertices = dots("RG"));
    gates open = open_gates(target, NULL, program, STATE(.cull = LUM_CULL_BACK));
    SET_FLOATS(open, "height", FLOAT, 1);
    lum_render_draw(open.render, points);
    OK(close_gates(open));
    EXPECT_PICTURE(target, ".... .... RRGG RRGG");
    EXPECT_DEPTH_STENCIL(target, 0, 0, 0.25, 0);
    REFUSED(draw_tess(target, program, MESH(.mode = LUM_MODE_LINE)), TYPE, "squares|points|line");
}

static const char patch_vertex[] = "out float id; void main() { id = gl_VertexID; }";
static const char patch_control[] = "#version 400\n"
                                    "layout(vertices = 1) out;\n"
                                    "in float id[]; patch out float last; uniform float level;\n"
                                    "void main() {\n"
                                    "    last = id[gl_PatchVerticesIn - 1];\n"
                                    "    gl_TessLevelInner = float[](level, level);\n"
                                    "    gl_TessLevelOuter = float[](level, level, level, level);\n"
                                    "}";

/* The patch reaches the centres of the corner pixels. Red says that its last vertex was 3, green
 * that it was 2.
 */
static lum_program make_patch_program(const char *layout) {
    const char *evaluation = text("#version 400\n"
                                  "layout(%s) in;\n"
                                  "patch in float last; out vec3 tint;\n"
                                  "void main() {\n"
                                  "    tint = vec3(last == 3.0, last == 2.0, 0);\n"
                                  "    gl_Position = vec4(gl_TessCoord.xy * 1.5 - 0.75, 0, 1);\n"
                                  "}",
                                  layout);
    return PROGRAM(.label = "patches", STAGES(patch_vertex, tint_fragment),
                   .sources.tess_control = {patch_control},
                   .sources.tess_evaluation = {evaluation});
}

static void expect_patch(lum_program program, uint32_t size, float level, const char *picture) {
    lum_framebuffer target = make_canvas(4, 4);
    lum_tess patch = TESS(.mode = LUM_MODE_PATCH, .patch_size = size, .vertex_count = 4);
    gates open = open_gates(target, NULL, program, STATE(.cull = LUM_CULL_BACK));
    SET_FLOATS(open, "level", FLOAT, level);
    lum_render_draw(open.render, patch);
    OK(close_gates(open));
    EXPECT_PICTURE(target, picture);
}

TEST(a_patch_is_divided_as_its_stages_say, DRAWING | TESSELLATION) {
    lum_program points = make_patch_program("quads, point_mode");
    expect_patch(points, 4, 1, "R..R .... .... R..R");
    expect_patch(points, 0, 3, "GGGG GGGG GGGG GGGG");
    expect_patch(points, 4, 0, ".... .... .... ....");
}

TEST(tessellated_triangles_wind_as_in_opengl, DRAWING | TESSELLATION) {
    expect_patch(make_patch_program("triangles, ccw"), 3, 2, "?... ??.. ?G?. ????");
    expect_patch(make_patch_program("triangles, cw"), 3, 2, ".... .... .... ....");
}

TEST(all_five_stages_share_uniforms_and_textures, DRAWING | TESSELLATION | GEOMETRY) {
    const char *head = "#version 400\nuniform float step; uniform sampler2D image;\n"
                       "float next(float sum) {\n"
                       "    return sum * 10.0 + step + textureLod(image, vec2(0), 0.0).g;\n"
                       "}\n";
    lum_program program = PROGRAM(
        STAGES(
            text("%sout float a; void main() { a = next(0.0); }", head),
            text("%sin float d; out vec4 result; void main() { result = vec4(next(d)); }", head)),
        .sources.tess_control = {text("%slayout(vertices = 1) out; in float a[]; out float b[];\n"
                                      "void main() {\n"
                                      "    b[gl_InvocationID] = next(a[0]);\n"
                                      "    gl_TessLevelOuter = float[](1.0, 1.0, 1.0, 1.0);\n"
                                      "}",
                                      head)},
        .sources.tess_evaluation = {text("%slayout(isolines) in; in float b[]; out float c;\n"
                                         "void main() { c = next(b[0]); }",
                                         head)},
        .sources.geometry = {
            text("%slayout(lines) in; layout(points, max_vertices = 1) out;\n"
                 "in float c[]; out float d;\n"
                 "void main() {\n"
                 "    d = next(c[0]); gl_Position = vec4(0, 0, 0, 1); EmitVertex();\n"
                 "}",
                 head)});
    lum_tess patch = TESS(.mode = LUM_MODE_PATCH, .patch_size = 1, .vertex_count = 1);
    gates open = open_pixel(program);
    SET_FLOATS(open, "step", FLOAT, 2);
    set_texture(open, "image", LUM_TYPE_SAMPLER_2D, make_image("G"));
    lum_render_draw(open.render, patch);
    OK(close_gates(open));
    EXPECT_PIXEL(open.target, 0, 0, 0.1, 33333, 33333, 33333, 33333);
}

TEST(patches_and_tessellation_stages_go_only_together, DRAWING | TESSELLATION) {
    lum_framebuffer target = make_canvas(1, 1);
    REFUSED(draw_tess(target, make_patch_program("quads, point_mode"), make_quad()), TYPE,
            "patches|quad");
    REFUSED(draw_tess(target, brush_program(), TESS(.mode = LUM_MODE_PATCH, .vertex_count = 3)),
            TYPE, "patch");
    NO_HANDLE(
        TRY_TESS(.mode = LUM_MODE_PATCH, .vertex_count = 3, .patch_size = limits()->patch_size + 1),
        LIMIT, "patch_size");
}

TEST(a_negative_cull_distance_discards_the_whole_primitive, DRAWING | CULL_DISTANCE) {
    lum_program program = shared_program(
        "#version 450\nuniform float reach;\n"
        "void main() {\n"
        "    gl_CullDistance[0] = reach - float(gl_VertexID);\n"
        "    gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 0, 1);\n"
        "}",
        green_stage);
    for (int culled = 0; culled < 2; culled++) {
        gates open = open_pixel(program);
        SET_FLOATS(open, "reach", FLOAT, culled ? -0.5F : 0.25F);
        OK(draw_pixel(open));
        EXPECT_PICTURE(open.target, culled ? "." : "G");
    }
}

TEST(the_built_in_functions_of_glsl_4_work, DRAWING | GLSL_4) {
    gates open = open_pixel(shared_program(
        cover_stage,
        "#version 400\nuniform sampler2D image; in vec2 uv; out vec4 result;\n"
        "void main() { result = textureGather(image, uv, 1) * bitCount(7 + int(uv.x)); }"));
    set_texture(open, "image", LUM_TYPE_SAMPLER_2D, make_image("GR BW"));
    OK(draw_pixel(open));
    /* The top left texel comes first, and the rest follow clockwise. */
    EXPECT_PIXEL(open.target, 0, 0, 1e-5, 3, 0, 3, 0);
}
