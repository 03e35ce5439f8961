/* Every way to reach a 1D texture from a shader. A backend may have to store such textures as 2D.
 */
#include "harness/expect.h"

/* Texel x of layer y holds 10y + x in level 0, and 10y + x + 5 in level 1. */
static lum_texture make_numbered(lum_dimension dimension) {
    static const float base[] = {0, 1, 2, 3, 10, 11, 12, 13};
    static const float next[] = {5, 6, 15, 16};
    size_t layers = dimension == LUM_DIM_1D_ARRAY ? 2 : 1;
    lum_data levels[] = {LUM_ITEMS(base, 4 * layers), LUM_ITEMS(next, 2 * layers)};
    return TEXTURE(.dimension = dimension, .format = LUM_FORMAT_R32F,
                   .size = size_in(dimension, 4, 1, 2), .levels = levels, .level_count = 2,
                   .sampler = {.min_filter = LUM_FILTER_NEAREST_MIPMAP_NEAREST,
                               .mag_filter = LUM_FILTER_NEAREST});
}

/* Each expression has four lookups; uv.x is 0.5. */
static const struct {
    lum_dimension dimension;
    const char *expression;
    rgba wanted;
} lookups[] = {
    {LUM_DIM_1D,
     "vec4(texture(image, 0.375).r, textureLod(image, 0.75, 1.0).r,"
     "     textureProj(image, vec2(1.25, 2)).r, textureProj(image, vec4(1.75, 9, 9, 2)).r)",
     {{1, 6, 2, 3}}},
    {LUM_DIM_1D,
     "vec4(textureOffset(image, 0.375, 2).r, textureGrad(image, 0.25, 0.5, 0.0).r,"
     "     textureGradOffset(image, 0.25, 0.0, 0.5, 1).r,"
     "     textureProjLodOffset(image, vec2(1.75, 2), 0.0, -2).r)",
     {{3, 5, 6, 1}}},
    {LUM_DIM_1D,
     "vec4(texelFetch(image, 2, 0).r, texelFetchOffset(image, 0, 1, 1).r, textureSize(image, 0),"
     "     textureOffset(image, uv.x / 4.0, 1, 1.0).r)",
     {{2, 6, 4, 6}}},
    {LUM_DIM_1D_ARRAY,
     "vec4(texture(image, vec2(0.375, 1)).r, textureLodOffset(image, vec2(0.25, 1), 1.0, 1).r,"
     "     textureGrad(image, vec2(0.25, 0), 0.5, 0.0).r, texelFetch(image, ivec2(3, 1), 0).r)",
     {{11, 16, 5, 13}}},
    {LUM_DIM_1D_ARRAY, "vec4(textureSize(image, 0), textureSize(image, 1))", {{4, 2, 2, 2}}},
};

TEST_EACH(every_lookup_finds_its_texel, DRAWING, 0, LUM_COUNT(lookups)) {
    lum_dimension dimension = lookups[item].dimension;
    lum_type type = texture_type(LUM_TYPE_KIND_SAMPLER, LUM_SCALAR_F32, dimension);
    lum_framebuffer seen = sample(make_numbered(dimension), type, lookups[item].expression, 1, 1);
    HERE;
    expect_near(read_texel(color_of(seen), 0, 0), lookups[item].wanted, 0);
}

TEST(a_linear_filter_ignores_the_wrapping_of_other_axes, DRAWING) {
    lum_texture texture = TEXTURE(.dimension = LUM_DIM_1D, .size = {1}, .data = texels_of("G"),
                                  .sampler = {.wrap_t = LUM_WRAP_CLAMP_TO_BORDER});
    EXPECT_PICTURE(sample(texture, LUM_TYPE_SAMPLER_1D, "texture(image, uv.x)", 1, 1), "G");
}

TEST(depth_is_drawn_and_then_compared_beside_2d_samplers, DRAWING) {
    const lum_sampler less = {NEAREST, .compare = LUM_COMPARE_LESS};
    lum_framebuffer line =
        FRAMEBUFFER(.dimension = LUM_DIM_1D, .size = {2}, .sampler = less,
                    .color = {{LUM_FORMAT_RGBA8}}, .depth = {LUM_FORMAT_DEPTH32F});
    gates open = open_gates(line, NULL, brush_program(), NULL);
    BRUSH(open, RED, {0, 0, 1, 1}, 0.25F);
    OK(close_gates(open));
    lum_texture rows =
        TEXTURE(.dimension = LUM_DIM_1D_ARRAY, .format = LUM_FORMAT_DEPTH32F,
                .size = {1, .layers = 2}, .data = ARRAY(float, 0, 1), .sampler = less);
    lum_texture plane = TEXTURE(.format = LUM_FORMAT_DEPTH32F, .size = {1, 2},
                                .data = ARRAY(float, 0, 1), .sampler = less);
    open = open_pixel(shared_program(
        cover_stage, "uniform sampler1DShadow line; uniform sampler1DArrayShadow rows;\n"
                     "uniform sampler2DShadow plane; out vec4 result;\n"
                     "void main() {\n"
                     "    result = vec4(texture(line, vec3(0.25, 9, 0.5)),\n"
                     "                  textureProj(line, vec4(1.5, 9, 1, 2)),\n"
                     "                  texture(rows, vec3(0.5, 1, 0.5)), texture(plane, vec3(0.5, "
                     "0.75, 0.5)));\n"
                     "}"));
    set_texture(open, "line", LUM_TYPE_SAMPLER_1D_SHADOW, lum_framebuffer_depth(line));
    set_texture(open, "rows", LUM_TYPE_SAMPLER_1D_ARRAY_SHADOW, rows);
    set_texture(open, "plane", LUM_TYPE_SAMPLER_2D_SHADOW, plane);
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0, 0, 1, 1, 1);
}

TEST(images_are_loaded_stored_measured_and_added_to, COMPUTE | STORAGE) {
    lum_texture line = TEXTURE(.dimension = LUM_DIM_1D, .format = LUM_FORMAT_R32I, .size = {3},
                               .data = ARRAY(int32_t, 7, 0, 100), .usage = LUM_USAGE_STORAGE);
    lum_texture rows = TEXTURE(.dimension = LUM_DIM_1D_ARRAY, .format = LUM_FORMAT_R32I,
                               .size = {1, .layers = 2}, .usage = LUM_USAGE_STORAGE);
    const char *stage = "#version 430\nlayout(local_size_x = 1) in;\n"
                        "layout(r32i) uniform iimage1D line;\n"
                        "layout(r32i) uniform iimage1DArray rows;\n"
                        "void main() {\n"
                        "    imageStore(rows, ivec2(0, 1), imageLoad(line, 0));\n"
                        "    imageStore(line, 1, ivec4(imageSize(rows).y));\n"
                        "    imageAtomicAdd(line, 2, imageSize(line));\n"
                        "}";
    lum_compute compute = lum_compute_begin(context, PROGRAM(.sources.compute = {stage}));
    gates open = {compute.pipeline, compute.shading};
    set_image(open, "line", texture_type(LUM_TYPE_KIND_IMAGE, LUM_SCALAR_I32, LUM_DIM_1D), line, 0);
    set_image(open, "rows", texture_type(LUM_TYPE_KIND_IMAGE, LUM_SCALAR_I32, LUM_DIM_1D_ARRAY),
              rows, 0);
    lum_compute_dispatch(compute, 1, 1, 1);
    OK(lum_compute_end(compute));
    EXPECT_BYTES(line, NULL, ARRAY(int32_t, 7, 2, 103));
    EXPECT_BYTES(rows, NULL, ARRAY(int32_t, 0, 7));
}
