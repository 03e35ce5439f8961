/* Textures of every dimension: regions, levels, copies and resizing. */
#include "harness/expect.h"

#include <string.h>

static size_t texels_in(lum_size size) {
    return (size_t)size.width * size.height * size.depth * size.layers;
}

static uint32_t shrunk(uint32_t length, uint32_t level) {
    return length >> level ? length >> level : 1;
}

static lum_size level_size(lum_size base, uint32_t level) {
    return (lum_size){shrunk(base.width, level), shrunk(base.height, level),
                      shrunk(base.depth, level), base.layers};
}

static void expect_size(lum_size got, lum_size wanted) {
    EXPECT_SAME(lum_bytes(&got, sizeof got), lum_bytes(&wanted, sizeof wanted));
}

/* What a level should hold. */
typedef struct model {
    uint8_t *bytes;
    lum_size size;
    size_t texel_size;
} model;

static lum_data whole_of(model level) {
    return lum_bytes(level.bytes, texels_in(level.size) * level.texel_size);
}

/* With `step` 0, the first texel goes everywhere. */
static void put(model level, lum_region region, const uint8_t *texels, size_t step) {
    lum_size size = region.size;
    for (size_t i = 0; i < texels_in(size); i++) {
        size_t x = region.offset.x + i % size.width;
        size_t y = region.offset.y + i / size.width % size.height;
        size_t z = region.offset.z + region.offset.layer + i / size.width / size.height;
        size_t at = (z * level.size.height + y) * level.size.width + x;
        memcpy(level.bytes + at * level.texel_size, texels + i * step, level.texel_size);
    }
}

/* All but the first `cut` texels along each axis that has more. */
static lum_region inner_region(lum_size size, uint32_t cut, uint32_t level) {
    lum_offset at = {size.width > cut ? cut : 0, size.height > cut ? cut : 0,
                     size.depth > cut ? cut : 0, size.layers > cut ? cut : 0};
    return (lum_region){
        at,
        {size.width - at.x, size.height - at.y, size.depth - at.z, size.layers - at.layer},
        level,
    };
}

TEST_EACH(any_region_of_any_level_is_written_cleared_and_read, TEXTURES, 0, 3 * LUM_DIM_COUNT) {
    static const lum_format formats[] = {LUM_FORMAT_R8, LUM_FORMAT_RGB8, LUM_FORMAT_RGBA16UI};
    lum_dimension dimension = (lum_dimension)(item % LUM_DIM_COUNT);
    lum_format format = formats[item / LUM_DIM_COUNT];
    size_t texel_size = lum_format_describe(format)->size;
    if (!has_format(format, dimension, 0)) {
        return;
    }
    lum_size base = size_in(dimension, 11, 6, 5);
    lum_texture texture = TEXTURE(.dimension = dimension, .format = format, .size = base,
                                  .mipmaps = LUM_ALL, .manual_mipmaps = true);
    ck_assert_uint_eq(lum_texture_mipmaps(texture), 3);
    model levels[4];
    for (uint32_t level = 0; level < 4; level++) {
        subject("level %u", level);
        lum_size size = level_size(base, level);
        expect_size(lum_texture_size(texture, level), size);
        levels[level] = (model){scratch(texels_in(size) * texel_size), size, texel_size};
        EXPECT_BYTES(texture, REGION(.level = level), whole_of(levels[level]));

        lum_region region = inner_region(size, 1, level);
        lum_data texels = noise(texels_in(region.size) * texel_size, level);
        OK(lum_texture_write(texture, &region, texels));
        put(levels[level], region, texels.bytes, texel_size);
        EXPECT_BYTES(texture, &region, texels);

        region = inner_region(size, 2, level);
        lum_data texel = noise(texel_size, 99);
        OK(lum_texture_clear(texture, REGION(region.offset, .level = level), texel));
        put(levels[level], region, texel.bytes, 0);
    }
    for (uint32_t level = 0; level < 4; level++) {
        EXPECT_BYTES(texture, REGION(.level = level), whole_of(levels[level]));
    }
}

