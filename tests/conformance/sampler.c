/* Every field of a sampler. */
#include "harness/expect.h"

#include <math.h>

/* By lum_wrap: what the coordinates from -1 to 2 find in a red and a green texel. */
static const char *const wrapped[] = {"RRRGGG", "RGRGRG", "GRRGGR", "WWRGWW"};

TEST_EACH(each_axis_wraps_by_its_own_mode, DRAWING, 0, 3 * LUM_COUNT(wrapped)) {
    static const char *const lookups[] = {"texture(image, vec3(uv.x * 3.0 - 1.0, 0.5, 0.5))",
                                          "texture(image, vec3(0.5, uv.x * 3.0 - 1.0, 0.5))",
                                          "texture(image, vec3(0.5, 0.5, uv.x * 3.0 - 1.0))"};
    int axis = item / 4;
    lum_wrap wraps[3] = {0};
    wraps[axis] = (lum_wrap)(item % 4);
    lum_texture texture =
        TEXTURE(.dimension = LUM_DIM_3D, .data = texels_of("RG"),
                .size = {axis == 0 ? 2 : 1, axis == 1 ? 2 : 1, axis == 2 ? 2 : 1},
                .sampler = {wraps[0], wraps[1], wraps[2], NEAREST, .border_color = WHITE});
    EXPECT_PICTURE(sample(texture, LUM_TYPE_SAMPLER_3D, lookups[axis], 6, 1), wrapped[item % 4]);
}

static lum_framebuffer sample_border(lum_format format, lum_type type, const float color[4]) {
    lum_texture texture =
        TEXTURE(.format = format, .size = {1, 1},
                .sampler = {LUM_WRAP_CLAMP_TO_BORDER, NEAREST,
                            .border_color = {color[0], color[1], color[2], color[3]}});
    return sample(texture, type, "texture(image, uv + vec2(2, 0))", 1, 1);
}

TEST(the_border_can_be_transparent_black_or_white, DRAWING) {
    lum_type type = LUM_TYPE_SAMPLER_2D;
    EXPECT_PICTURE(sample_border(LUM_FORMAT_RGBA8, type, (float[]){0, 0, 0, 0}), "0");
    EXPECT_PICTURE(sample_border(LUM_FORMAT_RGBA8, type, (float[]){0, 0, 0, 1}), ".");
    EXPECT_PICTURE(sample_border(LUM_FORMAT_RGB8, type, (float[]){0, 0, 0, 0}), ".");
    EXPECT_PICTURE(sample_border(LUM_FORMAT_DEPTH32F, type, (float[]){1, 0, 0, 0}), "R");
    EXPECT_PICTURE(sample_border(LUM_FORMAT_RGBA8UI, LUM_TYPE_USAMPLER_2D, (float[])WHITE), "W");
}

TEST(the_border_can_have_any_color, DRAWING | BORDER_COLOR) {
    EXPECT_PIXEL(
        sample_border(LUM_FORMAT_RGBA8, LUM_TYPE_SAMPLER_2D, (float[]){0.25F, 0.5F, 1, 0.75F}), 0,
        0, BYTE_STEP, 0.25, 0.5, 1, 0.75);
    EXPECT_PIXEL(sample_border(LUM_FORMAT_RGBA8I, LUM_TYPE_ISAMPLER_2D, (float[]){-3, 4, 5, 6}), 0,
                 0, 0, -3, 4, 5, 6);
}

TEST_EACH(the_magnification_filter_is_linear_unless_nearest, DRAWING, 0, LUM_FILTER_LINEAR + 1) {
    lum_texture texture = TEXTURE(.size = {2, 1}, .data = texels_of("RG"),
                                  .sampler = {.mag_filter = (lum_filter)item});
    lum_framebuffer seen = sample(texture, LUM_TYPE_SAMPLER_2D, "texture(image, uv)", 4, 1);
    double green = item == LUM_FILTER_NEAREST ? 0 : 0.25;
    EXPECT_PIXEL(seen, 1, 0, 2 * BYTE_STEP, 1 - green, green, 0, 1);
}

/* Red rises along each level; green tells the levels apart. */
static lum_texture make_ladder(lum_sampler sampler) {
    lum_data levels[] = {texels_of("....RRRR"), texels_of("GGYY"), texels_of("BM"), texels_of("W")};
    return TEXTURE(.size = {8, 1}, .levels = levels, .level_count = 4, .sampler = sampler);
}

