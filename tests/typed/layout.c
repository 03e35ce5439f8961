#include "scene.h"

LUM_STD140(Lamp, (on, bool), (at, vec2));
LUM_STD140(Awkward, (a, vec3), (b, vec3), (c, float), (d, float, 3), (m, mat3), (lamps, Lamp, 2),
           (last, int));
LUM_STD430(Spark, (on, bool), (at, vec2));
LUM_STD430(Tight, (a, vec3), (b, vec3), (c, float), (d, float, 3), (m, mat2), (sparks, Spark, 2),
           (last, int));

/* By the rules in section 7.6.2.2 of the OpenGL 4.6 specification. */
START_TEST(members_lie_where_the_specification_puts_them) {
    const size_t std140[] = {offsetof(Awkward, b),     offsetof(Awkward, c),
                             offsetof(Awkward, d),     offsetof(Awkward, m),
                             offsetof(Awkward, lamps), offsetof(Awkward, last),
                             sizeof(Awkward)};
    const size_t std430[] = {offsetof(Tight, b), offsetof(Tight, c),      offsetof(Tight, d),
                             offsetof(Tight, m), offsetof(Tight, sparks), offsetof(Tight, last),
                             sizeof(Tight)};
    const size_t expected[][2] = {{16, 16},  {28, 28},  {32, 32},  {80, 48},
                                  {128, 64}, {160, 96}, {176, 112}};
    for (size_t i = 0; i < LUM_COUNT(expected); i++) {
        ck_assert_uint_eq(std140[i], expected[i][0]);
        ck_assert_uint_eq(std430[i], expected[i][1]);
    }
}