TEST_EACH(explicit_levels_each_have_their_own_size_and_texels, TEXTURES, 0, LUM_DIM_COUNT) {
    lum_dimension dimension = (lum_dimension)item;
    lum_size base = size_in(dimension, 4, 2, 3);
    lum_data levels[3];
    for (uint32_t level = 0; level < 3; level++) {
        levels[level] = noise(4 * texels_in(level_size(base, level)), level);
    }
    lum_texture texture =
        TEXTURE(.dimension = dimension, .size = base, .levels = levels, .level_count = 3);
    ck_assert_uint_eq(lum_texture_mipmaps(texture), 2);
    OK(lum_texture_write(texture, NULL, levels[0]));
    for (uint32_t level = 0; level < 3; level++) {
        EXPECT_BYTES(texture, REGION(.level = level), levels[level]);
    }
    levels[2].size--;
    NO_HANDLE(TRY_TEXTURE(.dimension = dimension, .size = base, .levels = levels, .level_count = 3),
              RANGE, "level 2");
}

/* Lays a texture with sides of 2 out as its bytes are: rows, then layers. */
static const char *const lookups[] = {
    [LUM_DIM_1D] = "texture(image, uv.x)",
    [LUM_DIM_2D] = "texture(image, uv)",
    [LUM_DIM_3D] = "texture(image, (vec3(pixel.x, pixel.y % 2, pixel.y / 2) + 0.5) / 2.0)",
    [LUM_DIM_1D_ARRAY] = "texture(image, vec2(uv.x, pixel.y))",
    [LUM_DIM_2D_ARRAY] = "texture(image, vec3((vec2(pixel % 2) + 0.5) / 2.0, pixel.y / 2))",
    /* For each face, the directions of s, of t and of its centre. */
    [LUM_DIM_CUBE] = ("texture(image, mat3[](mat3(0, 0, -1, 0, -1, 0, 1, 0, 0),"
                      "                      mat3(0, 0, 1, 0, -1, 0, -1, 0, 0),"
                      "                      mat3(1, 0, 0, 0, 0, 1, 0, 1, 0),"
                      "                      mat3(1, 0, 0, 0, 0, -1, 0, -1, 0),"
                      "                      mat3(1, 0, 0, 0, -1, 0, 0, 0, 1),"
                      "                      mat3(-1, 0, 0, 0, -1, 0, 0, 0, -1))[pixel.y / 2]"
                      "               * vec3(vec2(pixel % 2) - 0.5, 1))"),
};

TEST_EACH(each_sampler_type_finds_every_texel, DRAWING, 0, 3 * LUM_DIM_COUNT) {
    static const lum_format formats[] = {LUM_FORMAT_RGBA32F, LUM_FORMAT_RGBA32I,
                                         LUM_FORMAT_RGBA32UI};
    lum_dimension dimension = (lum_dimension)(item % LUM_DIM_COUNT);
    const lum_format_info *info = lum_format_describe(formats[item / LUM_DIM_COUNT]);
    lum_size size = size_in(dimension, 2, 2, 2);
    uint32_t count = 4 * (uint32_t)texels_in(size);
    uint32_t *scalars = scratch(count * sizeof *scalars);
    for (uint32_t i = 0; i < count; i++) {
        scalar_encode(info->scalar, info->encoding, scalar_example(info->scalar, info->encoding, i),
                      &scalars[i]);
    }
    lum_data texels = lum_bytes(scalars, count * sizeof *scalars);
    lum_texture texture = TEXTURE(.dimension = dimension, .format = formats[item / LUM_DIM_COUNT],
                                  .size = size, .data = texels, .sampler = {NEAREST});
    lum_type type = texture_type(LUM_TYPE_KIND_SAMPLER, info->scalar, dimension);
    EXPECT_BYTES(color_of(sample(texture, type, lookups[dimension], 2, count / 8)), NULL, texels);
}

TEST_EACH(writing_the_base_generates_mipmaps_layer_by_layer, TEXTURES, 0, LUM_DIM_COUNT) {
    lum_dimension dimension = (lum_dimension)item;
    if (!has_format(LUM_FORMAT_RGBA8, dimension, LUM_SUPPORT_GENERATE_MIPMAPS)) {
        return;
    }
    lum_size size = size_in(dimension, 4, 4, 2);
    lum_texture texture = TEXTURE(.dimension = dimension, .size = size, .mipmaps = 2);
    OK(lum_texture_clear(texture, NULL, texels_of("R")));
    lum_region last = layer_region(dimension, size.depth * size.layers - 1, 0);
    OK(lum_texture_clear(texture, &last, texels_of("B")));
    lum_data top = read_region(texture, REGION(.level = 2));
    ck_assert_uint_eq(top.size, 4 * (size_t)size.layers);
    for (size_t layer = 0; layer < size.layers; layer++) {
        double blue = layer + 1 == size.layers ? 1.0 / size.depth : 0;
        expect_near(texel_decode(LUM_FORMAT_RGBA8, (const char *)top.bytes + 4 * layer),
                    (rgba){{1 - blue, 0, blue, 1}}, 2 * BYTE_STEP);
    }
}

