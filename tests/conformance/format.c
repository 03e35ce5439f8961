/* Every uncompressed format: written, read, cleared, sampled and drawn to. */
#include "harness/expect.h"

#include <math.h>
#include <string.h>

enum { FIRST_COLOR = LUM_FORMAT_R8, FIRST_DEPTH = LUM_FORMAT_DEPTH16, END = LUM_FORMAT_BC1 };

/* Odd, so that rows of small texels are not aligned. */
enum { SIDE = 3, TEXELS = SIDE * SIDE };

static const lum_format_info *describe(lum_format format) {
    subject("%s", lum_format_describe(format)->name);
    return lum_format_describe(format);
}

static rgba example_value(lum_format format, uint32_t index) {
    const lum_format_info *info = lum_format_describe(format);
    rgba value = {{0}};
    for (uint32_t i = 0; i < 4; i++) {
        value.at[i] = scalar_example(info->scalar, info->encoding, 4 * index + i);
    }
    if (lum_format_aspects(format) != LUM_ASPECT_COLOR) {
        value.at[0] = scalar_example(LUM_SCALAR_U16, LUM_ENCODING_UNORM, index);
        value.at[1] = scalar_example(LUM_SCALAR_U8, LUM_ENCODING_UINT, index + 1);
    }
    return value;
}

static lum_data example_texels(lum_format format, uint32_t first, uint32_t count) {
    size_t size = lum_format_describe(format)->size;
    char *texels = scratch(size * count);
    for (uint32_t i = 0; i < count; i++) {
        texel_encode(format, example_value(format, first + i), texels + i * size);
    }
    return lum_bytes(texels, size * count);
}

static rgba texel_at(lum_format format, lum_data texels, size_t index) {
    return texel_decode(format,
                        (const char *)texels.bytes + index * lum_format_describe(format)->size);
}

/* As the format would store it. */
static rgba rounded(lum_format format, rgba value) {
    char texel[LARGEST_TEXEL];
    texel_encode(format, value, texel);
    return texel_decode(format, texel);
}

static void expect_steps(lum_format format, rgba got, rgba wanted, double steps) {
    for (int i = 0; i < 4; i++) {
        bool scales = lum_format_describe(format)->encoding == LUM_ENCODING_FLOAT;
        double step = texel_step(format, i) * (scales ? fmax(1, fabs(wanted.at[i])) : 1);
        if (fabs(got.at[i] - wanted.at[i]) <= steps * step) {
            got.at[i] = wanted.at[i];
        }
    }
    expect_near(got, wanted, 0);
}

/* Exact, but for the formats that a device may keep as floats. */
static void expect_stored(lum_format format, lum_data got, lum_data wanted) {
    const lum_format_info *info = lum_format_describe(format);
    bool normalized = info->encoding == LUM_ENCODING_UNORM || info->encoding == LUM_ENCODING_SNORM;
    if (normalized && lum_scalar_size(info->scalar) == 4 && info->kind != LUM_FORMAT_KIND_PACKED) {
        for (size_t i = 0; i < wanted.size / info->size; i++) {
            expect_steps(format, texel_at(format, got, i), texel_at(format, wanted, i), 1);
        }
    } else {
        expect_same_bytes(got, wanted);
    }
}

static lum_scalar shader_scalar(lum_format format) {
    switch (lum_format_describe(format)->encoding) {
    case LUM_ENCODING_SINT:
        return LUM_SCALAR_I32;
    case LUM_ENCODING_UINT:
        return LUM_SCALAR_U32;
    default:
        return LUM_SCALAR_F32;
    }
}

TEST_EACH(texels_come_back_from_exact_heap_memory_as_they_were_written, TEXTURES, FIRST_COLOR,
          END) {
    lum_format format = (lum_format)item;
    size_t size = describe(format)->size;
    if (!has_format(format, LUM_DIM_2D, 0)) {
        return;
    }
    lum_texture texture = TEXTURE(.format = format, .size = {SIDE, SIDE});
    ck_assert_int_eq(lum_texture_format(texture), format);
    EXPECT_BYTES(texture, NULL, lum_bytes(scratch(size * TEXELS), size * TEXELS));

    lum_data texels = example_texels(format, 0, TEXELS);
    OK(lum_texture_write(texture, NULL, texels));
    expect_stored(format, read_region(texture, NULL), texels);

    char *changed = scratch(texels.size);
    memcpy(changed, texels.bytes, texels.size);
    lum_data column = example_texels(format, TEXELS, 2);
    memcpy(changed + 5 * size, column.bytes, size);
    memcpy(changed + 8 * size, (const char *)column.bytes + size, size);
    OK(lum_texture_write(texture, REGION(.offset = {2, 1}), column));
    expect_stored(format, read_region(texture, REGION(.offset = {2, 1})), column);

    lum_data fill = example_texels(format, TEXELS + 2, 1);
    memcpy(changed, fill.bytes, size);
    memcpy(changed + size, fill.bytes, size);
    OK(lum_texture_clear(texture, REGION(.size = {2, 1}), fill));
    lum_texture copy = TEXTURE(.format = format, .size = {SIDE, SIDE});
    OK(COPY_TEXTURE(texture, copy));
    expect_stored(format, read_region(copy, NULL), lum_bytes(changed, texels.size));

    REFUSED(lum_texture_write(texture, NULL, lum_bytes(texels.bytes, texels.size - 1)), RANGE, "");
    REFUSED(lum_texture_read(texture, NULL, lum_out_bytes(changed, texels.size - 1)), RANGE, "");
    expect_stored(format, read_region(texture, NULL), lum_bytes(changed, texels.size));
}

