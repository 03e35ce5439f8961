#include "scene.h"

/* A shader that draws green where a condition holds, and red elsewhere. */
#define JUDGE(declarations, condition)                                                             \
    .vertex.text = cover_shader, .fragment.text = declarations                                     \
                                 "\nout vec4 frag;\nvoid main() { frag = " condition               \
                                 " ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1); }"

LUM_UNIFORMS(Numbers, (real, float), (whole, int), (natural, uint), (yes, bool), (no, bool));
LUM_PROGRAM(NumberJudge, none, default, Numbers);

START_TEST(numbers_are_converted_to_the_type_of_the_uniform) {
    NumberJudge judge = lum_new_program(
        NumberJudge, context,
        JUDGE("uniform float real; uniform int whole; uniform uint natural; uniform bool yes, no;",
              "real == 0.25 && whole == -3 && natural == 7u && yes && !no"));
    const int8_t narrow = -3;
    const bool truth = true;
    LUM_PIPELINE(pipeline, context, canvas) {
        LUM_SHADE(shading, pipeline, judge) {
            lum_set(shading, real, 0.25);
            lum_set(shading, whole, narrow);
            lum_set(shading, natural, (size_t)7);
            lum_set(shading, yes, truth);
            lum_set(shading, no, narrow > 0);
            COVER(shading);
        }
    }
    EXPECT_ALL(GREEN);
}

LUM_UNIFORMS(Shapes, (a, vec2), (b, ivec3), (c, uvec4), (d, bvec2), (e, mat2x3), (f, mat3),
             (g, vec3), (h, vec3, 2));
LUM_PROGRAM(ShapeJudge, none, default, Shapes);

static void set_parameters(LUM_SHADING_GATE(ShapeJudge) shading, lum_mat3 matrix, lum_vec3 vector) {
    lum_set(shading, f, matrix);
    lum_set(shading, g, LUM_AS(vec3, vector));
}

START_TEST(vectors_matrices_and_arrays_arrive_whole) {
    ShapeJudge judge =
        lum_new_program(ShapeJudge, context,
                        JUDGE("uniform vec2 a; uniform ivec3 b; uniform uvec4 c; uniform bvec2 d;"
                              "uniform mat2x3 e; uniform mat3 f; uniform vec3 g, h[2];",
                              "a == vec2(1, 2) && b == ivec3(-1, 0, 1) && c == uvec4(1, 2, 3, 4) &&"
                              "d == bvec2(false, true) && e == mat2x3(1, 2, 3, 4, 5, 6) &&"
                              "f == mat3(1, 2, 3, 4, 5, 6, 7, 8, 9) && g == vec3(7, 8, 9) &&"
                              "h[0] == vec3(1, 2, 3) && h[1] == vec3(4, 5, 6)"));
    const float columns[2][3] = {{1, 2, 3}, {4, 5, 6}};
    lum_mat3 square = {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}};
    LUM_PIPELINE(pipeline, context, canvas) {
        LUM_SHADE(shading, pipeline, judge) {
            lum_set(shading, a, (lum_vec2){1, 2});
            lum_set(shading, b, LUM_IVEC3(-1, 0, 1));
            lum_set(shading, c, LUM_UVEC4(1, 2, 3, 4));
            lum_set(shading, d, LUM_BVEC2(0, 256));
            lum_set(shading, e, columns);
            lum_set(shading, h, columns);
            set_parameters(shading, square, square[2]);
            COVER(shading);
        }
    }
    EXPECT_ALL(GREEN);
}

LUM_UNIFORMS(Options, (time, float, LUM_NAMED("u_time")), (fog, vec3, LUM_OPTIONAL),
             (weights, float, LUM_OPTIONAL, 3, LUM_NAMED("lamp.weights")));
LUM_PROGRAM(OptionJudge, none, default, Options);