TEST(manual_mipmaps_change_only_on_demand, TEXTURES) {
    if (!has_format(LUM_FORMAT_RGBA8, LUM_DIM_2D, LUM_SUPPORT_GENERATE_MIPMAPS)) {
        return;
    }
    lum_texture texture =
        TEXTURE(.size = {4, 1}, .mipmaps = 1, .manual_mipmaps = true, .data = texels_of("RRGG"));
    EXPECT_TEXELS(texture, REGION(.level = 1), "00");
    OK(lum_texture_generate_mipmaps(texture));
    OK(lum_texture_write(texture, NULL, texels_of("BBBB")));
    EXPECT_TEXELS(texture, REGION(.level = 1), "RG");
    OK(lum_texture_generate_mipmaps(make_image("R")));
}

TEST(data_beyond_the_region_is_ignored, TEXTURES) {
    lum_texture texture = TEXTURE(.size = {3, 1}, .data = texels_of("RRRW"));
    OK(lum_texture_write(texture, REGION(.size = {1}), texels_of("GB")));
    uint8_t out[16];
    memset(out, 255, sizeof out);
    OK(lum_texture_read(texture, NULL, LUM_OUT(out)));
    EXPECT_SAME(LUM_DATA(out), texels_of("GRRW"));
}

TEST(asynchronous_writes_keep_their_order, TEXTURES) {
    lum_texture texture = TEXTURE(.size = {4, 1});
    OK(lum_texture_write_async(texture, NULL, texels_of("RRRR")));
    OK(lum_texture_write(texture, REGION(.offset = {1}), texels_of("GGG")));
    OK(lum_texture_write_async(texture, REGION(.offset = {2}), texels_of("BB")));
    OK(lum_texture_clear(texture, REGION(.offset = {3}), texels_of("W")));
    EXPECT_TEXELS(texture, NULL, "RGBW");
}

TEST(a_texture_of_many_megabytes_is_written_and_cleared_whole, TEXTURES) {
    enum { WIDTH = 2047, HEIGHT = 1025 };
    lum_data texels = noise((size_t)4 * WIDTH * HEIGHT, 1);
    lum_texture texture = TEXTURE(.size = {WIDTH, HEIGHT}, .data = texels);
    EXPECT_BYTES(texture, NULL, texels);
    OK(lum_texture_clear(texture, REGION(.offset = {0, 1}), texels_of("C")));
    EXPECT_BYTES(texture, REGION(.size = {0, 1}), lum_bytes(texels.bytes, (size_t)4 * WIDTH));
    EXPECT_TEXELS(texture, REGION(.offset = {WIDTH - 2, HEIGHT - 2}), "CC CC");
}

TEST(ten_thousand_tiny_textures_each_keep_their_texel, TEXTURES) {
    enum { COUNT = 10000, STEP = 303 };
    lum_texture *textures = scratch(COUNT * sizeof *textures);
    for (uint32_t i = 0; i < COUNT; i++) {
        textures[i] = TEXTURE(.size = {1, 1}, .data = lum_bytes(&i, sizeof i));
    }
    /* The samples are gathered for one read: with so many textures, Vulkan's validation layer
     * 1.4.309 takes seconds for each submission. */
    uint32_t expected[COUNT / STEP + 1];
    lum_texture samples = TEXTURE(.size = {LUM_COUNT(expected), 1});
    for (uint32_t i = 0; i < LUM_COUNT(expected); i++) {
        expected[i] = i * STEP;
        OK(lum_texture_copy(&(lum_texture_copy_desc){
            .from = textures[expected[i]], .to = samples, .to_offset = {i}}));
    }
    EXPECT_BYTES(samples, NULL, lum_bytes(expected, sizeof expected));
}

TEST(a_new_texture_is_zero_where_an_old_one_was, TEXTURES) {
    for (int i = 0; i < 4; i++) {
        lum_texture texture = TEXTURE(.size = {2, 2});
        EXPECT_TEXELS(texture, NULL, "00 00");
        OK(lum_texture_write(texture, NULL, texels_of("WW WW")));
        OK(lum_texture_destroy(texture));
        OK(lum_present(context));
        finish_work();
    }
}

