/* What the backend makes of a program's SPIR-V. */
#include "scene.h"

#include <stdio.h>
#include <vulkan/spirv/point_size.h>
#include <vulkan/spirv/spirv.h>

/* What a program has beside the uniform `gain`, and an expression of it that gives 1. */
static const struct {
    const char *declarations, *one;
    bool pushed;
} blocks[] = {
    {"", "1.0", true},
    {"uniform vec4 rest[7];", "rest[6].w + 1.0", true}, /* 128 bytes */
    {"uniform vec4 rest[8];", "rest[7].w + 1.0", false},
    {"uniform float rest[2] = float[](1.0, 1.0);", "rest[int(gl_FragCoord.x) & 1]", false},
    {"uniform vec2 rest = vec2(1);", "rest[int(gl_FragCoord.x) & 1]", false},
    {"struct S { mat2 m; bool b; }; uniform S s = S(mat2(1), true);\n"
     "float first(S it) { return it.b ? it.m[0][0] : 0.0; }",
     "first(s)", true},
    {"uniform Unused { float unused; };", "1.0", true},
    {"uniform sampler2D image;", "float(textureSize(image, 0).x / 4)", false},
};

START_TEST(up_to_128_bytes_with_constant_indices_and_no_resources_are_pushed) {
    static const lum_attribute attribute = {"position", LUM_VERTEX_VEC2};
    static const lum_vertex_semantics semantics = {"flat", &attribute, 1};
    char fragment[512];
    (void)snprintf(fragment, sizeof fragment,
                   "uniform float gain; %s out vec4 color;\n"
                   "void main() { color = vec4(gain * (%s)); }",
                   blocks[_i].declarations, blocks[_i].one);
    const lum_sources sources = {
        .vertex.text = "in vec2 position; void main() { gl_Position = vec4(position, 0, 1); }",
        .fragment.text = fragment,
    };
    stand_in.card = true;
    scene own = scene_open();
    own.program = lum_program_create(own.context,
                                     &(lum_program_desc){.sources = sources, .inputs = &semantics});
    ASSERT_MADE(own.program);
    lum_pipeline pipeline = lum_pipeline_begin(own.context, own.target, NULL);
    lum_shading shading = lum_shading_begin(pipeline, own.program);
    if (strstr(fragment, "image")) {
        lum_binding image = lum_pipeline_bind_texture(pipeline, own.texture);
        lum_shading_set_named(shading, "image", LUM_TYPE_SAMPLER_2D, &image, sizeof image);
    }
    lum_render render = lum_render_begin(
        shading, &(lum_render_state){.blend = {LUM_BLEND_ADD, LUM_FACTOR_ONE, LUM_FACTOR_ONE}});
    for (unsigned bit = 1; bit <= 4; bit *= 2) {
        float gain = (float)bit / 255;
        lum_shading_set_named(shading, "gain", LUM_TYPE_FLOAT, &gain, sizeof gain);
        lum_render_draw(render, own.triangle);
    }
    lum_render_end(render);
    lum_shading_end(shading);
    ASSERT_OK(lum_pipeline_end(pipeline));
    picture sum;
    for (size_t i = 0; i < (size_t)SIDE * SIDE; i++) {
        memcpy(sum.at[i / SIDE][i % SIDE], (uint8_t[]){7, 7, 7, 255}, 4); /* on opaque black */
    }
    assert_target(&own, sum);
    ck_assert_uint_eq(seen.pushes, blocks[_i].pushed ? 3 : 0);
    ck_assert_uint_eq(seen.offsets_bound, blocks[_i].pushed ? 0 : 3);
    scene_close(own.context);
}
END_TEST

#define OP(name, length) ((length) << 16 | OP_##name)

START_TEST(the_store_to_the_point_size_is_dropped_unless_the_size_is_read) {
    enum { BLOCK = 1, POINTER, VARIABLE, INT, ZERO, ONE, POSITION, SIZE, ANY, READ };
    /* clang-format off */
    static const uint32_t module[] = {
        0x07230203, 0x00010600, 0, READ + 1, 0,
        OP(MEMBER_DECORATE, 5), BLOCK, 1, DECORATION_BUILT_IN, BUILT_IN_POINT_SIZE,
        OP(TYPE_POINTER, 4), POINTER, 3, BLOCK,
        OP(VARIABLE, 4), POINTER, VARIABLE, 3,
        OP(TYPE_INT, 4), INT, 32, 1,
        OP(CONSTANT, 4), INT, ZERO, 0,
        OP(CONSTANT, 4), INT, ONE, 1,
        OP(ACCESS_CHAIN, 5), ANY, POSITION, VARIABLE, ZERO,
        OP(STORE, 3), POSITION, ANY,
        OP(ACCESS_CHAIN, 5), ANY, SIZE, VARIABLE, ONE,
        OP(STORE, 3), SIZE, ANY,
        OP(LOAD, 4), ANY, READ, SIZE,
    };
    /* clang-format on */
    const size_t with_load = LUM_COUNT(module);
    const size_t with_store = with_load - 4;
    const size_t with_neither = with_store - 3;
    uint32_t copy[LUM_COUNT(module)];
    ck_assert_uint_eq(lvk_drop_point_size(module, with_store, copy), with_neither);
    ck_assert_mem_eq(copy, module, with_neither * sizeof *module);
    ck_assert_uint_eq(lvk_drop_point_size(module, with_load, copy), 0);
    ck_assert_uint_eq(lvk_drop_point_size(module, with_neither, copy), 0);
}
END_TEST

void add_program_tests(TCase *tests) {
    tcase_add_loop_test(tests, up_to_128_bytes_with_constant_indices_and_no_resources_are_pushed, 0,
                        (int)LUM_COUNT(blocks));
    tcase_add_test(tests, the_store_to_the_point_size_is_dropped_unless_the_size_is_read);
}
