#include "format/texel.h"

#include "os/float_env.h"

#include <math.h>
#include <string.h>

static bool is_normalised(lum_encoding encoding) {
    return encoding == LUM_ENCODING_UNORM || encoding == LUM_ENCODING_SNORM ||
           encoding == LUM_ENCODING_SRGB;
}

bool lcore_format_is_padded(lum_format format) {
    const lum_format_info *info = lum_format_describe(format);
    return info->kind == LUM_FORMAT_KIND_COLOR && info->channels == 3;
}

lum_scalar lcore_encoding_scalar(lum_encoding encoding) {
    if (encoding == LUM_ENCODING_UINT) {
        return LUM_SCALAR_U32;
    }
    return encoding == LUM_ENCODING_SINT ? LUM_SCALAR_I32 : LUM_SCALAR_F32;
}

static lum_format as_floats(const lum_format_info *info) {
    return info->channels == 1   ? LUM_FORMAT_R32F
           : info->channels == 2 ? LUM_FORMAT_RG32F
                                 : LUM_FORMAT_RGBA32F;
}

lum_format lcore_format_widened(lum_format format) {
    const lum_format_info *info = lum_format_describe(format);
    if (info->kind == LUM_FORMAT_KIND_COLOR && is_normalised(info->encoding) &&
        lum_scalar_size(info->scalar) == 4) {
        return as_floats(info);
    }
    /* In the table of formats, each format of four channels follows the same one with three. */
    return lcore_format_is_padded(format) ? format + 1 : format;
}

lum_format lcore_format_fallback(lum_format format) {
    const lum_format_info *info = lum_format_describe(format);
    switch (format) {
    case LUM_FORMAT_DEPTH16:
    case LUM_FORMAT_DEPTH24:
        return LUM_FORMAT_DEPTH32F;
    case LUM_FORMAT_DEPTH24_STENCIL8:
        return LUM_FORMAT_DEPTH32F_STENCIL8;
    case LUM_FORMAT_DEPTH32F_STENCIL8:
        return LUM_FORMAT_DEPTH24_STENCIL8;
    default:
        return info->kind == LUM_FORMAT_KIND_COLOR && is_normalised(info->encoding) &&
                       info->encoding != LUM_ENCODING_SRGB
                   ? as_floats(info)
                   : LUM_FORMAT_NONE;
    }
}

typedef union number {
    int8_t i8;
    uint8_t u8;
    int16_t i16;
    uint16_t u16;
    int32_t i32;
    uint32_t u32;
    float f32;
} number;

static bool is_signed(lum_scalar scalar) {
    return scalar == LUM_SCALAR_I8 || scalar == LUM_SCALAR_I16 || scalar == LUM_SCALAR_I32;
}

static double largest(lum_scalar scalar) {
    return (double)((UINT64_C(1) << (8 * lum_scalar_size(scalar) - is_signed(scalar))) - 1);
}

static double from_half(uint16_t half) {
    int exponent = half >> 10 & 31;
    int fraction = half & 1023;
    double size = exponent == 0    ? ldexp(fraction, -24)
                  : exponent == 31 ? (double)(fraction ? NAN : INFINITY)
                                   : ldexp(fraction + 1024, exponent - 25);
    return half & 0x8000 ? -size : size;
}

double lcore_scalar_load(const void *from, lum_scalar scalar, lum_encoding encoding) {
    number bits = {.u32 = 0};
    uint32_t size = lum_scalar_size(scalar);
    memcpy(&bits, from, size);
    if (encoding == LUM_ENCODING_FLOAT) {
        return scalar == LUM_SCALAR_F16 ? from_half(bits.u16) : (double)bits.f32;
    }
    double value = size == 1 ? bits.u8 : size == 2 ? bits.u16 : bits.u32;
    if (is_signed(scalar)) {
        value = size == 1 ? bits.i8 : size == 2 ? bits.i16 : bits.i32;
    }
    return is_normalised(encoding) ? fmax(value / largest(scalar), -1) : value;
}

void lcore_scalar_store(void *to, lum_scalar scalar, lum_encoding encoding, double value) {
    number bits = {.u32 = 0};
    uint32_t size = lum_scalar_size(scalar);
    if (scalar == LUM_SCALAR_F32) {
        bits.f32 = (float)value;
    } else if (scalar == LUM_SCALAR_F16) {
        bits.u16 = 0x3c00; /* no format is ever converted to half floats, so this is padding: 1 */
    } else {
        double high = largest(scalar);
        double low = !is_signed(scalar) ? 0 : is_normalised(encoding) ? -high : -high - 1;
        double scaled = is_normalised(encoding) ? round(value * high) : value;
        int64_t integer = isunordered(value, 0.0) ? 0 : (int64_t)fmin(fmax(scaled, low), high);
        if (size == 1) {
            bits.u8 = (uint8_t)integer;
        } else if (size == 2) {
            bits.u16 = (uint16_t)integer;
        } else {
            bits.u32 = (uint32_t)integer;
        }
    }
    memcpy(to, &bits, size);
}