TEST_EACH(a_box_is_copied_between_any_two_dimensions, TEXTURES, 0, LUM_DIM_COUNT *LUM_DIM_COUNT) {
    lum_dimension in = (lum_dimension)(item / LUM_DIM_COUNT);
    lum_dimension out = (lum_dimension)(item % LUM_DIM_COUNT);
    lum_size from_size = size_in(in, 4, 4, 3);
    lum_size to_size = size_in(out, 8, 8, 4);
    lum_texture from = TEXTURE(.dimension = in, .size = from_size);
    lum_texture to =
        TEXTURE(.dimension = out, .size = to_size, .mipmaps = 1, .manual_mipmaps = true);
    to_size = level_size(to_size, 1);
    uint32_t rows = from_size.height > 1 && to_size.height > 1 ? 2 : 1;
    bool stacked = from_size.depth * from_size.layers > 1 && to_size.depth * to_size.layers > 1;
    uint32_t layers = stacked ? 2 : 1;

    lum_region source = layer_region(in, from_size.depth * from_size.layers - layers, 0);
    lum_region target = layer_region(out, to_size.depth * to_size.layers - layers, 1);
    source.offset.x = 1;
    target.offset.y = to_size.height - rows;
    source.size = (lum_size){3, rows, in == LUM_DIM_3D ? layers : 1, in == LUM_DIM_3D ? 1 : layers};
    target.size =
        (lum_size){3, rows, out == LUM_DIM_3D ? layers : 1, out == LUM_DIM_3D ? 1 : layers};
    lum_data texels = noise(4 * texels_in(source.size), 1);
    OK(lum_texture_write(from, &source, texels));
    OK(COPY_TEXTURE(from, to, source, target.offset, 1));
    model wanted = {scratch(4 * texels_in(to_size)), to_size, 4};
    put(wanted, target, texels.bytes, 4);
    EXPECT_BYTES(to, REGION(.level = 1), whole_of(wanted));
}

TEST(a_copy_within_a_texture_goes_to_another_layer_or_level, TEXTURES) {
    lum_texture texture = TEXTURE(.dimension = LUM_DIM_2D_ARRAY, .size = {2, 1, .layers = 2},
                                  .mipmaps = 1, .manual_mipmaps = true, .data = texels_of("BB RG"));
    OK(COPY_TEXTURE(texture, texture, {.size = {1, .layers = 1}}, {1, .layer = 1}));
    OK(COPY_TEXTURE(texture, texture, {.offset = {1}}, .to_level = 1));
    EXPECT_TEXELS(texture, NULL, "BR RG");
    EXPECT_TEXELS(texture, REGION(.level = 1), "R G");
    REFUSED(COPY_TEXTURE(texture, texture, {.size = {1}}, {1}), ARGUMENT, "same layer");
}

TEST(a_copy_that_does_not_fit_is_refused, TEXTURES) {
    lum_texture to = make_image("RR");
    lum_texture other = TEXTURE(.label = "other", .format = LUM_FORMAT_RGBA8UI, .size = {2, 1});
    REFUSED(COPY_TEXTURE(other, to), TYPE, "other|rgba8ui|image");
    REFUSED(COPY_TEXTURE(make_image("GGG"), to), RANGE, "image");
    REFUSED(COPY_TEXTURE(make_image("GG"), to, .to_offset = {1}), RANGE, "");
    REFUSED(COPY_TEXTURE(make_image("GG"), to, {.level = 1}), RANGE, "level");
    REFUSED(COPY_TEXTURE(.to = to), HANDLE, "source");
    REFUSED(COPY_TEXTURE(.from = to), HANDLE, "destination");
    EXPECT_TEXELS(to, NULL, "RR");
}

TEST(resizing_takes_the_new_size_levels_and_texels, TEXTURES) {
    lum_texture texture = TEXTURE(.dimension = LUM_DIM_2D_ARRAY, .size = {1, 1, .layers = 1},
                                  .data = texels_of("R"), .manual_mipmaps = true);
    OK(lum_texture_resize(texture, (lum_size){8, 1, .layers = 3}, 3, (lum_data){0}));
    ck_assert_uint_eq(lum_texture_mipmaps(texture), 3);
    EXPECT_TEXELS(texture, REGION(.level = 2), "00 00 00");
    OK(lum_texture_resize(texture, (lum_size){2, 1, .layers = 2}, 0, texels_of("GB WR")));
    ck_assert_uint_eq(lum_texture_mipmaps(texture), 0);
    EXPECT_TEXELS(texture, NULL, "GB WR");
}

