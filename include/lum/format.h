/* Pixel formats and texture dimensions. */
#ifndef LUM_FORMAT_H
#define LUM_FORMAT_H

#include <lum/data.h>

LUM_BEGIN_DECLS

typedef enum lum_dimension {
    LUM_DIM_2D,
    LUM_DIM_1D,
    LUM_DIM_3D,
    LUM_DIM_CUBE,
    LUM_DIM_1D_ARRAY,
    LUM_DIM_2D_ARRAY,
    LUM_DIM_COUNT
} lum_dimension;

/* What stored numbers mean. UINT needs a usampler and SINT an isampler; the rest read as floats. */
typedef enum lum_encoding {
    LUM_ENCODING_UNORM,
    LUM_ENCODING_SNORM,
    LUM_ENCODING_UINT,
    LUM_ENCODING_SINT,
    LUM_ENCODING_FLOAT,
    LUM_ENCODING_SRGB
} lum_encoding;

typedef enum lum_format_kind {
    LUM_FORMAT_KIND_COLOR,  /* one scalar for each channel */
    LUM_FORMAT_KIND_PACKED, /* colour in one uint32_t, red in the lowest bits */
    LUM_FORMAT_KIND_DEPTH,
    LUM_FORMAT_KIND_DEPTH_STENCIL,
    LUM_FORMAT_KIND_COMPRESSED
} lum_format_kind;

/* X(NAME, name, scalar, channels, encoding, bytes in a block, block width, block height, kind).
 * A name with no suffix is unsigned normalised, as in OpenGL: RGBA8 is the ordinary image format.
 * DEPTH24 and DEPTH24_STENCIL8 hold depth in the top 24 bits of a uint32_t, over the stencil or 0.
 * DEPTH32F_STENCIL8 is a float, then a uint32_t with the stencil in its low 8 bits. */