/* Each type, after a float, as an array and before a float; under both rules. */
#define DECLARE_HOLDERS(NAME, name, ...)                                                           \
    LUM_STD140(Wide##NAME, (a, float), (b, name), (c, float), (d, name, 3), (e, float));           \
    LUM_STD430(Narrow##NAME, (a, float), (b, name), (c, float), (d, name, 3), (e, float));
LUM_VALUE_TYPES(DECLARE_HOLDERS)

#define HOLDER_ROW(NAME, name, ...)                                                                \
    {#name, &lum_std140_layout_Wide##NAME, &lum_std430_layout_Narrow##NAME},
static const struct {
    const char *type;
    const lum_layout *std140, *std430;
} holders[] = {LUM_VALUE_TYPES(HOLDER_ROW)};

static void expect_same(const char *type, const lum_layout *ours, const lum_member *array) {
    ck_assert_msg(ours->size == array->stride, "the size with %s", type);
    ck_assert_uint_eq(ours->count, array->layout->count);
    for (uint32_t i = 0; i < ours->count; i++) {
        const lum_member *a = &ours->members[i];
        const lum_member *b = &array->layout->members[i];
        ck_assert_msg(a->type == b->type && a->offset == b->offset && a->count == b->count &&
                          a->stride == b->stride && a->matrix_stride == b->matrix_stride,
                      "member %s with %s", a->name, type);
    }
}

START_TEST(every_type_is_laid_out_as_the_shader_compiler_does) {
    for (size_t i = 0; i < LUM_COUNT(holders); i++) {
        lum_shader *shader = lum_shader_create(&(lum_shader_desc){
            .sources = {.compute.text = "#version 430\nlayout(local_size_x = 1) in;\n"
                                        "struct S { float a; T b; float c; T d[3]; float e; };\n"
                                        "layout(std140) uniform Wide { S wide[2]; };\n"
                                        "layout(std430) buffer Narrow { S narrow[2]; };\n"
                                        "void main() { narrow[1].e = wide[1].e; }",
                        .defines = &(lum_define){"T", holders[i].type},
                        .define_count = 1}});
        ck_assert_msg(shader, "%s", lum_last_error_message());
        const lum_reflection *reflection = lum_shader_reflection(shader);
        ck_assert_uint_eq(reflection->resource_count, 2);
        for (uint32_t j = 0; j < 2; j++) {
            const lum_shader_resource *block = &reflection->resources[j];
            bool wide = block->type == LUM_TYPE_UNIFORM_BLOCK;
            expect_same(holders[i].type, wide ? holders[i].std140 : holders[i].std430,
                        block->layout->members);
        }
        lum_shader_destroy(shader);
    }
}

LUM_SHADER_DATA(AwkwardData, Awkward);
LUM_UNIFORMS(AwkwardParams, (data, block(Awkward), LUM_NAMED("Data")));
LUM_PROGRAM(AwkwardJudge, none, default, AwkwardParams);

START_TEST(a_block_is_filled_with_no_padding_by_hand) {
    AwkwardJudge judge = lum_new_program(
        AwkwardJudge, context, .vertex.text = cover_shader,
        .fragment.text =
            "struct Lamp { bool on; vec2 at; };\n"
            "uniform Data { vec3 a, b; float c, d[3]; mat3 m; Lamp lamps[2]; int last; };\n"
            "out vec4 frag;\n"
            "void main() {\n"
            "    bool right[4] = bool[4](a == vec3(1, 2, 3) && b == vec3(4, 5, 6) && c == 7,\n"
            "        d[0] == 8 && d[1] == 9 && d[2] == 10, m == mat3(1, 2, 3, 4, 5, 6, 7, 8, 9),\n"
            "        !lamps[0].on && lamps[1].on && lamps[1].at == vec2(11, 12) && last == -1);\n"
            "    frag = vec4(0, right[int(gl_FragCoord.x)], 0, 1);\n"
            "}");
    const lum_mat3 matrix = {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}};
    Awkward values = {.a = {1, 2, 3},
                      .b = {4, 5, 6},
                      .c = 7,
                      .d = {{8}, {9}, {10}},
                      .lamps[1] = {true, {11, 12}},
                      .last = -1};
    lum_pack(mat3, values.m, matrix);
    AwkwardData data = lum_new_buffer(AwkwardData, context, LUM_ELEMENTS(&values, 1));
    LUM_PIPELINE(pipeline, context, canvas) {
        LUM_SHADE(shading, pipeline, judge) {
            lum_set(shading, data, lum_bind(pipeline, data));
            COVER(shading);
        }
    }
    EXPECT_ALL(GREEN);

    Awkward read;
    lum_mat3 unpacked;
    EXPECT_OK(lum_get(data, 0, &read));
    lum_unpack(mat3, unpacked, read.m);
    ck_assert_mem_eq(unpacked, matrix, sizeof matrix);
}

LUM_SHADER_DATA(Palette, vec3);
LUM_UNIFORMS(PaletteParams, (Palette, block(vec3)));
LUM_PROGRAM(Stripes, none, default, PaletteParams);

START_TEST(bare_elements_are_replaced_set_and_mapped) {
    Stripes stripes = lum_new_program(
        Stripes, context, .vertex.text = cover_shader,
        .fragment.text = "uniform Palette { vec3 colors[4]; }; out vec4 frag;\n"
                         "void main() { frag = vec4(colors[int(gl_FragCoord.x)], 1); }");
    const lum_vec3 tight[] = {{1, 0, 0}, {0, 1, 0}};
    LUM_ELEMENT(Palette) padded[2] = {0};
    lum_pack(vec3, padded, tight);
    Palette palette = lum_new_buffer(Palette, context, .count = 4);
    EXPECT_OK(lum_replace(palette, padded));
    EXPECT_OK(lum_put(palette, 3, &(lum_std140_vec3){{0, 0, 1}}));
    LUM_MAP(slice, palette, LUM_ACCESS_READ_WRITE) {
        slice.items[2] = slice.items[0];
    }
    LUM_PIPELINE(pipeline, context, canvas) {
        LUM_SHADE(shading, pipeline, stripes) {
            lum_set(shading, Palette, lum_bind(pipeline, palette));
            COVER(shading);
        }
    }
    EXPECT_ROW(RED, GREEN, RED, BLUE);
}

LUM_STD140(Precise, (at, dvec4));
LUM_SHADER_DATA(PreciseData, Precise);

START_TEST(a_mapping_is_aligned_for_vectors_of_doubles) {
    uintptr_t addresses = 0;
    for (uint32_t count = 1; count <= 16; count++) {
        LUM_MAP(slice, lum_new_buffer(PreciseData, context, .count = count), LUM_ACCESS_READ) {
            addresses |= (uintptr_t)slice.items;
        }
    }
    ck_assert_uint_ne(addresses, 0);
    ck_assert_uint_eq(addresses % _Alignof(Precise), 0);
}

TCase *layout_tests(void) {
    TCase *tests = scene_case("layout");
    tcase_add_test(tests, a_mapping_is_aligned_for_vectors_of_doubles);
    tcase_add_test(tests, members_lie_where_the_specification_puts_them);
    tcase_add_test(tests, every_type_is_laid_out_as_the_shader_compiler_does);
    tcase_add_test(tests, a_block_is_filled_with_no_padding_by_hand);
    tcase_add_test(tests, bare_elements_are_replaced_set_and_mapped);
    return tests;
}
