/* Compressed formats, with blocks that are put together here from the formats' definitions. */
#include "harness/expect.h"

typedef struct block {
    uint8_t bytes[16];
    uint32_t bits;
    rgba colors[2]; /* of most texels, and of those for which is_marked() holds */
} block;

/* The second texel of the bottom row, and the top row. */
static bool is_marked(uint32_t texel) {
    return texel == 1 || texel >= 12;
}

/* Lowest bit first. */
static void put(block *to, uint32_t value, uint32_t bits) {
    for (uint32_t i = 0; i < bits; i++, to->bits++) {
        to->bytes[to->bits / 8] |= (uint8_t)((value >> i & 1) << to->bits % 8);
    }
}

static void put_all(block *to, lum_data values, uint32_t bits) {
    for (size_t i = 0; i < values.size / sizeof(uint32_t); i++) {
        put(to, ((const uint32_t *)values.bytes)[i], bits);
    }
}
#define PUT(to, bits, ...) put_all(to, ARRAY(uint32_t, __VA_ARGS__), bits)

static void put_indices(block *to, uint32_t marked, uint32_t first_bits, uint32_t bits) {
    for (uint32_t texel = 0; texel < 16; texel++) {
        put(to, is_marked(texel) ? marked : 0, texel ? bits : first_bits);
    }
}

static void put_channel(block *to, uint32_t most, uint32_t marked) {
    PUT(to, 8, most, marked);
    put_indices(to, 1, 3, 3);
}

static block s3tc_block(lum_format format) {
    block made = {.colors = {{{1, 0, 0, 1}}, {{0, 0, 16.0 / 31, 1}}}};
    if (format >= LUM_FORMAT_BC3) {
        put_channel(&made, 255, 51);
    } else if (format >= LUM_FORMAT_BC2) {
        for (uint32_t texel = 0; texel < 16; texel++) {
            put(&made, is_marked(texel) ? 3 : 15, 4);
        }
    }
    made.colors[1].at[3] = made.bits ? 0.2 : 1;
    PUT(&made, 16, 31U << 11, 16);
    put_indices(&made, 1, 2, 2);
    return made;
}

static block rgtc_block(const lum_format_info *info) {
    bool snorm = info->encoding == LUM_ENCODING_SNORM;
    block made = {.colors = {{{1, 0, 0, 1}}, {{snorm ? -1 : 0, info->channels == 2, 0, 1}}}};
    put_channel(&made, snorm ? 127 : 255, snorm ? 256 - 127 : 0);
    if (info->channels == 2) {
        put_channel(&made, 0, snorm ? 127 : 255);
    }
    return made;
}

/* The modes with one pair of plain endpoints. */
static block bptc_block(lum_format format) {
    block made = {.colors = {{{1, 0, 0, 1}}, {{0, 0, 1, 1}}}};
    if (format >= LUM_FORMAT_BC7) {
        PUT(&made, 7, 1U << 6, 127, 0, 0, 0, 0, 64, 127, 127);
        PUT(&made, 1, 1, 1);
        made.colors[1].at[2] = 129.0 / 255;
    } else {
        uint32_t one = format == LUM_FORMAT_BC6H_UFLOAT ? 495 : 247;
        put(&made, 3, 5);
        PUT(&made, 10, one, 0, 0, 0, 0, one);
    }
    put_indices(&made, 15, 3, 4);
    return made;
}

static block etc_block(lum_format format, const lum_format_info *info) {
    block made = {.colors = {{{1, info->channels == 2, 0, 1}}}};
    bool color = format < LUM_FORMAT_EAC_R11;
    /* Channels of the highest base, with a positive step for every texel. */
    for (uint32_t i = color ? 8 : 0; i < info->size; i += 8) {
        uint32_t base = info->encoding == LUM_ENCODING_SNORM ? 127 : 255;
        PUT(&made, 8, base, 0x10, 0x92, 0x49, 0x24, 0x92, 0x49, 0x24);
    }
    if (color) {
        /* The differential mode, with the step +2 for every texel. */
        PUT(&made, 8, 31 << 3, 0, 16 << 3, 2, 0, 0, 0, 0);
        made.colors[0] = (rgba){{1, 2.0 / 255, 134.0 / 255, 1}};
    }
    made.colors[1] = made.colors[0];
    return made;
}

/* A block of one colour with no extent. */
static block astc_block(void) {
    block made = {.colors = {{{1, 0, 128.0 / 255, 1}}, {{1, 0, 128.0 / 255, 1}}}};
    PUT(&made, 16, 0xfdfc, 0xffff, 0xffff, 0xffff, 0xffff, 0, 0x8080, 0xffff);
    return made;
}