/* clang-format off */
#define LUM_FORMATS(X) \
    X(R8, r8, U8, 1, UNORM, 1, 1, 1, COLOR) \
    X(RG8, rg8, U8, 2, UNORM, 2, 1, 1, COLOR) \
    X(RGB8, rgb8, U8, 3, UNORM, 3, 1, 1, COLOR) \
    X(RGBA8, rgba8, U8, 4, UNORM, 4, 1, 1, COLOR) \
    X(R8_SNORM, r8_snorm, I8, 1, SNORM, 1, 1, 1, COLOR) \
    X(RG8_SNORM, rg8_snorm, I8, 2, SNORM, 2, 1, 1, COLOR) \
    X(RGB8_SNORM, rgb8_snorm, I8, 3, SNORM, 3, 1, 1, COLOR) \
    X(RGBA8_SNORM, rgba8_snorm, I8, 4, SNORM, 4, 1, 1, COLOR) \
    X(R8UI, r8ui, U8, 1, UINT, 1, 1, 1, COLOR) \
    X(RG8UI, rg8ui, U8, 2, UINT, 2, 1, 1, COLOR) \
    X(RGB8UI, rgb8ui, U8, 3, UINT, 3, 1, 1, COLOR) \
    X(RGBA8UI, rgba8ui, U8, 4, UINT, 4, 1, 1, COLOR) \
    X(R8I, r8i, I8, 1, SINT, 1, 1, 1, COLOR) \
    X(RG8I, rg8i, I8, 2, SINT, 2, 1, 1, COLOR) \
    X(RGB8I, rgb8i, I8, 3, SINT, 3, 1, 1, COLOR) \
    X(RGBA8I, rgba8i, I8, 4, SINT, 4, 1, 1, COLOR) \
    X(R16, r16, U16, 1, UNORM, 2, 1, 1, COLOR) \
    X(RG16, rg16, U16, 2, UNORM, 4, 1, 1, COLOR) \
    X(RGB16, rgb16, U16, 3, UNORM, 6, 1, 1, COLOR) \
    X(RGBA16, rgba16, U16, 4, UNORM, 8, 1, 1, COLOR) \
    X(R16_SNORM, r16_snorm, I16, 1, SNORM, 2, 1, 1, COLOR) \
    X(RG16_SNORM, rg16_snorm, I16, 2, SNORM, 4, 1, 1, COLOR) \
    X(RGB16_SNORM, rgb16_snorm, I16, 3, SNORM, 6, 1, 1, COLOR) \
    X(RGBA16_SNORM, rgba16_snorm, I16, 4, SNORM, 8, 1, 1, COLOR) \
    X(R16UI, r16ui, U16, 1, UINT, 2, 1, 1, COLOR) \
    X(RG16UI, rg16ui, U16, 2, UINT, 4, 1, 1, COLOR) \
    X(RGB16UI, rgb16ui, U16, 3, UINT, 6, 1, 1, COLOR) \
    X(RGBA16UI, rgba16ui, U16, 4, UINT, 8, 1, 1, COLOR) \
    X(R16I, r16i, I16, 1, SINT, 2, 1, 1, COLOR) \
    X(RG16I, rg16i, I16, 2, SINT, 4, 1, 1, COLOR) \
    X(RGB16I, rgb16i, I16, 3, SINT, 6, 1, 1, COLOR) \
    X(RGBA16I, rgba16i, I16, 4, SINT, 8, 1, 1, COLOR) \
    X(R16F, r16f, F16, 1, FLOAT, 2, 1, 1, COLOR) \
    X(RG16F, rg16f, F16, 2, FLOAT, 4, 1, 1, COLOR) \
    X(RGB16F, rgb16f, F16, 3, FLOAT, 6, 1, 1, COLOR) \
    X(RGBA16F, rgba16f, F16, 4, FLOAT, 8, 1, 1, COLOR) \
    X(R32, r32, U32, 1, UNORM, 4, 1, 1, COLOR) \
    X(RG32, rg32, U32, 2, UNORM, 8, 1, 1, COLOR) \
    X(RGB32, rgb32, U32, 3, UNORM, 12, 1, 1, COLOR) \
    X(RGBA32, rgba32, U32, 4, UNORM, 16, 1, 1, COLOR) \
    X(R32_SNORM, r32_snorm, I32, 1, SNORM, 4, 1, 1, COLOR) \
    X(RG32_SNORM, rg32_snorm, I32, 2, SNORM, 8, 1, 1, COLOR) \
    X(RGB32_SNORM, rgb32_snorm, I32, 3, SNORM, 12, 1, 1, COLOR) \
    X(RGBA32_SNORM, rgba32_snorm, I32, 4, SNORM, 16, 1, 1, COLOR) \
    X(R32UI, r32ui, U32, 1, UINT, 4, 1, 1, COLOR) \
    X(RG32UI, rg32ui, U32, 2, UINT, 8, 1, 1, COLOR) \
    X(RGB32UI, rgb32ui, U32, 3, UINT, 12, 1, 1, COLOR) \
    X(RGBA32UI, rgba32ui, U32, 4, UINT, 16, 1, 1, COLOR) \
    X(R32I, r32i, I32, 1, SINT, 4, 1, 1, COLOR) \
    X(RG32I, rg32i, I32, 2, SINT, 8, 1, 1, COLOR) \
    X(RGB32I, rgb32i, I32, 3, SINT, 12, 1, 1, COLOR) \
    X(RGBA32I, rgba32i, I32, 4, SINT, 16, 1, 1, COLOR) \
    X(R32F, r32f, F32, 1, FLOAT, 4, 1, 1, COLOR) \
    X(RG32F, rg32f, F32, 2, FLOAT, 8, 1, 1, COLOR) \
    X(RGB32F, rgb32f, F32, 3, FLOAT, 12, 1, 1, COLOR) \
    X(RGBA32F, rgba32f, F32, 4, FLOAT, 16, 1, 1, COLOR) \
    X(SRGB8, srgb8, U8, 3, SRGB, 3, 1, 1, COLOR) \
    X(SRGBA8, srgba8, U8, 4, SRGB, 4, 1, 1, COLOR) \
    X(R11G11B10F, r11g11b10f, U32, 3, FLOAT, 4, 1, 1, PACKED) \
    X(RGB10A2, rgb10a2, U32, 4, UNORM, 4, 1, 1, PACKED) \
    X(DEPTH16, depth16, U16, 1, UNORM, 2, 1, 1, DEPTH) \
    X(DEPTH24, depth24, U32, 1, UNORM, 4, 1, 1, DEPTH) \
    X(DEPTH32F, depth32f, F32, 1, FLOAT, 4, 1, 1, DEPTH) \
    X(DEPTH24_STENCIL8, depth24_stencil8, U32, 2, UNORM, 4, 1, 1, DEPTH_STENCIL) \
    X(DEPTH32F_STENCIL8, depth32f_stencil8, UNKNOWN, 2, FLOAT, 8, 1, 1, DEPTH_STENCIL) \
    X(BC1, bc1, U8, 4, UNORM, 8, 4, 4, COMPRESSED) \
    X(BC1_SRGB, bc1_srgb, U8, 4, SRGB, 8, 4, 4, COMPRESSED) \
    X(BC2, bc2, U8, 4, UNORM, 16, 4, 4, COMPRESSED) \
    X(BC2_SRGB, bc2_srgb, U8, 4, SRGB, 16, 4, 4, COMPRESSED) \
    X(BC3, bc3, U8, 4, UNORM, 16, 4, 4, COMPRESSED) \
    X(BC3_SRGB, bc3_srgb, U8, 4, SRGB, 16, 4, 4, COMPRESSED) \
    X(BC4, bc4, U8, 1, UNORM, 8, 4, 4, COMPRESSED) \
    X(BC4_SNORM, bc4_snorm, U8, 1, SNORM, 8, 4, 4, COMPRESSED) \
    X(BC5, bc5, U8, 2, UNORM, 16, 4, 4, COMPRESSED) \
    X(BC5_SNORM, bc5_snorm, U8, 2, SNORM, 16, 4, 4, COMPRESSED) \
    X(BC6H_UFLOAT, bc6h_ufloat, U8, 3, FLOAT, 16, 4, 4, COMPRESSED) \
    X(BC6H_SFLOAT, bc6h_sfloat, U8, 3, FLOAT, 16, 4, 4, COMPRESSED) \
    X(BC7, bc7, U8, 4, UNORM, 16, 4, 4, COMPRESSED) \
    X(BC7_SRGB, bc7_srgb, U8, 4, SRGB, 16, 4, 4, COMPRESSED) \
    X(ETC2_RGB8, etc2_rgb8, U8, 3, UNORM, 8, 4, 4, COMPRESSED) \
    X(ETC2_RGB8_SRGB, etc2_rgb8_srgb, U8, 3, SRGB, 8, 4, 4, COMPRESSED) \
    X(ETC2_RGB8A1, etc2_rgb8a1, U8, 4, UNORM, 8, 4, 4, COMPRESSED) \
    X(ETC2_RGB8A1_SRGB, etc2_rgb8a1_srgb, U8, 4, SRGB, 8, 4, 4, COMPRESSED) \
    X(ETC2_RGBA8, etc2_rgba8, U8, 4, UNORM, 16, 4, 4, COMPRESSED) \
    X(ETC2_RGBA8_SRGB, etc2_rgba8_srgb, U8, 4, SRGB, 16, 4, 4, COMPRESSED) \
    X(EAC_R11, eac_r11, U8, 1, UNORM, 8, 4, 4, COMPRESSED) \
    X(EAC_R11_SNORM, eac_r11_snorm, U8, 1, SNORM, 8, 4, 4, COMPRESSED) \
    X(EAC_RG11, eac_rg11, U8, 2, UNORM, 16, 4, 4, COMPRESSED) \
    X(EAC_RG11_SNORM, eac_rg11_snorm, U8, 2, SNORM, 16, 4, 4, COMPRESSED) \
    X(ASTC_4X4, astc_4x4, U8, 4, UNORM, 16, 4, 4, COMPRESSED) \
    X(ASTC_4X4_SRGB, astc_4x4_srgb, U8, 4, SRGB, 16, 4, 4, COMPRESSED) \
    X(ASTC_5X4, astc_5x4, U8, 4, UNORM, 16, 5, 4, COMPRESSED) \
    X(ASTC_5X4_SRGB, astc_5x4_srgb, U8, 4, SRGB, 16, 5, 4, COMPRESSED) \
    X(ASTC_5X5, astc_5x5, U8, 4, UNORM, 16, 5, 5, COMPRESSED) \
    X(ASTC_5X5_SRGB, astc_5x5_srgb, U8, 4, SRGB, 16, 5, 5, COMPRESSED) \
    X(ASTC_6X5, astc_6x5, U8, 4, UNORM, 16, 6, 5, COMPRESSED) \
    X(ASTC_6X5_SRGB, astc_6x5_srgb, U8, 4, SRGB, 16, 6, 5, COMPRESSED) \
    X(ASTC_6X6, astc_6x6, U8, 4, UNORM, 16, 6, 6, COMPRESSED) \
    X(ASTC_6X6_SRGB, astc_6x6_srgb, U8, 4, SRGB, 16, 6, 6, COMPRESSED) \
    X(ASTC_8X5, astc_8x5, U8, 4, UNORM, 16, 8, 5, COMPRESSED) \
    X(ASTC_8X5_SRGB, astc_8x5_srgb, U8, 4, SRGB, 16, 8, 5, COMPRESSED) \
    X(ASTC_8X6, astc_8x6, U8, 4, UNORM, 16, 8, 6, COMPRESSED) \
    X(ASTC_8X6_SRGB, astc_8x6_srgb, U8, 4, SRGB, 16, 8, 6, COMPRESSED) \
    X(ASTC_8X8, astc_8x8, U8, 4, UNORM, 16, 8, 8, COMPRESSED) \
    X(ASTC_8X8_SRGB, astc_8x8_srgb, U8, 4, SRGB, 16, 8, 8, COMPRESSED) \
    X(ASTC_10X5, astc_10x5, U8, 4, UNORM, 16, 10, 5, COMPRESSED) \
    X(ASTC_10X5_SRGB, astc_10x5_srgb, U8, 4, SRGB, 16, 10, 5, COMPRESSED) \
    X(ASTC_10X6, astc_10x6, U8, 4, UNORM, 16, 10, 6, COMPRESSED) \
    X(ASTC_10X6_SRGB, astc_10x6_srgb, U8, 4, SRGB, 16, 10, 6, COMPRESSED) \
    X(ASTC_10X8, astc_10x8, U8, 4, UNORM, 16, 10, 8, COMPRESSED) \
    X(ASTC_10X8_SRGB, astc_10x8_srgb, U8, 4, SRGB, 16, 10, 8, COMPRESSED) \
    X(ASTC_10X10, astc_10x10, U8, 4, UNORM, 16, 10, 10, COMPRESSED) \
    X(ASTC_10X10_SRGB, astc_10x10_srgb, U8, 4, SRGB, 16, 10, 10, COMPRESSED) \
    X(ASTC_12X10, astc_12x10, U8, 4, UNORM, 16, 12, 10, COMPRESSED) \
    X(ASTC_12X10_SRGB, astc_12x10_srgb, U8, 4, SRGB, 16, 12, 10, COMPRESSED) \
    X(ASTC_12X12, astc_12x12, U8, 4, UNORM, 16, 12, 12, COMPRESSED) \
    X(ASTC_12X12_SRGB, astc_12x12_srgb, U8, 4, SRGB, 16, 12, 12, COMPRESSED)

