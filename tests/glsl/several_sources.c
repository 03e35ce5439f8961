/* lum_sources.additional. cases/sources.txt has what the sources of a stage share. */
#include "compile.h"

static const char caller[] = "float gain(); out float color; void main() { color = gain(); }";
static const char callee[] = "uniform float level = LEVEL; float gain() { return level; }";
static const lum_define level = {"LEVEL", "3.0"};

static lum_shader_desc of_parts(const lum_stage_source *parts, size_t count) {
    return (lum_shader_desc){
        .sources = {
            .defines = &level, .define_count = 1, .additional = parts, .additional_count = count}};
}

START_TEST(a_stage_may_have_all_of_its_sources_in_the_list) {
    const lum_stage_source parts[] = {
        {LUM_STAGE_FRAGMENT, {callee}},
        {LUM_STAGE_VERTEX, {"void main() {}"}},
        {LUM_STAGE_FRAGMENT, {caller}},
        {LUM_STAGE_FRAGMENT, {"// nothing"}},
    };
    const lum_reflection *reflection = compile(of_parts(parts, LUM_COUNT(parts)));
    ck_assert_uint_eq(reflection->stages, 1U << LUM_STAGE_VERTEX | 1U << LUM_STAGE_FRAGMENT);
    ck_assert_float_eq(initial_float(reflection, "level"), 3);
}
END_TEST

START_TEST(a_compute_stage_takes_its_size_from_any_source) {
    const lum_stage_source parts[] = {
        {LUM_STAGE_COMPUTE, {"#version 430\nvoid main() {}"}},
        {LUM_STAGE_COMPUTE, {"#version 430\nlayout(local_size_y = 4) in;"}},
    };
    ck_assert_uint_eq(compile(of_parts(parts, 2))->group_size[1], 4);
}
END_TEST

START_TEST(the_cache_tells_a_source_of_one_stage_from_that_of_another) {
    lum_stage_source parts[] = {
        {LUM_STAGE_VERTEX, {"void main() {}"}},
        {LUM_STAGE_FRAGMENT, {caller}},
        {LUM_STAGE_FRAGMENT, {callee}},
    };
    compile(of_parts(parts, 3));
    parts[2].stage = LUM_STAGE_VERTEX;
    assert_refused(of_parts(parts, 3), LUM_ERROR_SHADER, "additional source 1:1", "'gain'");
}
END_TEST

START_TEST(a_wrong_list_is_refused) {
    lum_stage_source parts[] = {{LUM_STAGE_FRAGMENT, {caller}}, {LUM_STAGE_COMPUTE, {callee}}};
    assert_refused(of_parts(NULL, 1), LUM_ERROR_ARGUMENT, NULL, "additional is null");
    assert_refused(of_parts(parts, 257), LUM_ERROR_LIMIT, NULL, "at most 256");
    assert_refused(of_parts(parts, 2), LUM_ERROR_ARGUMENT, NULL, "a compute stage alone");
    parts[1].stage = LUM_STAGE_COUNT;
    assert_refused(of_parts(parts, 2), LUM_ERROR_ARGUMENT, NULL, "source 1: expected a stage");
    parts[1] = (lum_stage_source){LUM_STAGE_FRAGMENT};
    assert_refused(of_parts(parts, 2), LUM_ERROR_ARGUMENT, NULL, "neither text nor a path");
    parts[1].source.path = "absent.frag";
    assert_refused(of_parts(parts, 2), LUM_ERROR_FILE, NULL, "absent.frag");
}
END_TEST

void add_several_sources_tests(TCase *tests) {
    tcase_add_test(tests, a_stage_may_have_all_of_its_sources_in_the_list);
    tcase_add_test(tests, a_compute_stage_takes_its_size_from_any_source);
    tcase_add_test(tests, the_cache_tells_a_source_of_one_stage_from_that_of_another);
    tcase_add_test(tests, a_wrong_list_is_refused);
}
