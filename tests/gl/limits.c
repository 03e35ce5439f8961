/* The limits that the plugins report. */
#include "scene.h"

/* The values all differ, so that none can pass for another. */
static const spy_integer reported[] = {
    {GL_MAX_VERTEX_OUTPUT_COMPONENTS, 64},
    {GL_MAX_TESS_CONTROL_INPUT_COMPONENTS, 68},
    {GL_MAX_TESS_CONTROL_OUTPUT_COMPONENTS, 72},
    {GL_MAX_TESS_EVALUATION_INPUT_COMPONENTS, 76},
    {GL_MAX_TESS_EVALUATION_OUTPUT_COMPONENTS, 80},
    {GL_MAX_GEOMETRY_INPUT_COMPONENTS, 84},
    {GL_MAX_GEOMETRY_OUTPUT_COMPONENTS, 88},
    {GL_MAX_FRAGMENT_INPUT_COMPONENTS, 92},
    {GL_MAX_GEOMETRY_OUTPUT_VERTICES, 300},
    {GL_MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS, 1100},
    {GL_MAX_TESS_CONTROL_TOTAL_OUTPUT_COMPONENTS, 2100},
    {GL_MIN_PROGRAM_TEXEL_OFFSET, -9},
    {GL_MAX_PROGRAM_TEXEL_OFFSET, 10},
    {GL_MIN_PROGRAM_TEXTURE_GATHER_OFFSET, -20},
    {GL_MAX_PROGRAM_TEXTURE_GATHER_OFFSET, 21},
    {0},
};

START_TEST(each_limit_on_shaders_is_the_drivers_own) {
    static const uint32_t inputs[LUM_STAGE_COUNT] = {0, 68, 76, 84, 92, 0};
    static const uint32_t outputs[LUM_STAGE_COUNT] = {64, 72, 80, 88, 0, 0};
    spy.integers = reported;
    lum_context context = spy_context(backend, false);
    const lum_limits *limits = lum_context_info(context)->limits;
    ck_assert_mem_eq(limits->input_components, inputs, sizeof inputs);
    ck_assert_mem_eq(limits->output_components, outputs, sizeof outputs);
    ck_assert_uint_eq(limits->geometry_vertices, 300);
    ck_assert_uint_eq(limits->geometry_components, 1100);
    ck_assert_uint_eq(limits->control_components, 2100);
    ck_assert_int_eq(limits->texel_offset_min, -9);
    ck_assert_int_eq(limits->texel_offset_max, 10);
    ck_assert_int_eq(limits->gather_offset_min, -20);
    ck_assert_int_eq(limits->gather_offset_max, 21);
    spy_finish(context);
}
END_TEST

START_TEST(a_driver_with_one_sample_multisamples_no_format) {
    static const spy_integer one_sample[] = {{GL_MAX_SAMPLES, 1}, {0}};
    spy.integers = _i ? one_sample : NULL;
    lum_context context = spy_context(backend, false);
    lum_format_support support = lum_context_format_support(context, LUM_FORMAT_RGBA8, LUM_DIM_2D);
    ck_assert_uint_eq(support & LUM_SUPPORT_MULTISAMPLE, _i ? 0 : LUM_SUPPORT_MULTISAMPLE);
    spy_finish(context);
}
END_TEST

void add_limits_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_driver_with_one_sample_multisamples_no_format, 0, 2);
    tcase_add_test(tests, each_limit_on_shaders_is_the_drivers_own);
}