TEST_EACH(the_minification_filter_picks_within_and_between_levels, DRAWING, 0,
          LUM_FILTER_LINEAR_MIPMAP_LINEAR + 1) {
    /* At u = 15/32, red is 1/4 in level 0, 3/8 in level 1 and 7/16 in level 2, if it is filtered.
     */
    static const rgba wanted[] = {
        [LUM_FILTER_DEFAULT] = {{0, 0.75, 0.25, 1}},
        [LUM_FILTER_NEAREST] = {{0, 0, 0, 1}},
        [LUM_FILTER_LINEAR] = {{0.25, 0, 0, 1}},
        [LUM_FILTER_NEAREST_MIPMAP_NEAREST] = {{0, 1, 0, 1}},
        [LUM_FILTER_NEAREST_MIPMAP_LINEAR] = {{0, 0.75, 0.25, 1}},
        [LUM_FILTER_LINEAR_MIPMAP_NEAREST] = {{0.375, 1, 0, 1}},
        [LUM_FILTER_LINEAR_MIPMAP_LINEAR] = {{0.75 * 0.375 + 0.25 * 0.4375, 0.75, 0.25, 1}},
    };
    bool linear = item == LUM_FILTER_LINEAR;
    lum_texture texture =
        make_ladder((lum_sampler){.min_filter = (lum_filter)item,
                                  .mag_filter = linear ? LUM_FILTER_NEAREST : LUM_FILTER_LINEAR});
    lum_framebuffer seen =
        sample(texture, LUM_TYPE_SAMPLER_2D, "textureLod(image, vec2(15.0 / 32.0), 1.25)", 1, 1);
    HERE;
    expect_near(read_texel(color_of(seen), 0, 0), wanted[item], 0.03);
}

TEST(the_level_follows_the_size_on_the_screen, DRAWING) {
    lum_texture texture = make_ladder((lum_sampler){.min_filter = LUM_FILTER_NEAREST_MIPMAP_NEAREST,
                                                    .mag_filter = LUM_FILTER_NEAREST});
    EXPECT_PICTURE(sample(texture, LUM_TYPE_SAMPLER_2D, "texture(image, uv)", 8, 1), "....RRRR");
    EXPECT_PICTURE(sample(texture, LUM_TYPE_SAMPLER_2D, "texture(image, uv)", 4, 1), "GGYY");
    EXPECT_PICTURE(sample(texture, LUM_TYPE_SAMPLER_2D, "texture(image, uv)", 2, 1), "BM");
}

TEST(the_range_of_levels_can_be_limited, DRAWING) {
    const char *each_level = "textureLod(image, vec2(0.01), float(pixel.x))";
    lum_sampler sampler = {.min_filter = LUM_FILTER_NEAREST_MIPMAP_NEAREST};
    EXPECT_PICTURE(sample(make_ladder(sampler), LUM_TYPE_SAMPLER_2D, each_level, 5, 1), ".GBWW");
    sampler.min_lod = 1;
    sampler.max_lod = 2;
    EXPECT_PICTURE(sample(make_ladder(sampler), LUM_TYPE_SAMPLER_2D, each_level, 5, 1), "GGBBB");
}

TEST(anisotropy_keeps_detail_across_a_squeezed_axis, DRAWING | ANISOTROPY) {
    require_exact(); /* each device has its own anisotropic filter */
    enum { SIDE = 32 };
    uint8_t stripes[SIDE * SIDE];
    for (size_t i = 0; i < sizeof stripes; i++) {
        stripes[i] = i % 8 < 4 ? 255 : 0;
    }
    for (int sharp = 0; sharp < 2; sharp++) {
        lum_texture texture = TEXTURE(.format = LUM_FORMAT_R8, .size = {SIDE, SIDE},
                                      .mipmaps = LUM_ALL, .data = LUM_DATA(stripes),
                                      .sampler = {.min_filter = LUM_FILTER_LINEAR_MIPMAP_LINEAR,
                                                  .anisotropy = sharp ? 1000 : 0});
        /* Eight rows to a pixel lead to the level that has no stripes left. */
        lum_framebuffer seen = sample(texture, LUM_TYPE_SAMPLER_2D, "texture(image, uv)", SIDE, 4);
        EXPECT_PIXEL(seen, 9, 1, sharp ? 0.3 : 0.1, sharp ? 1 : 0.5, 0, 0, 1);
    }
}

TEST(a_cubemap_filters_across_its_faces, DRAWING) {
    lum_texture cube = TEXTURE(.dimension = LUM_DIM_CUBE, .size = {1}, .data = texels_of("R...G."),
                               .sampler = {.min_filter = LUM_FILTER_LINEAR});
    lum_framebuffer seen =
        sample(cube, LUM_TYPE_SAMPLER_CUBE, "texture(image, vec3(1, 0, 0.999))", 1, 1);
    EXPECT_PIXEL(seen, 0, 0, 0.02, 0.5, 0.5, 0, 1);
}

