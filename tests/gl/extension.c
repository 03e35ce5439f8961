/* gl33 with and without what it takes from extensions. */
#include "scene.h"

#include <stdio.h>

#define OPTIONAL_FEATURES                                                                          \
    (LUM_FEATURE_TESSELLATION | LUM_FEATURE_DOUBLES | LUM_FEATURE_GLSL_4 |                         \
     LUM_FEATURE_CULL_DISTANCE | LUM_FEATURE_BLEND_PER_SLOT | LUM_FEATURE_ANISOTROPY)
#define LATER_FEATURES (LUM_FEATURE_COMPUTE | LUM_FEATURE_STORAGE | LUM_FEATURE_INDIRECT)

/* Khronos's header lists the versions in order; this is its text up to the end of 3.3. */
static const char *core_declarations(void) {
    static char text[1 << 20];
    FILE *file = fopen(GL_CORE_HEADER, "r");
    ck_assert_ptr_nonnull(file);
    size_t size = fread(text, 1, sizeof text - 1, file);
    ck_assert_int_eq(fclose(file), 0);
    text[size] = '\0';
    char *end = strstr(text, "#ifndef GL_VERSION_4_0");
    ck_assert_ptr_nonnull(end);
    *end = '\0';
    return text;
}

static bool is_declared(const char *declarations, const char *name) {
    char declaration[128];
    (void)snprintf(declaration, sizeof declaration, "APIENTRY %s (", name);
    return strstr(declarations, declaration) != NULL;
}

/* Debug output, robustness, blending per slot, patches and doubles. */
static bool is_of_a_listed_extension(const char *name) {
    static const char *const parts[] = {
        "Debug",   "Label", "ResetStatus", "glGetn",
        "glReadn", "iARB",  "Separatei",   "glPatchParameter",
    };
    for (size_t i = 0; i < LUM_COUNT(parts); i++) {
        if (strstr(name, parts[i])) {
            return true;
        }
    }
    const char *end = name + strlen(name);
    return strstr(name, "Uniform") && (end[-1] == 'd' || strcmp(end - 2, "dv") == 0);
}

START_TEST(no_function_beyond_3_3_is_resolved_but_those_of_listed_extensions) {
    spy.hide_extensions = _i;
    scene own = scene_open();
    scene_draw(&own, SCENE_WIDTH, 5);
    scene_check(&own, 5);
    spy_finish(own.context);

    const char *declarations = core_declarations();
    ck_assert(is_declared(declarations, "glVertexAttribDivisor"));
    ck_assert(!is_declared(declarations, "glTexStorage2D"));
    ck_assert_uint_gt(spy.name_count, 100);
    ck_assert_uint_lt(spy.name_count, SPY_MAX_NAMES);
    for (unsigned i = 0; i < spy.name_count; i++) {
        const char *name = spy.names[i];
        ck_assert_msg(is_declared(declarations, name) ||
                          (!spy.hide_extensions && is_of_a_listed_extension(name)),
                      "%s was resolved", name);
    }
}
END_TEST

START_TEST(features_and_formats_follow_the_extensions) {
    static const lum_format optional[] = {LUM_FORMAT_BC1, LUM_FORMAT_BC3_SRGB, LUM_FORMAT_BC7,
                                          LUM_FORMAT_ETC2_RGB8, LUM_FORMAT_ASTC_6X6};
    spy.hide_extensions = _i;
    lum_context context = spy_context(backend, false);
    ck_assert_uint_eq(lum_context_info(context)->features & (OPTIONAL_FEATURES | LATER_FEATURES),
                      spy.hide_extensions ? 0 : OPTIONAL_FEATURES);
    for (size_t i = 0; i < LUM_COUNT(optional); i++) {
        bool supported = lum_context_format_support(context, optional[i], LUM_DIM_2D);
        ck_assert(supported != spy.hide_extensions);
    }
    ck_assert(lum_context_format_support(context, LUM_FORMAT_BC5, LUM_DIM_2D)); /* RGTC is core */
    spy_finish(context);
}
END_TEST

