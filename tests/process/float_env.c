/* The caller has every trap on, rounds downwards and flushes denormals to zero. Under those traps a
 * test cannot compute with floats itself, so values are made from their bits, and compared so. */
#include "scene.h"

#include <fenv.h>
#include <string.h>
#ifdef __SSE__
#include <xmmintrin.h>
#endif

enum {
    ONE = 0x3f800000,
    THREE = 0x40400000,
    THIRD = 0x3eaaaaab,    /* rounded to nearest, which is upwards */
    DENORMAL = 0x000116c2, /* 1e-40 */
    QUIET_NAN = 0x7fc00000,
    SIGNALLING_NAN = 0x7fa00000,
};

typedef union vector {
    uint32_t bits[4];
    float values[4];
} vector;

typedef struct modes {
    int rounding, traps, flags;
    unsigned sse;
} modes;

static modes current_modes(void) {
    modes now = {fegetround(), 0, fetestexcept(FE_ALL_EXCEPT), 0};
#ifdef __GLIBC__
    now.traps = fegetexcept();
#endif
#ifdef __SSE__
    now.sse = _mm_getcsr();
#endif
    return now;
}

static modes hostile;

static void become_hostile(void) {
    feclearexcept(FE_ALL_EXCEPT);
    fesetround(FE_DOWNWARD);
#ifdef __GLIBC__
    feenableexcept(FE_ALL_EXCEPT);
#endif
#ifdef __SSE__
    enum { FLUSH_RESULTS = 0x8000, FLUSH_OPERANDS = 0x40 };
    _mm_setcsr(_mm_getcsr() | FLUSH_RESULTS | FLUSH_OPERANDS);
#endif
    hostile = current_modes();
}

static void expect_unchanged_modes(void) {
    modes now = current_modes();
    fesetenv(FE_DFL_ENV);
    ck_assert_mem_eq(&now, &hostile, sizeof now);
}

START_TEST(the_compiler_computes_constants_as_in_the_default_environment) {
    const char source[] = "uniform vec3 value = vec3(1.0 / 3.0, 1e-20 * 1e-20, 0.333333333);"
                          "out vec4 color;"
                          "void main() { color = vec4(value, log(0.0) + 1e39 * sqrt(-1.0)); }";
    become_hostile();
    lum_shader *shader =
        lum_shader_create(&(lum_shader_desc){.sources.fragment = {source}, .cache = LUM_OFF});
    expect_unchanged_modes();
    ck_assert_msg(shader, "%s", lum_last_error_message());
    const lum_reflection *reflection = lum_shader_reflection(shader);
    const uint32_t expected[] = {THIRD, DENORMAL, THIRD};
    ck_assert_mem_eq((const char *)reflection->uniform_defaults + reflection->uniforms[0].offset,
                     expected, sizeof expected);
    lum_shader_destroy(shader);
}
END_TEST

static void expect_clears(const scene *own) {
    lum_pipeline_desc desc = {0};
    const vector color = {{DENORMAL, QUIET_NAN, THIRD, ONE}};
    memcpy(desc.clear_color, color.values, sizeof color);
    vector pixel = {{0}};
    OK(lum_pipeline_end(lum_pipeline_begin(own->context, lum_back_buffer(own->context), &desc)));
    OK(lum_pipeline_end(lum_pipeline_begin(own->context, own->target, &desc)));
    OK(lum_framebuffer_read(own->target, LUM_OUT(pixel.values)));
    ck_assert_uint_eq(pixel.bits[2], THIRD);
}