static block block_of(lum_format format) {
    const lum_format_info *info = lum_format_describe(format);
    if (format < LUM_FORMAT_BC6H_UFLOAT) {
        return format < LUM_FORMAT_BC4 ? s3tc_block(format) : rgtc_block(info);
    }
    if (format < LUM_FORMAT_ASTC_4X4) {
        return format < LUM_FORMAT_ETC2_RGB8 ? bptc_block(format) : etc_block(format, info);
    }
    return astc_block();
}

TEST_EACH(a_shader_sees_what_a_block_encodes, DRAWING, LUM_FORMAT_BC1, LUM_FORMAT_COUNT) {
    lum_format format = (lum_format)item;
    const lum_format_info *info = lum_format_describe(format);
    subject("%s", info->name);
    if (!has_format(format, LUM_DIM_2D, 0)) {
        return;
    }
    block made = block_of(format);
    ck_assert_uint_eq(made.bits, 8 * (size_t)info->size);
    lum_data bytes = lum_bytes(made.bytes, info->size);
    lum_texture texture = TEXTURE(.format = format, .data = bytes, .sampler = {NEAREST},
                                  .size = {info->block_width, info->block_height});
    EXPECT_BYTES(texture, NULL, bytes);
    lum_data seen = read_region(
        color_of(sample(texture, LUM_TYPE_SAMPLER_2D, "texture(image, uv)", 4, 4)), NULL);
    for (uint32_t texel = 0; texel < 16; texel++) {
        rgba wanted = made.colors[is_marked(texel)];
        for (int i = 0; info->encoding == LUM_ENCODING_SRGB && i < 3; i++) {
            wanted.at[i] = srgb_to_linear(wanted.at[i]);
        }
        expect_near(texel_decode(LUM_FORMAT_RGBA32F, (const float *)seen.bytes + (size_t)4 * texel),
                    wanted, 0.01);
    }
}

TEST_EACH(blocks_are_written_cleared_and_copied_at_every_level, TEXTURES, 0, 3) {
    static const lum_dimension dimensions[] = {LUM_DIM_2D, LUM_DIM_CUBE, LUM_DIM_2D_ARRAY};
    lum_dimension dimension = dimensions[item];
    lum_format format = LUM_FORMAT_BC4;
    if (!has_format(format, dimension, 0)) {
        return;
    }
    lum_texture_desc desc = {.dimension = dimension,
                             .format = format,
                             .mipmaps = LUM_ALL,
                             .size = size_in(dimension, 10, 10, 2),
                             .manual_mipmaps = true};
    lum_texture texture = own_texture(lum_texture_create(context, &desc));
    lum_texture copy = own_texture(lum_texture_create(context, &desc));
    for (uint32_t level = 0; level < 4; level++) {
        subject("level %u", level);
        uint32_t side = 10U >> level;
        size_t size = (size_t)lum_format_bytes(format, side, side, desc.size.layers);
        EXPECT_BYTES(texture, REGION(.level = level), lum_bytes(scratch(size), size));
        lum_data blocks = noise(size, level);
        OK(lum_texture_write(texture, REGION(.level = level), blocks));
        OK(COPY_TEXTURE(texture, copy, {.level = level}, .to_level = level));
        EXPECT_BYTES(copy, REGION(.level = level), blocks);
    }
    lum_region corner = {{8, 4, 0, desc.size.layers - 1}, {2, 4, 1, 1}};
    OK(lum_texture_clear(texture, &corner, noise(8, 7)));
    EXPECT_BYTES(texture, &corner, noise(8, 7));
    EXPECT_BYTES(texture, REGION(.size = {4, 4, 1, 1}), noise(8, 0));
}

TEST(a_region_must_lie_on_the_borders_of_blocks, TEXTURES) {
    if (has_format(LUM_FORMAT_BC4, LUM_DIM_2D, 0)) {
        lum_texture texture = TEXTURE(.format = LUM_FORMAT_BC4, .size = {8, 8});
        lum_data blocks = noise(32, 1);
        REFUSED(lum_texture_write(texture, REGION(.offset = {2}), blocks), RANGE, "blocks of 4");
        REFUSED(lum_texture_write(texture, REGION(.size = {4, 3}), blocks), RANGE, "blocks of 4");
        REFUSED(lum_texture_write(texture, NULL, noise(31, 1)), RANGE, "32|31");
        NO_HANDLE(TRY_FRAMEBUFFER(.color = {{.texture = texture}}), UNSUPPORTED, "bc4");
    }
}