TEST_EACH(a_shader_samples_the_numbers_that_texels_stand_for, DRAWING, FIRST_COLOR, END) {
    lum_format format = (lum_format)item;
    bool srgb = describe(format)->encoding == LUM_ENCODING_SRGB;
    if (!has_format(format, LUM_DIM_2D, 0)) {
        return;
    }
    lum_data texels = example_texels(format, 0, TEXELS);
    lum_texture texture =
        TEXTURE(.format = format, .size = {SIDE, SIDE}, .data = texels,
                .sampler = {.min_filter = LUM_FILTER_NEAREST, .mag_filter = LUM_FILTER_NEAREST});
    lum_type type = texture_type(LUM_TYPE_KIND_SAMPLER, shader_scalar(format), LUM_DIM_2D);
    lum_texture seen = color_of(sample(texture, type, "texture(image, uv)", SIDE, SIDE));
    lum_data got = read_region(seen, NULL);
    for (size_t i = 0; i < TEXELS; i++) {
        rgba wanted = texel_at(format, texels, i);
        for (int channel = 0; srgb && channel < 3; channel++) {
            wanted.at[channel] = srgb_to_linear(wanted.at[channel]);
        }
        if (item >= FIRST_DEPTH) {
            wanted.at[1] = 0;
        }
        expect_steps(format, texel_at(lum_texture_format(seen), got, i), wanted, srgb ? 1 : 2);
    }
}

TEST_EACH(a_pipeline_clears_a_color_slot, FRAMEBUFFERS, FIRST_COLOR, FIRST_DEPTH) {
    lum_format format = (lum_format)item;
    lum_encoding encoding = describe(format)->encoding;
    if (!has_format(format, LUM_DIM_2D, LUM_SUPPORT_RENDER)) {
        return;
    }
    static const float colors[][4] = {
        [LUM_ENCODING_UNORM] = {0.25F, 1.5F, 0.625F, 0.75F},
        [LUM_ENCODING_SNORM] = {-0.25F, 0.375F, 1.5F, -0.75F},
        [LUM_ENCODING_UINT] = {200.75F, 3, 77, 9},
        [LUM_ENCODING_SINT] = {-100.75F, 3, 77, -9},
        [LUM_ENCODING_FLOAT] = {2.5F, 0.125F, 40, -0.75F},
        [LUM_ENCODING_SRGB] = {0.25F, 1, 0.625F, 0.75F},
    };
    lum_pipeline_desc desc = {0};
    rgba wanted;
    for (int i = 0; i < 4; i++) {
        desc.clear_color[i] = colors[encoding][i];
        wanted.at[i] =
            format_is_integer(format) ? truncf(colors[encoding][i]) : colors[encoding][i];
    }
    lum_framebuffer target = make_target(format, SIDE, SIDE);
    OK(clear_target(target, &desc));
    lum_data got = read_region(color_of(target), NULL);
    for (size_t i = 0; i < TEXELS; i++) {
        expect_steps(format, texel_at(format, got, i), rounded(format, wanted), 1.01);
    }
}

TEST_EACH(a_pipeline_clears_a_depth_slot, FRAMEBUFFERS, FIRST_DEPTH, END) {
    lum_format format = (lum_format)item;
    bool stencil = describe(format)->kind == LUM_FORMAT_KIND_DEPTH_STENCIL;
    if (has_format(format, LUM_DIM_2D, LUM_SUPPORT_RENDER)) {
        lum_framebuffer target = FRAMEBUFFER(.size = {SIDE, SIDE}, .depth = {format});
        OK(clear_target(target, PIPELINE(.clear_depth = 0.375F, .clear_stencil = 201)));
        EXPECT_DEPTH_STENCIL(target, 2, 1, 0.375, stencil ? 201 : 0);
    }
}