static void expect_refusal(uint64_t id, const char *words) {
    ck_assert_uint_eq(id, 0);
    ck_assert_int_eq(lum_last_error(), LUM_ERROR_UNSUPPORTED);
    ASSERT_CONTAINS(lum_last_error_message(), words);
}

START_TEST(what_needs_a_missing_extension_is_refused_by_name) {
    spy.hide_extensions = true;
    lum_context context = spy_context(backend, false);
    lum_texture_desc texture = {.format = LUM_FORMAT_BC7, .size = {4, 4}};
    expect_refusal(lum_texture_create(context, &texture).id, "bc7");

    lum_program_desc doubles = {.sources = scene_sources};
    doubles.sources.vertex.text =
        "#version 400\nuniform double x;\nvoid main() { gl_Position = vec4(x * x); }\n";
    expect_refusal(lum_program_create(context, &doubles).id, "double precision");

    lum_program_desc patches = {.sources = scene_sources};
    patches.sources.tess_control.text =
        "#version 400\nlayout(vertices = 3) out;\nvoid main() { gl_TessLevelInner[0] = 1; }\n";
    patches.sources.tess_evaluation.text =
        "#version 400\nlayout(triangles) in;\nvoid main() { gl_Position = vec4(0); }\n";
    expect_refusal(lum_program_create(context, &patches).id, "tessellation");
    spy_finish(context);
}
END_TEST

/* Parts of stages, and an extension that each depends on in GLSL 3.30. */
static const struct {
    const char *extension, *declarations, *holds;
    bool is_vertex;
} later_glsl[] = {
    {"GL_ARB_arrays_of_arrays", "uniform int grid[2][2];", "grid[zero][1] == 0"},
    {"GL_ARB_derivative_control", "", "dFdxFine(gl_FragCoord.x) == 1"},
    {"GL_ARB_gpu_shader5", "", "bitCount(zero + 7) == 3"},
    {"GL_ARB_sample_shading", "", "gl_SampleID == 0"},
    {"GL_ARB_shader_draw_parameters", "", "gl_BaseVertex == 0", true},
    {"GL_ARB_shader_image_load_store", "layout(early_fragment_tests) in;", "true"},
    {"GL_ARB_shading_language_packing", "", "packUnorm4x8(vec4(zero)) == 0u"},
    {"GL_ARB_texture_gather", "uniform sampler2D image;", "textureGather(image, vec2(0)).x == 0"},
    {"GL_ARB_texture_query_levels", "uniform sampler2D image;", "textureQueryLevels(image) > 0"},
    {"GL_ARB_texture_query_lod", "uniform sampler2D image;",
     "textureQueryLod(image, vec2(0)).x == 0"},
    {"GL_EXT_shader_integer_mix", "", "mix(zero, 1, zero == 0) == 1"},
};

static lum_program create_with_later_glsl(lum_context context, size_t index) {
    char text[512];
    bool is_vertex = later_glsl[index].is_vertex;
    (void)snprintf(text, sizeof text,
                   "#version 460\nuniform int zero; out vec4 color; %s\n"
                   "void main() { %s = vec4(0, %s, 0, 1); }\n",
                   later_glsl[index].declarations, is_vertex ? "gl_Position" : "color",
                   later_glsl[index].holds);
    lum_program_desc desc = {.sources = scene_sources};
    (is_vertex ? &desc.sources.vertex : &desc.sources.fragment)->text = text;
    return lum_program_create(context, &desc);
}