START_TEST(a_uniform_can_be_renamed_absent_or_set_in_part) {
    OptionJudge judge = lum_new_program(
        OptionJudge, context,
        JUDGE("uniform float u_time; struct Lamp { float weights[3]; }; uniform Lamp lamp;",
              "u_time == 2 && lamp.weights == float[3](4, 5, 3)"));
    const float all[] = {1, 2, 3};
    const float start[] = {4, 5};
    LUM_PIPELINE(pipeline, context, canvas) {
        LUM_SHADE(shading, pipeline, judge) {
            lum_set(shading, time, 2.0F);
            lum_set(shading, fog, LUM_VEC3(1, 1, 1));
            lum_set(shading, weights, all);
            lum_set_items(shading, weights, start);
            COVER(shading);
        }
    }
    EXPECT_ALL(GREEN);
    ck_assert_ptr_nonnull(strstr(lum_program_warnings(judge.plain), "fog"));
}

START_TEST(an_optional_uniform_of_another_type_is_refused) {
    ck_assert(!lum_ok(lum_new_program(OptionJudge, context,
                                      JUDGE("uniform float u_time, fog;", "u_time > fog"))));
    expect_error(LUM_ERROR_TYPE, "fog", "vec3");
}

LUM_UNIFORMS(Doubles, (one, double), (three, dvec3), (square, dmat2));
LUM_PROGRAM(DoubleJudge, none, default, Doubles);

START_TEST(doubles_keep_their_precision) {
    DoubleJudge judge = lum_new_program(
        DoubleJudge, context,
        JUDGE("#version 400\nuniform double one; uniform dvec3 three; uniform dmat2 square;",
              "one > 1 && three.z - one == 2 && square[1][0] == one"));
    const double just_over = 1 + 1.0 / (1 << 30);
    const lum_dmat2 square = {{0, 0}, {just_over, 0}};
    LUM_PIPELINE(pipeline, context, canvas) {
        LUM_SHADE(shading, pipeline, judge) {
            lum_set(shading, one, just_over);
            lum_set(shading, three, LUM_DVEC3(0, 0, just_over + 2));
            lum_set(shading, square, square);
            COVER(shading);
        }
    }
    EXPECT_ALL(GREEN);
}

LUM_PROGRAM(Bare, none, default, none);

START_TEST(uniforms_outside_the_interface_are_found_by_name) {
    Bare judge = lum_new_program(
        Bare, context,
        JUDGE("uniform vec2 wind; uniform int gusts[2];", "wind == vec2(1, 2) && gusts[1] == 6"));
    ck_assert(lum_has_uniform(judge, "wind", vec2));
    ck_assert(lum_has_uniform(judge, "gusts", int, 2));
    ck_assert(!lum_has_uniform(judge, "wind", vec3));
    ck_assert(!lum_has_uniform(judge, "rain", vec2));
    const int32_t gusts[] = {5, 6};
    LUM_PIPELINE(pipeline, context, canvas) {
        LUM_SHADE(shading, pipeline, judge) {
            lum_set_named(shading, "wind", vec2, LUM_VEC2(1, 2));
            lum_set_named_items(shading, "gusts", int, gusts);
            COVER(shading);
        }
    }
    EXPECT_ALL(GREEN);
}

START_TEST(values_outlast_adapting_and_reloading) {
    lum_sources sources = {.vertex.text = cover_shader,
                           .fragment.text =
                               "uniform vec4 paint; out vec4 frag; void main() { frag = paint; }"};
    Bare bare = lum_new_program(Bare, context, LUM_WITH(sources));
    Painter adapted = lum_adapt(Painter, bare);
    LUM_PIPELINE(pipeline, context, canvas) {
        LUM_SHADE(shading, pipeline, adapted) {
            lum_set(shading, paint, LUM_VEC4(1, 0, 0, 1));
        }
    }
    bare = lum_adapt(Bare, adapted);
    DRAW(canvas, bare, cover);
    EXPECT_ALL(RED);
    sources.fragment.text = "uniform vec4 paint; out vec4 frag; void main() { frag = paint.bgra; }";
    EXPECT_OK(lum_reload(bare, LUM_WITH(sources)));
    DRAW(canvas, bare, cover);
    EXPECT_ALL(BLUE);
    EXPECT_OK(lum_destroy(bare));
    ck_assert(!lum_is_alive(bare.id));
}

