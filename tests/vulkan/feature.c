/* Devices that lack optional features, or implement only the portability subset. */
#include "scene.h"

static const char plain_vertex[] = "void main() { gl_Position = vec4(0); }";
static const char plain_fragment[] = "out vec4 color; void main() { color = vec4(1); }";

#define FRAGMENT(declarations, value)                                                              \
    {                                                                                              \
        .vertex = {plain_vertex},                                                                  \
        .fragment = {"#version 450\nuniform int i; out vec4 color;" declarations                   \
                     "void main() { color = " value "; }"},                                        \
    }
#define EVALUATION(layout)                                                                         \
    {                                                                                              \
        .vertex = {plain_vertex}, .fragment = {plain_fragment},                                    \
        .tess_evaluation = {"#version 450\nlayout(" layout ") in;"                                 \
                            "void main() { gl_Position = vec4(gl_TessCoord, 1); }"},               \
    }

static const struct {
    const char *feature;
    bool of_subset;
    lum_sources sources;
} needs[] = {
    {"shaderImageGatherExtended", false,
     FRAGMENT("uniform sampler2D image;", "textureGatherOffset(image, vec2(0), ivec2(i))")},
    {"shaderUniformBufferArrayDynamicIndexing", false,
     FRAGMENT("uniform Paint { vec4 value; } paints[2];", "paints[i].value")},
    {"shaderStorageBufferArrayDynamicIndexing", false,
     FRAGMENT("readonly buffer Paint { vec4 value; } paints[2];", "paints[i].value")},
    {"shaderStorageImageWriteWithoutFormat", false,
     FRAGMENT("writeonly uniform image2D image;", "vec4(1); imageStore(image, ivec2(0), color)")},
    {"shaderTessellationAndGeometryPointSize", false, EVALUATION("quads, point_mode")},
    {"tessellationPointMode", true, EVALUATION("quads, point_mode")},
    {"tessellationIsolines", true, EVALUATION("isolines")},
    {"shaderSampleRateInterpolationFunctions",
     true,
     {.vertex = {"out vec4 tint; void main() { gl_Position = tint = vec4(gl_VertexID); }"},
      .fragment = {"#version 450\nin vec4 tint; out vec4 color;"
                   "void main() { color = interpolateAtSample(tint, 0); }"}}},
};

START_TEST(a_program_that_needs_a_missing_feature_is_refused_with_its_name) {
    stand_in.portability = _i;
    stand_in.few_features = !_i;
    lum_context context = context_open((lum_context_desc){0});
    ASSERT_MADE(context);
    for (size_t i = 0; i < LUM_COUNT(needs); i++) {
        if (needs[i].of_subset == stand_in.portability) {
            lum_program_desc desc = {.sources = needs[i].sources};
            ck_assert_msg(!lum_program_create(context, &desc).id, "%s", needs[i].feature);
            ck_assert_int_eq(lum_last_error(), LUM_ERROR_UNSUPPORTED);
            ASSERT_CONTAINS(lum_last_error_message(), needs[i].feature);
        }
    }
    scene_close(context);
}
END_TEST

/* Covers the target twice, from the vertices 5 to 7, with the parameters as its colour. */
static lum_result draw_parameters(const scene *own, bool indirect) {
    static const uint16_t indices[] = {0, 1, 2};
    static const lum_draw_indexed_args arguments[] = {{3, 2, 0, 5}};
    const lum_sources sources = {
        .vertex = {"#version 460\nout vec4 tint; void main() {"
                   "    int corner = gl_VertexID - 5;"
                   "    gl_Position = vec4(corner % 2 * 4 - 1, corner / 2 * 4 - 1, 0, 1);"
                   "    tint = vec4(gl_InstanceID, gl_BaseVertex, gl_BaseInstance, 255) / 255; }"},
        .fragment = {"#version 460\nin vec4 tint; out vec4 color; void main() { color = tint; }"},
    };
    lum_program program = lum_program_create(own->context, &(lum_program_desc){.sources = sources});
    ASSERT_MADE(program);
    lum_tess tess = lum_tess_create(own->context, &(lum_tess_desc){.mode = LUM_MODE_TRIANGLE,
                                                                   .vertex_count = 3,
                                                                   .indices = LUM_DATA(indices)});
    lum_buffer buffer = lum_buffer_create(
        own->context, &(lum_buffer_desc){.usage = LUM_USAGE_INDIRECT, .data = LUM_DATA(arguments)});
    lum_pipeline pipeline = lum_pipeline_begin(own->context, own->target, NULL);
    lum_shading shading = lum_shading_begin(pipeline, program);
    lum_render render = lum_render_begin(shading, NULL);
    if (indirect) {
        lum_render_draw_indirect(render, tess, buffer, 0, 1);
    } else {
        lum_render_draw_view(render, tess,
                             lum_view_base_vertex(lum_view_instanced(lum_view_whole(), 2), 5));
    }
    lum_render_end(render);
    lum_shading_end(shading);
    return lum_pipeline_end(pipeline);
}