static void convert_depth(uint8_t *to, const lum_format_info *out, const uint8_t *from,
                          const lum_format_info *in) {
    const double largest24 = 0xffffff;
    uint32_t words[2] = {0};
    memcpy(words, from, in->size);
    double depth = in->scalar == LUM_SCALAR_U32 ? (words[0] >> 8) / largest24
                   : in->scalar == LUM_SCALAR_U16
                       ? lcore_scalar_load(from, in->scalar, in->encoding)
                       : lcore_scalar_load(from, LUM_SCALAR_F32, in->encoding);
    depth = depth > 0 ? fmin(depth, 1) : 0;
    uint32_t stencil = in->channels == 2 ? words[in->size / 4 - 1] & 0xff : 0;
    if (out->scalar == LUM_SCALAR_U32) {
        words[0] = (uint32_t)round(depth * largest24) << 8 | stencil;
    } else {
        lum_scalar scalar = out->scalar == LUM_SCALAR_U16 ? LUM_SCALAR_U16 : LUM_SCALAR_F32;
        lcore_scalar_store(words, scalar, out->encoding, depth);
        words[1] = stencil;
    }
    memcpy(to, words, out->size);
}

void lcore_depths_clamp(void *to, const void *from, lum_format format, size_t count) {
    lcore_float_env callers_env;
    lcore_float_env_enter(&callers_env);
    const lum_format_info *info = lum_format_describe(format);
    for (size_t i = 0; i < count; i++) {
        convert_depth((uint8_t *)to + i * info->size, info, (const uint8_t *)from + i * info->size,
                      info);
    }
    lcore_float_env_leave(&callers_env);
}

static void convert_color(uint8_t *to, const lum_format_info *out, const uint8_t *from,
                          const lum_format_info *in) {
    size_t in_step = lum_scalar_size(in->scalar);
    size_t out_step = lum_scalar_size(out->scalar);
    for (size_t i = 0; i < out->channels; i++) {
        double value =
            i < in->channels ? lcore_scalar_load(from + i * in_step, in->scalar, in->encoding) : 1;
        lcore_scalar_store(to + i * out_step, out->scalar, out->encoding, value);
    }
}

/* Adds the channel `alpha` to texels of three channels or, if it is null, drops the fourth. When
 * this is inlined with a constant size, each memcpy() becomes a move. */
static inline void repack(uint8_t *to, const uint8_t *from, size_t count, size_t scalar_size,
                          const uint8_t *alpha) {
    size_t in_size = (alpha ? 3 : 4) * scalar_size;
    size_t out_size = (alpha ? 4 : 3) * scalar_size;
    for (size_t i = 0; i < count; i++) {
        memcpy(to + i * out_size, from + i * in_size, 3 * scalar_size);
        if (alpha) {
            memcpy(to + i * out_size + 3 * scalar_size, alpha, scalar_size);
        }
    }
}

void lcore_texels_convert(void *to, lum_format to_format, const void *from, lum_format from_format,
                          size_t count) {
    lcore_float_env callers_env;
    lcore_float_env_enter(&callers_env);
    const lum_format_info *in = lum_format_describe(from_format);
    const lum_format_info *out = lum_format_describe(to_format);
    if (from_format == to_format) {
        memcpy(to, from, count * in->size);
    } else if (in->kind == LUM_FORMAT_KIND_COLOR && in->scalar == out->scalar) {
        uint8_t one[4];
        lcore_scalar_store(one, out->scalar, out->encoding, 1);
        const uint8_t *alpha = out->channels == 4 ? one : NULL;
        if (lum_scalar_size(in->scalar) == 1) {
            repack(to, from, count, 1, alpha);
        } else {
            repack(to, from, count, lum_scalar_size(in->scalar), alpha);
        }
    } else {
        for (size_t i = 0; i < count; i++) {
            (in->kind == LUM_FORMAT_KIND_COLOR ? convert_color : convert_depth)(
                (uint8_t *)to + i * out->size, out, (const uint8_t *)from + i * in->size, in);
        }
    }
    lcore_float_env_leave(&callers_env);
}