START_TEST(glsl_4_is_claimed_only_with_every_extension_that_it_is_emitted_with) {
    lum_context complete = spy_context(backend, false);
    ck_assert(lum_context_has(complete, LUM_FEATURE_GLSL_4));
    for (size_t i = 0; i < LUM_COUNT(later_glsl); i++) {
        spy.hidden_extension = NULL;
        ASSERT_MADE(create_with_later_glsl(complete, i));
        spy.hidden_extension = later_glsl[i].extension;
        lum_context lacking = spy_context(backend, false);
        ck_assert_msg(!lum_context_has(lacking, LUM_FEATURE_GLSL_4), "without %s",
                      spy.hidden_extension);
        expect_refusal(create_with_later_glsl(lacking, i).id, "GLSL 4");
        spy_finish(lacking);
    }
    spy_finish(complete);
}
END_TEST

/* The feature is claimed before the extension goes, as if the compiler required one that no feature
 * accounts for. */
START_TEST(a_required_extension_that_the_driver_lacks_is_named) {
    lum_context context = spy_context(backend, false);
    spy.hidden_extension = later_glsl[0].extension;
    expect_refusal(create_with_later_glsl(context, 0).id, spy.hidden_extension);
    spy_finish(context);
}
END_TEST

/* Such a context has no debug output and no robustness, and may export only core's names. */
START_TEST(it_draws_on_a_forward_compatible_context_with_the_extensions_of_4_1) {
    static const char *const extensions[] = {
        "GL_ARB_draw_buffers_blend",  "GL_ARB_gpu_shader5",
        "GL_ARB_gpu_shader_fp64",     "GL_ARB_sample_shading",
        "GL_ARB_texture_gather",      "GL_ARB_texture_query_lod",
        "GL_ARB_tessellation_shader", NULL};
    static const spy_integer version[] = {{GL_MAJOR_VERSION, 4}, {GL_MINOR_VERSION, 1}, {0}};
    spy.extensions = extensions;
    spy.integers = version;
    spy.forward_compatible = spy.lacks_suffixed_functions = true;
    scene own = scene_open();
    ck_assert_uint_eq(lum_context_info(own.context)->features & OPTIONAL_FEATURES,
                      LUM_FEATURE_TESSELLATION | LUM_FEATURE_DOUBLES | LUM_FEATURE_BLEND_PER_SLOT);
    scene_draw(&own, SCENE_WIDTH, 9);
    scene_check(&own, 9);

    const float point[2] = {0, 20};
    lum_pipeline pipeline = lum_pipeline_begin(own.context, own.row, NULL);
    lum_shading shading = lum_shading_begin(pipeline, own.program);
    lum_shading_set_named(shading, "point", LUM_TYPE_VEC2, point, sizeof point);
    lum_render render = lum_render_begin(
        shading, &(lum_render_state){.blend = {LUM_BLEND_ADD, LUM_FACTOR_ONE, LUM_FACTOR_ONE}});
    lum_render_draw(render, own.point);
    lum_render_draw(render, own.point);
    lum_render_end(render);
    lum_shading_end(shading);
    ASSERT_OK(lum_pipeline_end(pipeline));
    uint8_t pixels[SCENE_WIDTH][4];
    ASSERT_OK(lum_framebuffer_read(own.row, lum_out_bytes(pixels, sizeof pixels)));
    ck_assert_uint_eq(pixels[0][0], 20 + 20);
    ASSERT_OK(lum_present(own.context)); /* which asks OpenGL for its errors */
    spy_finish(own.context);
}
END_TEST

void add_extension_tests(TCase *tests) {
    tcase_add_test(tests, glsl_4_is_claimed_only_with_every_extension_that_it_is_emitted_with);
    tcase_add_test(tests, a_required_extension_that_the_driver_lacks_is_named);
    tcase_add_test(tests, it_draws_on_a_forward_compatible_context_with_the_extensions_of_4_1);
    tcase_add_loop_test(tests, no_function_beyond_3_3_is_resolved_but_those_of_listed_extensions, 0,
                        2);
    tcase_add_loop_test(tests, features_and_formats_follow_the_extensions, 0, 2);
    tcase_add_test(tests, what_needs_a_missing_extension_is_refused_by_name);
}
