/* A program at one of the device's limits draws, and one past it is refused with its line. */
#include "harness/mesh.h"

/* What lum itself allows on any device. */
enum { MOST_LOCATIONS = 30, MOST_VERTICES = 1024, LEAST_OFFSET = -32, MOST_OFFSET = 31 };

/* A limit of 0 is not reported, and leaves lum's own. */
static uint32_t lowered(uint32_t own, uint32_t limit) {
    return limit && limit < own ? limit : own;
}

/* A vertex stage, `reader`, and a fragment stage. `count` locations go to `reader`. */
static lum_program try_varyings(lum_stage reader, uint32_t count) {
    const char *head = text("#version 400 core\n#define COUNT %u\n", count);
    const char *sum = "vec4 sum = vec4(0); for (int i = 0; i < COUNT; i++) sum +=";
    lum_sources sources = {
        .vertex = {text("%sout Data { vec4 items[COUNT]; };\n"
                        "void main() {\n"
                        "    for (int i = 0; i < COUNT; i++) items[i] = vec4(1, i, 0, 0);\n"
                        "    gl_Position = vec4(0, 0, 0, 1);\n"
                        "}",
                        head),
                   0, "wide"},
        .fragment = {"in vec4 total; out vec4 result; void main() { result = total; }"},
    };
    if (reader == LUM_STAGE_FRAGMENT) {
        sources.fragment =
            (lum_source){text("%sin Data { vec4 items[COUNT]; };\n"
                              "out vec4 result; void main() { %s items[i]; result = sum; }",
                              head, sum),
                         0, "wide"};
        return TRY_PROGRAM(.sources = sources);
    }
    const char *reads = text("%sin Data { vec4 items[COUNT]; } data[];\n", head);
    if (reader == LUM_STAGE_GEOMETRY) {
        sources.geometry = (lum_source){
            text("%slayout(points) in; layout(points, max_vertices = 1) out; out vec4 total;\n"
                 "void main() {\n"
                 "    %s data[0].items[i];\n"
                 "    total = sum; gl_Position = gl_in[0].gl_Position; EmitVertex();\n"
                 "}",
                 reads, sum),
            0, "wide"};
        return TRY_PROGRAM(.sources = sources);
    }
    sources.tess_control =
        (lum_source){text("%slayout(vertices = 1) out; patch out vec4 passed;\n"
                          "void main() {\n"
                          "    %s data[0].items[i];\n"
                          "    passed = sum; gl_TessLevelOuter = float[](1, 1, 1, 1);\n"
                          "}",
                          reads, sum),
                     0, "wide"};
    sources.tess_evaluation.text =
        "#version 400 core\n"
        "layout(isolines, point_mode) in; patch in vec4 passed; out vec4 total;\n"
        "void main() { total = passed; gl_Position = vec4(0, 0, 0, 1); }";
    return TRY_PROGRAM(.sources = sources);
}

static void check_varyings(lum_stage reader) {
    const uint32_t position = 4;
    uint32_t own = 4 * MOST_LOCATIONS + position;
    uint32_t written = lowered(own, limits()->output_components[LUM_STAGE_VERTEX]) - position;
    uint32_t read = lowered(own, limits()->input_components[reader]) -
                    (reader == LUM_STAGE_FRAGMENT ? 0 : position);
    uint32_t count = lowered(written, read) / 4;
    bool takes_patches = reader == LUM_STAGE_TESS_CONTROL;
    lum_tess vertex = TESS(.mode = takes_patches ? LUM_MODE_PATCH : LUM_MODE_POINT,
                           .patch_size = takes_patches, .vertex_count = 1);
    gates open = open_pixel(own_program(try_varyings(reader, count)));
    lum_render_draw(open.render, vertex);
    OK(close_gates(open));
    EXPECT_PIXEL(open.target, 0, 0, 1e-3, count, count * (count - 1) / 2.0, 0, 0);
    NO_HANDLE(try_varyings(reader, count + 1), LIMIT, "wide:3: error");
}

TEST(varyings_into_fragments_are_limited, DRAWING) {
    check_varyings(LUM_STAGE_FRAGMENT);
}