TEST_EACH(a_shader_draws_into_a_color_slot, DRAWING, FIRST_COLOR, FIRST_DEPTH) {
    lum_format format = (lum_format)item;
    describe(format);
    if (!has_format(format, LUM_DIM_2D, LUM_SUPPORT_RENDER)) {
        return;
    }
    lum_scalar scalar = shader_scalar(format);
    lum_type type = LUM_TYPE_VEC4;
    lum_format wide = LUM_FORMAT_RGBA32F;
    if (scalar != LUM_SCALAR_F32) {
        type = scalar == LUM_SCALAR_I32 ? LUM_TYPE_IVEC4 : LUM_TYPE_UVEC4;
        wide = scalar == LUM_SCALAR_I32 ? LUM_FORMAT_RGBA32I : LUM_FORMAT_RGBA32UI;
    }
    const char *name = lum_type_describe(type)->name;
    const char *fragment =
        text("uniform %s color; out %s result; void main() { result = color; }", name, name);
    rgba value = example_value(format, 0);
    uint32_t color[4];
    texel_encode(wide, value, color);

    lum_framebuffer target = make_target(format, SIDE, SIDE);
    lum_tess quad = make_quad();
    gates open = open_gates(target, KEEP_ALL, shared_program(cover_stage, fragment),
                            STATE(.scissor = {1, 2, 1, 1}));
    set_data(open.shading, "color", type, LUM_DATA(color));
    lum_render_draw(open.render, quad);
    OK(close_gates(open));
    lum_data got = read_region(color_of(target), NULL);
    for (size_t i = 0; i < TEXELS; i++) {
        rgba wanted = rounded(format, i == 7 ? value : (rgba){{0}});
        expect_steps(format, texel_at(format, got, i), wanted, i == 7 ? 1.01 : 0);
    }
}

TEST_EACH(a_depth_slot_tests_and_keeps_depth, DRAWING, FIRST_DEPTH, END) {
    lum_format format = (lum_format)item;
    bool stencil = describe(format)->kind == LUM_FORMAT_KIND_DEPTH_STENCIL;
    if (!has_format(format, LUM_DIM_2D, LUM_SUPPORT_RENDER)) {
        return;
    }
    lum_framebuffer target =
        FRAMEBUFFER(.size = {3, 1}, .color = {{LUM_FORMAT_RGBA8}}, .depth = {format});
    gates open = open_gates(target, NULL, brush_program(),
                            STATE(.stencil = {.reference = 7, .pass = LUM_STENCIL_REPLACE}));
    BRUSH(open, RED, {0, 0, 1, 1}, 0.25F);
    BRUSH(open, GREEN, {0, 0, 2, 1}, 0.5F);
    OK(close_gates(open));
    EXPECT_PICTURE(target, "RG.");
    EXPECT_DEPTH_STENCIL(target, 0, 0, 0.25, stencil ? 7 : 0);
    EXPECT_DEPTH_STENCIL(target, 2, 0, 1, 0);
}

TEST_EACH(generated_mipmaps_average_the_base, TEXTURES, FIRST_COLOR, FIRST_DEPTH) {
    lum_format format = (lum_format)item;
    const lum_format_info *info = describe(format);
    if (!has_format(format, LUM_DIM_2D, LUM_SUPPORT_GENERATE_MIPMAPS)) {
        ck_assert(format != LUM_FORMAT_RGBA8 || !lum_context_has(context, DRAWING));
        return;
    }
    rgba bright = {{1, 0.5, 0.25, 1}};
    char *texels = scratch(4 * (size_t)info->size);
    for (size_t i = 0; i < 4; i += 3) {
        texel_encode(format, bright, texels + i * info->size);
    }
    lum_texture texture = TEXTURE(.format = format, .size = {2, 2}, .mipmaps = 1,
                                  .data = lum_bytes(texels, 4 * (size_t)info->size));
    rgba wanted = texel_decode(format, texels);
    for (int i = 0; i < 4; i++) {
        bool light = info->encoding == LUM_ENCODING_SRGB && i < 3;
        wanted.at[i] = light ? linear_to_srgb(srgb_to_linear(wanted.at[i]) / 2) : wanted.at[i] / 2;
    }
    expect_steps(format, texel_at(format, read_region(texture, REGION(.level = 1)), 0),
                 rounded(format, wanted), 2);
}