TEST(a_resized_texture_is_sampled_to_its_new_last_level, DRAWING) {
    lum_texture texture = TEXTURE(.size = {1, 1}, .data = texels_of("R"));
    const char *coarsest = "textureLod(image, uv, 9.0)";
    EXPECT_PICTURE(sample(texture, LUM_TYPE_SAMPLER_2D, coarsest, 1, 1), "R");
    OK(lum_texture_resize(texture, (lum_size){4, 1}, 2, texels_of("GGGG")));
    OK(lum_texture_write(texture, REGION(.level = 2), texels_of("B")));
    EXPECT_PICTURE(sample(texture, LUM_TYPE_SAMPLER_2D, coarsest, 1, 1), "B");
}

TEST(a_resize_that_fails_changes_nothing, TEXTURES) {
    lum_texture texture = make_image("RG");
    lum_data none = {0};
    REFUSED(lum_texture_resize(texture, (lum_size){4, 4}, 0, texels_of("B")), RANGE, "image|64|4");
    REFUSED(lum_texture_resize(texture, (lum_size){limits()->texture_size + 1, 1}, 0, none), LIMIT,
            "");
    REFUSED(lum_texture_resize(texture, (lum_size){4, 4}, 3, none), RANGE, "mipmaps");
    REFUSED(lum_texture_resize(texture, (lum_size){0}, 0, none), ARGUMENT, "width");
    expect_size(lum_texture_size(texture, 0), (lum_size){2, 1, 1, 1});
    EXPECT_TEXELS(texture, NULL, "RG");
}

TEST(a_descriptor_that_makes_no_texture_is_refused, TEXTURES) {
    NO_HANDLE(lum_texture_create(context, NULL), ARGUMENT, "lum_texture_create|width");
    NO_HANDLE(TRY_TEXTURE(.label = "skin", .size = {4}), ARGUMENT, "skin|height");
    NO_HANDLE(TRY_TEXTURE(.dimension = LUM_DIM_3D, .size = {4, 4}), ARGUMENT, "depth");
    NO_HANDLE(TRY_TEXTURE(.dimension = LUM_DIM_1D_ARRAY, .size = {4}), ARGUMENT, "layers");
    NO_HANDLE(TRY_TEXTURE(.dimension = LUM_DIM_COUNT, .size = {4, 4}), ARGUMENT, "dimension");
    NO_HANDLE(TRY_TEXTURE(.format = LUM_FORMAT_COUNT, .size = {4, 4}), ARGUMENT, "format");
    NO_HANDLE(TRY_TEXTURE(.size = {4, 4}, .usage = LUM_USAGE_INDIRECT), ARGUMENT, "usage");
    NO_HANDLE(TRY_TEXTURE(.size = {4, 4}, .mipmaps = 3), RANGE, "2|3");
    NO_HANDLE(
        TRY_TEXTURE(.dimension = LUM_DIM_3D, .format = LUM_FORMAT_DEPTH32F, .size = {1, 1, 1}),
        UNSUPPORTED, "depth");
    NO_HANDLE(TRY_TEXTURE(.format = LUM_FORMAT_R8UI, .size = {2, 2}, .mipmaps = 1), UNSUPPORTED,
              "manual_mipmaps");
    lum_data texel = texels_of("R");
    NO_HANDLE(TRY_TEXTURE(.size = {1, 1}, .data = texel, .levels = &texel, .level_count = 1),
              ARGUMENT, "both");
    NO_HANDLE(TRY_TEXTURE(.size = {2, 1}, .mipmaps = 1, .levels = &texel, .level_count = 1),
              ARGUMENT, "2 levels");
    NO_HANDLE(TRY_TEXTURE(.size = {1, 1}, .level_count = 1), ARGUMENT, "null");
}

