/* The layouts of format.h, with OpenGL's conversions. Nothing here is about the plugin ABI. */
#include "cpu.h"

#include <math.h>
#include <string.h>

enum { HALF_SIGN = 0x8000, HALF_INFINITY = 0x7c00, HALF_NAN = 0x7e00, HALF_ONE = 0x400 };

typedef union scalar_bits {
    int8_t i8;
    uint8_t u8;
    int16_t i16;
    uint16_t u16;
    int32_t i32;
    uint32_t u32;
    float f32;
} scalar_bits;

static double from_half(uint16_t half) {
    int bits = half & ~HALF_SIGN;
    double size = bits < HALF_ONE ? ldexp(bits, -24)
                                  : ldexp(HALF_ONE + bits % HALF_ONE, bits / HALF_ONE - 25);
    if (bits >= HALF_INFINITY) {
        size = bits == HALF_INFINITY ? INFINITY : NAN;
    }
    return half & HALF_SIGN ? -size : size;
}

static uint16_t to_half(double value) {
    if (isnan((float)value)) {
        return HALF_NAN;
    }
    double size = fmin(fabs(value), 65536);
    int exponent = size < 0x1p-14 ? -14 : ilogb(size);
    /* The leading one lands in the exponent's field, as does a carry from rounding. */
    long bits = (long)(exponent + 14) * HALF_ONE + lrint(ldexp(size, 10 - exponent));
    return (uint16_t)(bits | (signbit((float)value) ? HALF_SIGN : 0));
}

static double load_scalar(lum_scalar scalar, const uint8_t *bytes) {
    scalar_bits bits = {0};
    memcpy(&bits, bytes, lum_scalar_size(scalar));
    switch (scalar) {
    case LUM_SCALAR_I8:
        return bits.i8;
    case LUM_SCALAR_U8:
        return bits.u8;
    case LUM_SCALAR_I16:
        return bits.i16;
    case LUM_SCALAR_U16:
        return bits.u16;
    case LUM_SCALAR_F16:
        return from_half(bits.u16);
    default: /* 32-bit integers are never averaged */
        return bits.f32;
    }
}

/* An integer is whole and in range by now. */
static void store_scalar(lum_scalar scalar, double value, uint8_t *bytes) {
    uint32_t size = lum_scalar_size(scalar);
    scalar_bits bits;
    if (scalar == LUM_SCALAR_F32) {
        bits.f32 = (float)value;
    } else if (scalar == LUM_SCALAR_F16) {
        bits.u16 = to_half(value);
    } else if (size == 1) {
        bits.u8 = (uint8_t)(int64_t)value;
    } else if (size == 2) {
        bits.u16 = (uint16_t)(int64_t)value;
    } else {
        bits.u32 = (uint32_t)(int64_t)value;
    }
    memcpy(bytes, &bits, size);
}

static bool is_signed(const lum_format_info *info) {
    return info->encoding == LUM_ENCODING_SNORM || info->encoding == LUM_ENCODING_SINT;
}

static bool is_normalised(const lum_format_info *info) {
    return info->encoding == LUM_ENCODING_UNORM || info->encoding == LUM_ENCODING_SNORM ||
           info->encoding == LUM_ENCODING_SRGB;
}

static double largest(const lum_format_info *info) {
    return ldexp(1, 8 * (int)lum_scalar_size(info->scalar) - is_signed(info)) - 1;
}

void cpu_load_color(lum_format format, const uint8_t *texel, bool srgb, double color[4]) {
    const lum_format_info *info = lum_format_describe(format);
    for (size_t channel = 0; channel < info->channels; channel++) {
        double value = load_scalar(info->scalar, texel + channel * lum_scalar_size(info->scalar));
        if (is_normalised(info)) {
            value = fmax(value / largest(info), -1);
        }
        if (srgb && info->encoding == LUM_ENCODING_SRGB && channel < 3) {
            value = value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
        }
        color[channel] = value;
    }
}

void cpu_store_color(lum_format format, const double color[4], bool srgb, uint8_t *texel) {
    const lum_format_info *info = lum_format_describe(format);
    double most = largest(info);
    double least = is_signed(info) ? -most - !is_normalised(info) : 0;
    for (size_t channel = 0; channel < info->channels; channel++) {
        double value = color[channel];
        if (srgb && info->encoding == LUM_ENCODING_SRGB && channel < 3) {
            value = value <= 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1 / 2.4) - 0.055;
        }
        if (info->encoding != LUM_ENCODING_FLOAT) {
            value = fmin(fmax(round(is_normalised(info) ? value * most : value), least), most);
        }
        store_scalar(info->scalar, value, texel + channel * lum_scalar_size(info->scalar));
    }
}

void cpu_store_depth(lum_format format, lum_aspects aspects, float depth, uint32_t stencil,
                     uint8_t *texel) {
    const lum_format_info *info = lum_format_describe(format);
    if (format == LUM_FORMAT_DEPTH24 || format == LUM_FORMAT_DEPTH24_STENCIL8) {
        uint32_t wanted = (uint32_t)lround((double)depth * 0xffffff) << 8 | (stencil & 0xff);
        uint32_t kept = (aspects & LUM_ASPECT_DEPTH ? 0 : 0xffffff00) |
                        (aspects & LUM_ASPECT_STENCIL ? 0 : 0xff);
        uint32_t bits = 0;
        memcpy(&bits, texel, sizeof bits);
        bits = (bits & kept) | (wanted & ~kept);
        memcpy(texel, &bits, sizeof bits);
        return;
    }
    if (aspects & LUM_ASPECT_DEPTH && info->encoding == LUM_ENCODING_FLOAT) {
        store_scalar(LUM_SCALAR_F32, depth, texel);
    } else if (aspects & LUM_ASPECT_DEPTH) {
        store_scalar(LUM_SCALAR_U16, round((double)depth * UINT16_MAX), texel);
    }
    if (aspects & LUM_ASPECT_STENCIL) {
        store_scalar(LUM_SCALAR_U32, stencil & 0xff, texel + sizeof(float));
    }
}