static void expect_refusals_of(const scene *own, uint32_t nan) {
    lum_pipeline_desc desc = {0};
    memcpy(&desc.clear_depth, &nan, sizeof nan);
    ck_assert_int_eq(lum_pipeline_end(lum_pipeline_begin(own->context, own->target, &desc)),
                     LUM_ERROR_ARGUMENT);

    lum_render_state state = {0};
    memcpy(&state.depth_bias, &nan, sizeof nan);
    lum_pipeline pipeline = lum_pipeline_begin(own->context, own->target, NULL);
    lum_shading shading = lum_shading_begin(pipeline, own->program);
    lum_render_end(lum_render_begin(shading, &state));
    lum_shading_end(shading);
    ck_assert_int_eq(lum_pipeline_end(pipeline), LUM_ERROR_ARGUMENT);

    lum_texture_desc texture = {.size = {1, 1}};
    memcpy(&texture.sampler.min_lod, &nan, sizeof nan);
    ck_assert(!lum_texture_create(own->context, &texture).id);
    ck_assert_int_eq(lum_last_error(), LUM_ERROR_ARGUMENT);
}

/* Core stores 32-bit normalised values as floats. A third comes back as THIRD times 2^32 - 1. */
static void expect_conversions(lum_context context) {
    const uint32_t third[] = {UINT32_MAX / 3};
    uint32_t read[] = {0};
    lum_texture texture = lum_texture_create(
        context,
        &(lum_texture_desc){.format = LUM_FORMAT_R32, .size = {1, 1}, .data = LUM_DATA(third)});
    OK(lum_texture_read(texture, NULL, LUM_OUT(read)));
    ck_assert_uint_eq(read[0], 0x55555580);

    const uint32_t nan[] = {SIGNALLING_NAN};
    texture = lum_texture_create(context, &(lum_texture_desc){.format = LUM_FORMAT_DEPTH32F,
                                                              .size = {1, 1},
                                                              .data = lum_bytes(nan, sizeof nan)});
    OK(lum_texture_read(texture, NULL, lum_out_bytes(read, sizeof read)));
    ck_assert_uint_eq(read[0], 0);

    const lum_attribute attribute = {"weight", LUM_VERTEX_UNORM32};
    MADE(lum_tess_create(
        context,
        &(lum_tess_desc){.semantics = &(lum_vertex_semantics){"weights", &attribute, 1},
                         .vertex_layout =
                             &(lum_vertex_layout){"weight", &(lum_vertex_field){"weight"}, 1, 4},
                         .vertices = LUM_DATA(third)}));
}

static void expect_comparison(void) {
    const uint8_t black[12] = {0};
    const uint8_t one_red[12] = {255};
    lum_difference difference;
    OK(lum_picture_compare((lum_picture){black, 3, 1}, (lum_picture){one_red, 3, 1}, 0, &difference,
                           NULL, 0));
    ck_assert_uint_eq(difference.pixels, 1);
}

START_TEST(a_context_and_its_drivers_threads_compute_as_in_the_default_environment) {
    become_hostile();
    scene own = scene_open("uniform vec4 value; out vec4 color;"
                           "void main() { color = vec4(value.x / value.y, 1.0 / value.z, 0, 0); }");
    MADE(own.program);
    vector pixel = {{0}};
    OK(scene_read(&own, (vector){{ONE, THREE, 0, QUIET_NAN}}.values, pixel.values));
    ck_assert_uint_eq(pixel.bits[0], THIRD);
    expect_clears(&own);
    expect_refusals_of(&own, QUIET_NAN);
    expect_refusals_of(&own, SIGNALLING_NAN);
    expect_conversions(own.context);
    expect_comparison();
    OK(lum_present(own.context));
    OK(lum_context_destroy(own.context));
    expect_unchanged_modes();
}
END_TEST

START_TEST(the_callers_exception_flags_survive) {
    feclearexcept(FE_ALL_EXCEPT);
    fesetround(FE_UPWARD);
    feraiseexcept(FE_DIVBYZERO | FE_OVERFLOW);
    hostile = current_modes();
    OK(compile_afresh(fill_source));
    expect_unchanged_modes();
}
END_TEST

TCase *float_env_tests(void) {
    TCase *tests = tcase_create("float-env");
    tcase_add_test(tests, the_compiler_computes_constants_as_in_the_default_environment);
    tcase_add_test(tests, a_context_and_its_drivers_threads_compute_as_in_the_default_environment);
    tcase_add_test(tests, the_callers_exception_flags_survive);
    return tests;
}