TEST_EACH(a_format_works_in_every_dimension_that_claims_it, TEXTURES, FIRST_COLOR,
          LUM_FORMAT_COUNT) {
    lum_format format = (lum_format)item;
    for (lum_dimension dimension = 0; dimension < LUM_DIM_COUNT; dimension++) {
        subject("%s in dimension %d", lum_format_describe(format)->name, (int)dimension);
        if (!has_format(format, dimension, 0)) {
            continue;
        }
        lum_size size = size_in(dimension, SIDE, SIDE, 2);
        uint32_t layers = size.depth * size.layers;
        size_t bytes = (size_t)lum_format_bytes(format, size.width, size.height, layers);
        lum_data texels =
            item < END ? example_texels(format, 0, SIDE * size.height * layers) : noise(bytes, 1);
        lum_texture texture =
            TEXTURE(.dimension = dimension, .format = format, .size = size, .data = texels);
        lum_data got = read_region(texture, NULL);
        item < END ? expect_stored(format, got, texels) : expect_same_bytes(got, texels);
    }
}

TEST_EACH(a_format_that_renders_is_blitted_and_resolved, FRAMEBUFFERS | BLIT, FIRST_COLOR, END) {
    lum_format format = (lum_format)item;
    describe(format);
    if (!has_format(format, LUM_DIM_2D, LUM_SUPPORT_RENDER)) {
        return;
    }
    lum_framebuffer_desc desc = {.size = {1, 1}};
    (item < FIRST_DEPTH ? &desc.color[0] : &desc.depth)->format = format;
    lum_framebuffer from = own_framebuffer(lum_framebuffer_create(context, &desc));
    desc.size.width = 2;
    lum_framebuffer to = own_framebuffer(lum_framebuffer_create(context, &desc));
    lum_texture source = item < FIRST_DEPTH ? color_of(from) : lum_framebuffer_depth(from);
    lum_texture target = item < FIRST_DEPTH ? color_of(to) : lum_framebuffer_depth(to);
    const lum_pipeline_desc *clear =
        PIPELINE(.clear_color = {1, 0, 1, 1}, .clear_depth = 0.25F, .clear_stencil = 77);
    OK(lum_texture_write(source, NULL, example_texels(format, 0, 1)));
    OK(BLIT_FRAMEBUFFER(from, to, .aspects = lum_format_aspects(format)));
    expect_steps(format, read_texel(target, 1, 0), rounded(format, example_value(format, 0)), 1);

    if (has_format(format, LUM_DIM_2D, LUM_SUPPORT_MULTISAMPLE)) {
        *(item < FIRST_DEPTH ? &desc.color[0] : &desc.depth) = (lum_slot_desc){.texture = target};
        desc.samples = 4;
        OK(clear_target(from, clear));
        OK(clear_target(own_framebuffer(lum_framebuffer_create(context, &desc)), clear));
        expect_steps(format, read_texel(target, 1, 0), read_texel(source, 0, 0), 1);
    }
}

TEST_EACH(a_compute_program_copies_an_image, COMPUTE | STORAGE, FIRST_COLOR, FIRST_DEPTH) {
    lum_format format = (lum_format)item;
    const char *qualifier = describe(format)->name;
    if (!has_format(format, LUM_DIM_2D, LUM_SUPPORT_STORAGE)) {
        return;
    }
    qualifier = format == LUM_FORMAT_R11G11B10F ? "r11f_g11f_b10f" : qualifier;
    qualifier = format == LUM_FORMAT_RGB10A2 ? "rgb10_a2" : qualifier;
    lum_type type = texture_type(LUM_TYPE_KIND_IMAGE, shader_scalar(format), LUM_DIM_2D);
    const char *stage = text("#version 430\nlayout(local_size_x = 1) in;\n"
                             "layout(%s) uniform %s image;\n"
                             "void main() {\n"
                             "    imageStore(image, ivec2(1, 0), imageLoad(image, ivec2(0)));\n"
                             "}",
                             qualifier, lum_type_describe(type)->name);
    lum_data texels = example_texels(format, 0, 2);
    lum_texture texture =
        TEXTURE(.format = format, .size = {2, 1}, .data = texels, .usage = LUM_USAGE_STORAGE);
    lum_compute compute = lum_compute_begin(context, PROGRAM(.sources.compute = {stage}));
    set_image((gates){compute.pipeline, compute.shading}, "image", type, texture, 0);
    lum_compute_dispatch(compute, 1, 1, 1);
    OK(lum_compute_end(compute));
    expect_steps(format, read_texel(texture, 1, 0), texel_at(format, texels, 0), 1);
}