static lum_texture make_shadow(lum_dimension dimension, lum_compare compare) {
    lum_texture texture =
        TEXTURE(.label = "shadow", .dimension = dimension, .format = LUM_FORMAT_DEPTH32F,
                .size = size_in(dimension, 1, 1, 2), .sampler = {NEAREST, .compare = compare});
    OK(lum_texture_clear(texture, NULL, ARRAY(float, 0.5F)));
    return texture;
}

TEST_EACH(a_shadow_sampler_has_the_reference_on_the_left, DRAWING, LUM_COMPARE_NEVER,
          LUM_COMPARE_ALWAYS + 1) {
    static const char *const lit[] = {"000", "W00", "0W0", "WW0", "00W", "W0W", "0WW", "WWW"};
    lum_texture texture = make_shadow(LUM_DIM_2D, (lum_compare)item);
    EXPECT_PICTURE(sample(texture, LUM_TYPE_SAMPLER_2D_SHADOW,
                          "texture(image, vec3(uv, 0.25 * float(pixel.x + 1)))", 3, 1),
                   lit[item - LUM_COMPARE_NEVER]);
}

TEST_EACH(every_dimension_with_depth_has_a_shadow_sampler, DRAWING, 0, LUM_DIM_COUNT) {
    static const char *const lookups[] = {
        [LUM_DIM_1D] = "texture(image, vec3(0.5, 0, uv.x))",
        [LUM_DIM_2D] = "texture(image, vec3(0.5, 0.5, uv.x))",
        [LUM_DIM_CUBE] = "texture(image, vec4(0, -1, 0, uv.x))",
        [LUM_DIM_1D_ARRAY] = "texture(image, vec3(0.5, 1, uv.x))",
        [LUM_DIM_2D_ARRAY] = "texture(image, vec4(0.5, 0.5, 1, uv.x))",
    };
    lum_dimension dimension = (lum_dimension)item;
    if (has_format(LUM_FORMAT_DEPTH32F, dimension, 0)) {
        lum_type type = texture_type(LUM_TYPE_KIND_SHADOW, LUM_SCALAR_F32, dimension);
        EXPECT_PICTURE(sample(make_shadow(dimension, LUM_COMPARE_LESS), type, lookups[item], 2, 1),
                       "W0");
    }
}

TEST(a_shadow_sampler_filters_the_outcomes_not_the_depths, DRAWING) {
    require_exact(); /* any value from 0 to 1 is allowed */
    lum_texture texture =
        TEXTURE(.format = LUM_FORMAT_DEPTH32F, .size = {2, 1}, .data = ARRAY(float, 0, 1),
                .sampler = {.min_filter = LUM_FILTER_LINEAR, .compare = LUM_COMPARE_LESS});
    lum_framebuffer seen =
        sample(texture, LUM_TYPE_SAMPLER_2D_SHADOW, "texture(image, vec3(uv, 0.125))", 1, 1);
    EXPECT_PIXEL(seen, 0, 0, 0.05, 0.5, 0.5, 0.5, 0.5);
}

TEST(a_sampler_that_makes_no_sense_is_refused, TEXTURES) {
    static const lum_sampler samplers[] = {
        {.wrap_s = (lum_wrap)4},
        {.wrap_t = (lum_wrap)4},
        {.wrap_r = (lum_wrap)4},
        {.min_filter = (lum_filter)7},
        {.mag_filter = LUM_FILTER_LINEAR_MIPMAP_LINEAR},
        {.compare = (lum_compare)10},
        {.anisotropy = -1},
        {.min_lod = 2, .max_lod = 1},
        {.max_lod = INFINITY},
        {.border_color = {NAN}},
    };
    for (size_t i = 0; i < LUM_COUNT(samplers); i++) {
        subject("sampler %d", (int)i);
        NO_HANDLE(TRY_TEXTURE(.size = {1, 1}, .sampler = samplers[i]), ARGUMENT, "");
    }
    NO_HANDLE(TRY_TEXTURE(.size = {1, 1}, .sampler = {.compare = LUM_COMPARE_LESS}), TYPE, "rgba8");
    NO_HANDLE(TRY_TEXTURE(.format = LUM_FORMAT_R8UI, .size = {1, 1},
                          .sampler = {.mag_filter = LUM_FILTER_LINEAR}),
              UNSUPPORTED, "filter|r8ui");
}
