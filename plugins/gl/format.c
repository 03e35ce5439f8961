#include "format.h"

#include "version.h"

typedef struct format_row {
    GLenum internal; /* 0 for a format that core converts to a wider one */
    gl_compression compression;
} format_row;

/* clang-format off */
#define SAME(NAME) [LUM_FORMAT_##NAME] = {GL_##NAME}
#define CHANNELS(SUFFIX) SAME(R##SUFFIX), SAME(RG##SUFFIX), SAME(RGBA##SUFFIX)
#define BLOCKS(NAME, INTERNAL, FAMILY) \
    [LUM_FORMAT_##NAME] = {GL_COMPRESSED_##INTERNAL, GL_COMPRESSION_##FAMILY}
#define ASTC(WIDTH, HEIGHT) \
    BLOCKS(ASTC_##WIDTH##X##HEIGHT, RGBA_ASTC_##WIDTH##x##HEIGHT##_KHR, ASTC), \
    BLOCKS(ASTC_##WIDTH##X##HEIGHT##_SRGB, SRGB8_ALPHA8_ASTC_##WIDTH##x##HEIGHT##_KHR, ASTC)

static const format_row rows[LUM_FORMAT_COUNT] = {
    CHANNELS(8), CHANNELS(8_SNORM), CHANNELS(8UI), CHANNELS(8I),
    CHANNELS(16), CHANNELS(16_SNORM), CHANNELS(16UI), CHANNELS(16I), CHANNELS(16F),
    CHANNELS(32UI), CHANNELS(32I), CHANNELS(32F),
    [LUM_FORMAT_SRGBA8] = {GL_SRGB8_ALPHA8},
    [LUM_FORMAT_R11G11B10F] = {GL_R11F_G11F_B10F},
    [LUM_FORMAT_RGB10A2] = {GL_RGB10_A2},
    [LUM_FORMAT_DEPTH16] = {GL_DEPTH_COMPONENT16},
    /* Depth alone is transferred as 32 bits, which rounds; with a stencil it is exact. */
    [LUM_FORMAT_DEPTH24] = {GL_DEPTH24_STENCIL8},
    [LUM_FORMAT_DEPTH32F] = {GL_DEPTH_COMPONENT32F},
    SAME(DEPTH24_STENCIL8),
    SAME(DEPTH32F_STENCIL8),
    BLOCKS(BC1, RGBA_S3TC_DXT1_EXT, S3TC),
    BLOCKS(BC1_SRGB, SRGB_ALPHA_S3TC_DXT1_EXT, S3TC_SRGB),
    BLOCKS(BC2, RGBA_S3TC_DXT3_EXT, S3TC),
    BLOCKS(BC2_SRGB, SRGB_ALPHA_S3TC_DXT3_EXT, S3TC_SRGB),
    BLOCKS(BC3, RGBA_S3TC_DXT5_EXT, S3TC),
    BLOCKS(BC3_SRGB, SRGB_ALPHA_S3TC_DXT5_EXT, S3TC_SRGB),
    BLOCKS(BC4, RED_RGTC1, RGTC),
    BLOCKS(BC4_SNORM, SIGNED_RED_RGTC1, RGTC),
    BLOCKS(BC5, RG_RGTC2, RGTC),
    BLOCKS(BC5_SNORM, SIGNED_RG_RGTC2, RGTC),
    BLOCKS(BC6H_UFLOAT, RGB_BPTC_UNSIGNED_FLOAT_ARB, BPTC),
    BLOCKS(BC6H_SFLOAT, RGB_BPTC_SIGNED_FLOAT_ARB, BPTC),
    BLOCKS(BC7, RGBA_BPTC_UNORM_ARB, BPTC),
    BLOCKS(BC7_SRGB, SRGB_ALPHA_BPTC_UNORM_ARB, BPTC),
    BLOCKS(ETC2_RGB8, RGB8_ETC2, ETC2),
    BLOCKS(ETC2_RGB8_SRGB, SRGB8_ETC2, ETC2),
    BLOCKS(ETC2_RGB8A1, RGB8_PUNCHTHROUGH_ALPHA1_ETC2, ETC2),
    BLOCKS(ETC2_RGB8A1_SRGB, SRGB8_PUNCHTHROUGH_ALPHA1_ETC2, ETC2),
    BLOCKS(ETC2_RGBA8, RGBA8_ETC2_EAC, ETC2),
    BLOCKS(ETC2_RGBA8_SRGB, SRGB8_ALPHA8_ETC2_EAC, ETC2),
    BLOCKS(EAC_R11, R11_EAC, ETC2),
    BLOCKS(EAC_R11_SNORM, SIGNED_R11_EAC, ETC2),
    BLOCKS(EAC_RG11, RG11_EAC, ETC2),
    BLOCKS(EAC_RG11_SNORM, SIGNED_RG11_EAC, ETC2),
    ASTC(4, 4), ASTC(5, 4), ASTC(5, 5), ASTC(6, 5), ASTC(6, 6), ASTC(8, 5), ASTC(8, 6), ASTC(8, 8),
    ASTC(10, 5), ASTC(10, 6), ASTC(10, 8), ASTC(10, 10), ASTC(12, 10), ASTC(12, 12),
};
/* clang-format on */

GLenum gl_scalar_type(lum_scalar scalar) {
    switch (scalar) {
    case LUM_SCALAR_I8:
        return GL_BYTE;
    case LUM_SCALAR_U16:
        return GL_UNSIGNED_SHORT;
    case LUM_SCALAR_I16:
        return GL_SHORT;
    case LUM_SCALAR_U32:
        return GL_UNSIGNED_INT;
    case LUM_SCALAR_I32:
        return GL_INT;
    case LUM_SCALAR_F16:
        return GL_HALF_FLOAT;
    case LUM_SCALAR_F32:
        return GL_FLOAT;
    default:
        return GL_UNSIGNED_BYTE;
    }
}

static GLenum transfer_type(GLenum internal, lum_scalar scalar) {
    switch (internal) {
    case GL_R11F_G11F_B10F:
        return GL_UNSIGNED_INT_10F_11F_11F_REV;
    case GL_RGB10_A2:
        return GL_UNSIGNED_INT_2_10_10_10_REV;
    case GL_DEPTH24_STENCIL8:
        return GL_UNSIGNED_INT_24_8;
    case GL_DEPTH32F_STENCIL8:
        return GL_FLOAT_32_UNSIGNED_INT_24_8_REV;
    default:
        return gl_scalar_type(scalar);
    }
}

gl_format gl_format_of(lum_format format) {
    static const GLenum plain[] = {GL_NONE, GL_RED, GL_RG, GL_RGB, GL_RGBA};
    static const GLenum integer[] = {GL_NONE, GL_RED_INTEGER, GL_RG_INTEGER, GL_RGB_INTEGER,
                                     GL_RGBA_INTEGER};
    const lum_format_info *info = lum_format_describe(format);
    gl_format native = {
        .internal = rows[format].internal,
        .type = transfer_type(rows[format].internal, info->scalar),
        .attachment = GL_COLOR_ATTACHMENT0,
        .compressed = info->kind == LUM_FORMAT_KIND_COMPRESSED,
        .integer = info->encoding == LUM_ENCODING_UINT || info->encoding == LUM_ENCODING_SINT,
    };
    native.channels = native.integer ? integer[info->channels] : plain[info->channels];
    if (native.internal == GL_DEPTH24_STENCIL8 || native.internal == GL_DEPTH32F_STENCIL8) {
        native.channels = GL_DEPTH_STENCIL;
        native.attachment = GL_DEPTH_STENCIL_ATTACHMENT;
    } else if (info->kind == LUM_FORMAT_KIND_DEPTH) {
        native.channels = GL_DEPTH_COMPONENT;
        native.attachment = GL_DEPTH_ATTACHMENT;
    }
    return native;
}

static bool try_rendering(lum_device *device, lum_format format) {
    const lum_backend_texture_desc desc = {
        .format = format,
        .width = 1,
        .height = 1,
        .depth = 1,
        .levels = 1,
        .samples = 1,
        .sampler = {.min_filter = LUM_FILTER_NEAREST, .mag_filter = LUM_FILTER_NEAREST},
    };
    gl_texture texture = gl_texture_describe(&desc);
    gl_texture_allocate(device, &texture, &desc);
    gl_attach_for_transfer(device, device->draw_framebuffer, &texture, 0, 0);
    GLenum status = gl_framebuffer_status(device, device->draw_framebuffer);
    gl_detach_after_transfer(device, device->draw_framebuffer, &texture);
    device->gl.DeleteTextures(1, &texture.resource.name);
    return status == GL_FRAMEBUFFER_COMPLETE;
}

bool gl_format_renders(lum_device *device, lum_format format) {
    if (rows[format].compression) {
        return false;
    }
    if (lum_format_describe(format)->encoding != LUM_ENCODING_SNORM) {
        return true; /* OpenGL requires all these */
    }
    if (device->renderable[format] == LUM_DEFAULT) {
        device->renderable[format] = try_rendering(device, format) ? LUM_ON : LUM_OFF;
    }
    return device->renderable[format] == LUM_ON;
}

static lum_format_support compressed_support(const lum_device *device, gl_compression compression,
                                             lum_dimension dimension) {
    bool flat =
        dimension == LUM_DIM_2D || dimension == LUM_DIM_CUBE || dimension == LUM_DIM_2D_ARRAY;
    bool fits = flat || (dimension == LUM_DIM_3D && compression == GL_COMPRESSION_BPTC);
    return fits && (device->compressions & compression) ? LUM_SUPPORT_SAMPLE | LUM_SUPPORT_FILTER
                                                        : 0;
}

lum_format_support gl_format_support(lum_device *device, lum_format format,
                                     lum_dimension dimension) {
    if ((size_t)format >= LUM_COUNT(rows) || !rows[format].internal) {
        return 0;
    }
    if (rows[format].compression) {
        return compressed_support(device, rows[format].compression, dimension);
    }
    bool color = lum_format_aspects(format) == LUM_ASPECT_COLOR;
    if (!color && dimension == LUM_DIM_3D) {
        return 0;
    }
    gl_format native = gl_format_of(format);
    lum_format_support support = LUM_SUPPORT_SAMPLE;
    if (!native.integer) {
        support |= LUM_SUPPORT_FILTER;
    }
    if (gl_format_renders(device, format)) {
        support |= LUM_SUPPORT_RENDER;
        if (color && !native.integer) {
            support |= LUM_SUPPORT_BLEND | LUM_SUPPORT_GENERATE_MIPMAPS;
        }
        if (dimension == LUM_DIM_2D && device->sample_counts > 1 &&
            (!native.integer || device->integer_samples > 1)) {
            support |= LUM_SUPPORT_MULTISAMPLE;
        }
    }
    if ((device->features & LUM_FEATURE_STORAGE) && color && format != LUM_FORMAT_SRGBA8) {
        support |= LUM_SUPPORT_STORAGE;
    }
    return support;
}