#define LUM_FORMAT_ENUMERATOR_(NAME, ...) LUM_FORMAT_##NAME,
typedef enum lum_format {
    LUM_FORMAT_NONE,
    LUM_FORMATS(LUM_FORMAT_ENUMERATOR_)
    LUM_FORMAT_COUNT
} lum_format;
#undef LUM_FORMAT_ENUMERATOR_
/* clang-format on */

typedef struct lum_format_info {
    const char *name;
    lum_scalar scalar;
    uint32_t channels;
    lum_encoding encoding;
    uint32_t size; /* bytes in a block, which is one texel unless the format is compressed */
    uint32_t block_width, block_height;
    lum_format_kind kind;
} lum_format_info;

/* Never null: LUM_FORMAT_NONE and unknown values give an entry of size 0. */
static inline const lum_format_info *lum_format_describe(lum_format format) {
    /* clang-format off */
#define LUM_FORMAT_ROW_(NAME, name, scalar, channels, encoding, size, width, height, kind) \
    {#name, LUM_SCALAR_##scalar, channels, LUM_ENCODING_##encoding, size, width, height, \
     LUM_FORMAT_KIND_##kind},
    static const lum_format_info table[] = {
        {"none", LUM_SCALAR_UNKNOWN, 0, LUM_ENCODING_UNORM, 0, 1, 1, LUM_FORMAT_KIND_COLOR},
        LUM_FORMATS(LUM_FORMAT_ROW_)
    };
#undef LUM_FORMAT_ROW_
    /* clang-format on */
    return &table[(size_t)format < LUM_COUNT(table) ? (size_t)format : 0];
}

static inline lum_aspects lum_format_aspects(lum_format format) {
    lum_format_kind kind = lum_format_describe(format)->kind;
    if (kind == LUM_FORMAT_KIND_DEPTH_STENCIL) {
        return LUM_ASPECT_DEPTH | LUM_ASPECT_STENCIL;
    }
    return kind == LUM_FORMAT_KIND_DEPTH ? LUM_ASPECT_DEPTH : LUM_ASPECT_COLOR;
}

/* The bytes in `depth` tightly packed images of width x height texels. */
static inline uint64_t lum_format_bytes(lum_format format, uint32_t width, uint32_t height,
                                        uint32_t depth) {
    const lum_format_info *info = lum_format_describe(format);
    uint64_t columns = ((uint64_t)width + info->block_width - 1) / info->block_width;
    uint64_t rows = ((uint64_t)height + info->block_height - 1) / info->block_height;
    return columns * rows * depth * info->size;
}

/* What a device can do with a format, as a mask; see lum_context_format_support(). */
typedef uint32_t lum_format_support;
enum {
    LUM_SUPPORT_SAMPLE = 1 << 0, /* create, write, read and sample */
    LUM_SUPPORT_FILTER = 1 << 1,
    LUM_SUPPORT_RENDER = 1 << 2, /* as a slot of a framebuffer, and in blits */
    LUM_SUPPORT_BLEND = 1 << 3,
    LUM_SUPPORT_MULTISAMPLE = 1 << 4,
    LUM_SUPPORT_GENERATE_MIPMAPS = 1 << 5,
    LUM_SUPPORT_STORAGE = 1 << 6
};

LUM_END_DECLS

#endif