static void expect_round_trip(lum_format format, uint32_t width, lum_data given, lum_data wanted) {
    describe(format);
    if (has_format(format, LUM_DIM_2D, 0)) {
        EXPECT_BYTES(TEXTURE(.format = format, .size = {width, 1}, .data = given), NULL, wanted);
    }
}

TEST(the_odd_values_of_a_color_format_come_back_bit_for_bit, TEXTURES) {
    require_exact(); /* OpenGL may flush denormals, and store -128 as -127 */
    lum_data lowest = ARRAY(int8_t, -128, -127);
    lum_data halves = ARRAY(uint16_t, 0x0001, 0x8000, 0x7c00, 0x7bff);
    lum_data floats = ARRAY(float, 1e-42F, -0.0F, INFINITY, NAN);
    expect_round_trip(LUM_FORMAT_R8_SNORM, 2, lowest, lowest);
    expect_round_trip(LUM_FORMAT_R16F, 4, halves, halves);
    expect_round_trip(LUM_FORMAT_R32F, 4, floats, floats);
}

TEST(written_depth_is_clamped_and_its_spare_bits_are_dropped, TEXTURES) {
    expect_round_trip(LUM_FORMAT_DEPTH32F, 4, ARRAY(float, -1, 0.5F, 2, NAN),
                      ARRAY(float, 0, 0.5F, 1, 0));
    expect_round_trip(LUM_FORMAT_DEPTH24, 2, ARRAY(uint32_t, 0xff, UINT32_MAX),
                      ARRAY(uint32_t, 0, 0xffffff00));
    /* The bits of 2.0 and 1.0. */
    uint32_t given[] = {0x40000000, 0xabcdef12};
    uint32_t wanted[] = {0x3f800000, 0x12};
    expect_round_trip(LUM_FORMAT_DEPTH32F_STENCIL8, 1, lum_bytes(given, 8), lum_bytes(wanted, 8));
}

TEST(a_format_without_alpha_reads_and_blends_as_opaque, DRAWING) {
    lum_framebuffer target = make_target(LUM_FORMAT_RGB8, 1, 1);
    const char *expression = "texture(image, uv)";
    EXPECT_PICTURE(sample(color_of(target), LUM_TYPE_SAMPLER_2D, expression, 1, 1), ".");
    OK(clear_target(target, PIPELINE(.clear_color = {1, 0, 0, 0})));
    EXPECT_PICTURE(sample(color_of(target), LUM_TYPE_SAMPLER_2D, expression, 1, 1), "R");
    PAINT(target, NULL, {0, 1, 0, 0});
    EXPECT_PICTURE(sample(color_of(target), LUM_TYPE_SAMPLER_2D, expression, 1, 1), "G");
    PAINT(target,
          STATE(.blend = {.src = LUM_FACTOR_DST_ALPHA, .dst = LUM_FACTOR_ONE_MINUS_DST_ALPHA}),
          {0, 0, 1, 0});
    EXPECT_PICTURE(target, "B");
}

TEST(the_ends_of_32_bit_normalized_ranges_are_exact, TEXTURES) {
    if (has_format(LUM_FORMAT_RG32, LUM_DIM_2D, 0)) {
        lum_data ends = ARRAY(uint32_t, 0, UINT32_MAX);
        EXPECT_BYTES(TEXTURE(.format = LUM_FORMAT_RG32, .size = {1, 1}, .data = ends), NULL, ends);
    }
    if (has_format(LUM_FORMAT_RGB32_SNORM, LUM_DIM_2D, 0)) {
        lum_data ends = ARRAY(int32_t, -INT32_MAX, 0, INT32_MAX);
        EXPECT_BYTES(TEXTURE(.format = LUM_FORMAT_RGB32_SNORM, .size = {1, 1}, .data = ends), NULL,
                     ends);
    }
}

TEST(a_format_describes_itself_and_unknown_ones_are_empty, NOTHING) {
    ck_assert_uint_eq(lum_format_bytes(LUM_FORMAT_RGB8, 3, 3, 2), 54);
    ck_assert_uint_eq(lum_format_bytes(LUM_FORMAT_BC1, 5, 4, 1), 16);
    ck_assert_uint_eq(lum_format_describe(LUM_FORMAT_R11G11B10F)->size, 4);
    ck_assert_uint_eq(lum_format_describe(LUM_FORMAT_DEPTH32F_STENCIL8)->size, 8);
    ck_assert_uint_eq(lum_format_aspects(LUM_FORMAT_DEPTH32F_STENCIL8),
                      LUM_ASPECT_DEPTH | LUM_ASPECT_STENCIL);
    ck_assert_uint_eq(lum_format_describe(LUM_FORMAT_COUNT)->size, 0);
}