TEST(a_size_past_a_limit_is_refused, TEXTURES) {
    const lum_limits *most = limits();
    NO_HANDLE(TRY_TEXTURE(.size = {1, most->texture_size + 1}), LIMIT,
              text("%u", most->texture_size));
    NO_HANDLE(TRY_TEXTURE(.size = {UINT32_MAX, UINT32_MAX}), LIMIT, "");
    NO_HANDLE(TRY_TEXTURE(.dimension = LUM_DIM_3D, .size = {1, 1, most->texture_size_3d + 1}),
              LIMIT, "");
    NO_HANDLE(TRY_TEXTURE(.dimension = LUM_DIM_CUBE, .size = {most->texture_size_cube + 1}), LIMIT,
              "");
    NO_HANDLE(
        TRY_TEXTURE(.dimension = LUM_DIM_1D_ARRAY, .size = {1, .layers = most->texture_layers + 1}),
        LIMIT, "layers");
    NO_HANDLE(
        TRY_TEXTURE(.dimension = LUM_DIM_2D_ARRAY, .format = LUM_FORMAT_RGBA32F,
                    .size = {most->texture_size, most->texture_size, 1, most->texture_layers}),
        LIMIT, "bytes");
}

TEST(a_size_at_a_limit_works, TEXTURES) {
    uint32_t side = limits()->texture_size;
    uint32_t layers = limits()->texture_layers;
    lum_data texels = noise(4 * (size_t)side, 1);
    EXPECT_BYTES(TEXTURE(.size = {1, side}, .data = texels), NULL, texels);
    texels = noise(4 * (size_t)layers, 2);
    EXPECT_BYTES(TEXTURE(.dimension = LUM_DIM_2D_ARRAY, .size = {1, 1, 1, layers}, .data = texels),
                 NULL, texels);
}

TEST(a_size_or_offset_of_another_dimension_is_refused, TEXTURES) {
    NO_HANDLE(TRY_TEXTURE(.dimension = LUM_DIM_1D, .size = {4, 4}), TYPE, "1D|height");
    NO_HANDLE(TRY_TEXTURE(.size = {4, 4, 4}), TYPE, "2D|depth");
    NO_HANDLE(TRY_TEXTURE(.dimension = LUM_DIM_3D, .size = {4, 4, 4, 4}), TYPE, "3D|layers");
    NO_HANDLE(TRY_TEXTURE(.dimension = LUM_DIM_CUBE, .size = {4, 2}), TYPE, "square");
    lum_texture texture = make_image("R");
    REFUSED(lum_texture_write(texture, REGION(.offset = {.z = 1}), texels_of("G")), TYPE, "image");
    REFUSED(lum_texture_clear(texture, REGION(.offset = {.layer = 1}), texels_of("G")), TYPE, "");
    EXPECT_TEXELS(texture, NULL, "R");
}

TEST(a_region_outside_the_texture_is_refused, TEXTURES) {
    static const lum_region regions[] = {
        {.offset = {2}}, {.offset = {1}, .size = {2}},          {.offset = {0, 2}},
        {.level = 1},    {.offset = {1}, .size = {UINT32_MAX}}, {.size = {1, 3}},
        {.level = 32},   {.offset = {UINT32_MAX}, .size = {2}},
    };
    lum_texture texture = make_image("RG BW");
    uint8_t texels[64] = {0};
    for (size_t i = 0; i < LUM_COUNT(regions); i++) {
        REFUSED(lum_texture_write(texture, &regions[i], LUM_DATA(texels)), RANGE, "image");
        REFUSED(lum_texture_clear(texture, &regions[i], LUM_DATA(texels)), RANGE, "image");
        REFUSED(lum_texture_read(texture, &regions[i], LUM_OUT(texels)), RANGE, "image");
    }
    NO_VALUE(lum_texture_size(texture, 1).width, RANGE, "level");
    EXPECT_TEXELS(texture, NULL, "RG BW");
}

TEST(texels_of_another_encoding_are_refused, TEXTURES) {
    lum_texture texture = make_image("R");
    float floats[4] = {0};
    struct {
        uint8_t r, g, b;
    } triples[2] = {{0}};
    REFUSED(lum_texture_write(texture, NULL, LUM_DATA(floats)), TYPE, "uint8_t|rgba8|float");
    REFUSED(lum_texture_clear(texture, NULL, ARRAY(int8_t, 0, 0, 0, 0)), TYPE, "int8_t");
    REFUSED(lum_texture_read(texture, NULL, LUM_OUT(floats)), TYPE, "float");
    REFUSED(lum_texture_write(texture, NULL, LUM_DATA(triples)), TYPE, "4|3");
    REFUSED(lum_texture_write(texture, NULL, lum_bytes(NULL, 4)), ARGUMENT, "null");
    REFUSED(lum_texture_write(texture, NULL, LUM_ITEMS(floats, SIZE_MAX / 2)), RANGE, "overflow");
    EXPECT_TEXELS(texture, NULL, "R");
}