TEST(varyings_into_a_geometry_stage_are_limited, DRAWING | GEOMETRY) {
    check_varyings(LUM_STAGE_GEOMETRY);
}

TEST(varyings_into_tessellation_are_limited, DRAWING | TESSELLATION) {
    check_varyings(LUM_STAGE_TESS_CONTROL);
}

/* Only the last three vertices make a triangle that covers anything. Each has gl_Position and one
 * vec4 more. */
static lum_program try_emitting(uint32_t vertices) {
    return TRY_PROGRAM(
        STAGES("void main() {}", "in vec4 given; out vec4 result; void main() { result = given; }"),
        .sources.geometry = {
            text("layout(points) in; out vec4 given;\n"
                 "layout(triangle_strip, max_vertices = %u) out;\n"
                 "void main() {\n"
                 "    for (int left = %u; left >= 0; left--) {\n"
                 "        gl_Position = vec4(left == 1 ? 3 : -1, left == 0 ? 3 : -1, 0, 1);\n"
                 "        given = vec4(0, 1, 0, 1);\n"
                 "        EmitVertex();\n"
                 "    }\n"
                 "}",
                 vertices, vertices - 1),
            0, "long"});
}

TEST(a_geometry_stage_emits_a_limited_amount, DRAWING | GEOMETRY) {
    const uint32_t components = 8;
    uint32_t most = lowered(lowered(MOST_VERTICES, limits()->geometry_vertices),
                            limits()->geometry_components / components);
    lum_framebuffer target = make_canvas(1, 1);
    OK(draw_tess(target, own_program(try_emitting(most)), TESS(.vertex_count = 1)));
    EXPECT_PICTURE(target, "G");
    NO_HANDLE(try_emitting(most + 1), LIMIT, "long:2: error|max_vertices");
}

static lum_program try_offset(bool gathers, int offset) {
    return TRY_PROGRAM(.sources.vertex = {cover_stage},
                       .sources.fragment = {
                           text("#version %d core\nuniform sampler2D image; out vec4 result;\n"
                                "void main() { result = %s(image, vec2(64.75 / 128.0, 0.5), "
                                "ivec2(%d, 0)).xxxx; }",
                                gathers ? 400 : 330,
                                gathers ? "textureGatherOffset" : "textureOffset", offset),
                           0, "far"});
}

static void check_offset(bool gathers, int offset) {
    uint8_t ramp[128];
    for (size_t i = 0; i < sizeof ramp; i++) {
        ramp[i] = (uint8_t)i;
    }
    lum_texture image = TEXTURE(.format = LUM_FORMAT_R8, .size = {sizeof ramp, 1},
                                .data = lum_bytes(ramp, sizeof ramp), .sampler = {NEAREST});
    gates open = open_pixel(own_program(try_offset(gathers, offset)));
    set_texture(open, "image", LUM_TYPE_SAMPLER_2D, image);
    OK(draw_pixel(open));
    double texel = (64 + offset) / 255.0;
    EXPECT_PIXEL(open.target, 0, 0, 1e-3, texel, texel, texel, texel);
}

TEST_EACH(texel_offsets_are_limited, DRAWING, 0, 2) {
    int own = item ? MOST_OFFSET : LEAST_OFFSET;
    int limit = item ? limits()->texel_offset_max : limits()->texel_offset_min;
    int step = item ? 1 : -1;
    int farthest = step * (int)lowered((uint32_t)(step * own), (uint32_t)(step * limit));
    check_offset(false, limit ? farthest : 7 * step);
    NO_HANDLE(try_offset(false, farthest + step), LIMIT, "far:3: error|offset");
}

TEST_EACH(gather_offsets_are_limited, DRAWING | GLSL_4, 0, 2) {
    int limit = item ? limits()->gather_offset_max : limits()->gather_offset_min;
    int step = item ? 1 : -1;
    check_offset(true, limit ? step * (int)lowered(63, (uint32_t)(step * limit)) : 7 * step);
    if (limit) {
        NO_HANDLE(try_offset(true, limit + step), LIMIT, "far:3: error|gather offset");
    }
}