START_TEST(a_stage_has_several_sources) {
    const char *caller = "vec4 paint(); out vec4 frag; void main() { frag = paint(); }";
    lum_stage_source part = {LUM_STAGE_FRAGMENT, {"vec4 paint() { return vec4(1, 0, 0, 1); }"}};
    Bare bare = lum_new_program(Bare, context, .vertex.text = cover_shader, .fragment.text = caller,
                                .additional = &part, .additional_count = 1);
    DRAW(canvas, bare, cover);
    EXPECT_ALL(RED);
    part.source.text = "vec4 paint() { return vec4(0, 0, 1, 1); }";
    EXPECT_OK(lum_reload(bare, .vertex.text = cover_shader, .fragment.text = caller,
                         .additional = &part, .additional_count = 1));
    DRAW(canvas, bare, cover);
    EXPECT_ALL(BLUE);
}

LUM_UNIFORMS(Samplers, (pair, sampler2D, 2), (volume, isampler3D), (sky, usamplerCube),
             (shadow, sampler2DShadow));
LUM_PROGRAM(SamplerJudge, none, default, Samplers);

START_TEST(each_class_of_sampler_takes_its_texture) {
    SamplerJudge judge = lum_new_program(
        SamplerJudge, context,
        JUDGE("uniform sampler2D pair[2]; uniform isampler3D volume; uniform usamplerCube sky;"
              "uniform sampler2DShadow shadow;",
              "texture(pair[0], vec2(0.5)).r == 2 && texture(pair[1], vec2(0.5)).r == 3 &&"
              "texture(volume, vec3(0.5)).r == -4 && texture(sky, vec3(0, 1, 0)).r == 5u &&"
              "texture(shadow, vec3(0.25)) == 1 && texture(shadow, vec3(0.75)) == 0"));
    const float reals[] = {2, 3, 0.5F};
    const uint16_t faces[] = {0, 0, 5, 0, 0, 0};
    lum_size_2d one = LUM_SIZE_2D(1, 1);
    LUM_TEXTURE(Real, 2d, r32f);
    Real two = lum_new_texture(Real, context, one, LUM_TEXELS(&reals[0], 1));
    Real three = lum_new_texture(Real, context, one, LUM_TEXELS(&reals[1], 1));
    lum_texture_3d_r8i volume = lum_new_texture(lum_texture_3d_r8i, context, LUM_SIZE_3D(1, 1, 1),
                                                LUM_TEXELS(&(int8_t){-4}, 1));
    lum_texture_cube_r16ui sky =
        lum_new_texture(lum_texture_cube_r16ui, context, LUM_SIZE_CUBE(1), LUM_TEXELS(faces));
    lum_texture_2d_depth32f depths =
        lum_new_texture(lum_texture_2d_depth32f, context, one, LUM_TEXELS(&reals[2], 1),
                        .sampler.compare = LUM_COMPARE_LESS);
    LUM_PIPELINE(pipeline, context, canvas) {
        const lum_sampler2D pair[] = {lum_bind(pipeline, two), lum_bind(pipeline, three)};
        LUM_SHADE(shading, pipeline, judge) {
            lum_set(shading, pair, pair);
            lum_set(shading, volume, lum_bind(pipeline, volume));
            lum_set(shading, sky, lum_bind(pipeline, sky));
            lum_set(shading, shadow, lum_bind_shadow(pipeline, depths));
            COVER(shading);
        }
    }
    EXPECT_ALL(GREEN);
}

TCase *uniform_tests(void) {
    TCase *tests = scene_case("uniform");
    tcase_add_test(tests, numbers_are_converted_to_the_type_of_the_uniform);
    tcase_add_test(tests, vectors_matrices_and_arrays_arrive_whole);
    tcase_add_test(tests, a_uniform_can_be_renamed_absent_or_set_in_part);
    tcase_add_test(tests, uniforms_outside_the_interface_are_found_by_name);
    tcase_add_test(tests, values_outlast_adapting_and_reloading);
    tcase_add_test(tests, a_stage_has_several_sources);
    tcase_add_test(tests, each_class_of_sampler_takes_its_texture);
    tcase_add_test(tests, an_optional_uniform_of_another_type_is_refused);
    if (lum_context_has(context, LUM_FEATURE_DOUBLES)) {
        tcase_add_test(tests, doubles_keep_their_precision);
    }
    return tests;
}