START_TEST(only_an_indirect_base_vertex_needs_draw_parameters) {
    stand_in.few_features = _i;
    scene own = scene_open();
    picture expected;
    for (size_t i = 0; i < (size_t)SIDE * SIDE; i++) {
        memcpy(expected.at[i / SIDE][i % SIDE], (uint8_t[]){1, 5, 0, 255}, 4);
    }
    ASSERT_OK(draw_parameters(&own, false));
    assert_target(&own, expected);
    if (stand_in.few_features) {
        ck_assert_int_eq(draw_parameters(&own, true), LUM_ERROR_UNSUPPORTED);
        ASSERT_CONTAINS(lum_last_error_message(), "shaderDrawParameters");
    } else {
        ASSERT_OK(draw_parameters(&own, true));
        assert_target(&own, expected);
    }
    scene_close(own.context);
}
END_TEST

START_TEST(limits_that_core_does_not_know_are_checked) {
    static const lum_attribute attribute = {"position", LUM_VERTEX_VEC4};
    static const lum_vertex_semantics semantics = {"flat", &attribute, 1};
    static const float vertices[101][4];
    static const uint32_t indices[] = {0};
    stand_in.few_features = true;
    lum_context context = context_open((lum_context_desc){0});
    static const lum_vertex_field field = {"position", 0};
    lum_tess_desc tess = {.semantics = &semantics,
                          .vertex_layout =
                              &(lum_vertex_layout){"Vertex", &field, 1, sizeof *vertices},
                          .vertices = lum_bytes(vertices, 100 * sizeof *vertices),
                          .indices = LUM_DATA(indices)};
    ASSERT_MADE(lum_tess_create(context, &tess));
    tess.vertices.size = sizeof vertices;
    ck_assert_uint_eq(lum_tess_create(context, &tess).id, 0);
    ck_assert_int_eq(lum_last_error(), LUM_ERROR_LIMIT);

    lum_program_desc program = {
        .sources = FRAGMENT("readonly buffer Paint { vec4 value; } paints[4];", "paints[3].value")};
    ck_assert_uint_eq(lum_program_create(context, &program).id, 0);
    ck_assert_int_eq(lum_last_error(), LUM_ERROR_LIMIT);
    ASSERT_CONTAINS(lum_last_error_message(), "at most 4 outputs");
    scene_close(context);
}
END_TEST

static lum_tess create_colors(lum_context context, lum_vertex_format format, uint32_t stride) {
    static const lum_vertex_field field = {"color", 0};
    const lum_attribute attribute = {"color", format};
    return lum_tess_create(context,
                           &(lum_tess_desc){
                               .semantics = &(lum_vertex_semantics){"Flat", &attribute, 1},
                               .vertex_layout = &(lum_vertex_layout){"Vertex", &field, 1, stride},
                               .vertices = lum_bytes((uint8_t[15]){0}, 15),
                           });
}

START_TEST(the_portability_subset_draws_and_refuses_what_it_lacks) {
    stand_in.portability = true;
    stand_in.no_portability_enumeration = _i;
    scene own = scene_open();
    scene_draw(&own);
    assert_target(&own, pattern(0));
    ck_assert_uint_eq(lum_context_format_support(own.context, LUM_FORMAT_RGBA8, LUM_DIM_3D) &
                          (LUM_SUPPORT_SAMPLE | LUM_SUPPORT_RENDER),
                      LUM_SUPPORT_SAMPLE);
    lum_tess_desc fan = {.mode = LUM_MODE_TRIANGLE_FAN, .vertex_count = 4};
    ck_assert_uint_eq(lum_tess_create(own.context, &fan).id, 0);
    ASSERT_CONTAINS(lum_last_error_message(), "triangle fans");
    ASSERT_MADE(create_colors(own.context, LUM_VERTEX_UNORM8X3, 3));
    ck_assert_uint_eq(create_colors(own.context, LUM_VERTEX_UNORM8X4, 5).id, 0);
    ASSERT_CONTAINS(lum_last_error_message(), "a multiple of 4 bytes");
    scene_close(own.context);
}
END_TEST

void add_feature_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_program_that_needs_a_missing_feature_is_refused_with_its_name, 0,
                        2);
    tcase_add_loop_test(tests, only_an_indirect_base_vertex_needs_draw_parameters, 0, 2);
    tcase_add_test(tests, limits_that_core_does_not_know_are_checked);
    tcase_add_loop_test(tests, the_portability_subset_draws_and_refuses_what_it_lacks, 0, 2);
}
