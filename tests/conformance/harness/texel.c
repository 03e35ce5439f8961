#include "texel.h"

#include <math.h>
#include <string.h>

enum { HALF_SIGN = 0x8000, EXPONENT_BIAS = 15, DEPTH24_MAX = 0xffffff };

static double clamp(double value, double low, double high) {
    return fmin(fmax(value, low), high);
}

/* The unsigned floats with five bits of exponent: half, 11-bit and 10-bit. Finite ones only. */
static uint32_t small_float_encode(double value, int mantissa_bits) {
    if (value <= 0) {
        return 0;
    }
    int exponent = (int)fmax(floor(log2(value)), 1 - EXPONENT_BIAS);
    uint32_t steps = (uint32_t)rint(ldexp(value, mantissa_bits - exponent));
    return ((uint32_t)(exponent + EXPONENT_BIAS - 1) << mantissa_bits) + steps;
}

static double small_float_decode(uint32_t bits, int mantissa_bits) {
    int exponent = (int)(bits >> mantissa_bits);
    uint32_t mantissa = bits & ((1U << mantissa_bits) - 1);
    if (exponent == 0) {
        return ldexp(mantissa, 1 - EXPONENT_BIAS - mantissa_bits);
    }
    return ldexp(mantissa + (1U << mantissa_bits), exponent - EXPONENT_BIAS - mantissa_bits);
}

static bool is_signed(lum_scalar scalar) {
    return scalar == LUM_SCALAR_I8 || scalar == LUM_SCALAR_I16 || scalar == LUM_SCALAR_I32;
}

static bool is_whole(lum_encoding encoding) {
    return encoding == LUM_ENCODING_UINT || encoding == LUM_ENCODING_SINT;
}

static double largest(lum_scalar scalar) {
    return ldexp(1, 8 * (int)lum_scalar_size(scalar) - is_signed(scalar)) - 1;
}

static void store_bits(uint32_t bits, uint32_t size, void *bytes) {
    uint8_t byte = (uint8_t)bits;
    uint16_t word = (uint16_t)bits;
    memcpy(bytes, size == 1 ? (void *)&byte : size == 2 ? (void *)&word : (void *)&bits, size);
}

static uint32_t load_bits(const void *bytes, uint32_t size) {
    uint8_t byte = 0;
    uint16_t word = 0;
    uint32_t bits = 0;
    memcpy(size == 1 ? (void *)&byte : size == 2 ? (void *)&word : (void *)&bits, bytes, size);
    return bits | word | byte;
}

void scalar_encode(lum_scalar scalar, lum_encoding encoding, double value, void *bytes) {
    if (scalar == LUM_SCALAR_F64) {
        memcpy(bytes, &value, sizeof value);
    } else if (scalar == LUM_SCALAR_F32) {
        float single = (float)value;
        memcpy(bytes, &single, sizeof single);
    } else if (scalar == LUM_SCALAR_F16) {
        store_bits(small_float_encode(fabs(value), 10) | (value < 0 ? HALF_SIGN : 0), 2, bytes);
    } else {
        double high = largest(scalar);
        double low = is_signed(scalar) ? -high - is_whole(encoding) : 0;
        double stored = rint(clamp(is_whole(encoding) ? value : value * high, low, high));
        store_bits((uint32_t)(int64_t)stored, lum_scalar_size(scalar), bytes);
    }
}

double scalar_decode(lum_scalar scalar, lum_encoding encoding, const void *bytes) {
    if (scalar == LUM_SCALAR_F32) {
        float single = 0;
        memcpy(&single, bytes, sizeof single);
        return single;
    }
    uint32_t bits = load_bits(bytes, lum_scalar_size(scalar));
    if (scalar == LUM_SCALAR_F16) {
        return small_float_decode(bits & (HALF_SIGN - 1), 10) * (bits & HALF_SIGN ? -1 : 1);
    }
    double high = largest(scalar);
    double stored = bits > high ? bits - 2 * (high + 1) : bits;
    return is_whole(encoding) ? stored : fmax(stored / high, -1);
}

static uint32_t unorm_bits(double value, uint32_t high) {
    return (uint32_t)rint(clamp(value, 0, 1) * high);
}

void texel_encode(lum_format format, rgba value, void *texel) {
    const lum_format_info *info = lum_format_describe(format);
    const double *at = value.at;
    switch (format) {
    case LUM_FORMAT_R11G11B10F:
        store_bits(small_float_encode(at[0], 6) | small_float_encode(at[1], 6) << 11 |
                       small_float_encode(at[2], 5) << 22,
                   4, texel);
        break;
    case LUM_FORMAT_RGB10A2:
        store_bits(unorm_bits(at[0], 1023) | unorm_bits(at[1], 1023) << 10 |
                       unorm_bits(at[2], 1023) << 20 | unorm_bits(at[3], 3) << 30,
                   4, texel);
        break;
    case LUM_FORMAT_DEPTH24:
        store_bits(unorm_bits(at[0], DEPTH24_MAX) << 8, 4, texel);
        break;
    case LUM_FORMAT_DEPTH24_STENCIL8:
        store_bits(unorm_bits(at[0], DEPTH24_MAX) << 8 | (uint32_t)at[1], 4, texel);
        break;
    case LUM_FORMAT_DEPTH32F_STENCIL8:
        scalar_encode(LUM_SCALAR_F32, LUM_ENCODING_FLOAT, at[0], texel);
        store_bits((uint32_t)at[1], 4, (char *)texel + 4);
        break;
    default:
        for (size_t i = 0; i < info->channels; i++) {
            scalar_encode(info->scalar, info->encoding, at[i],
                          (char *)texel + i * lum_scalar_size(info->scalar));
        }
    }
}

rgba texel_decode(lum_format format, const void *texel) {
    const lum_format_info *info = lum_format_describe(format);
    uint32_t bits = info->size >= 4 ? load_bits(texel, 4) : 0;
    rgba value = {{0, 0, 0, 1}};
    switch (format) {
    case LUM_FORMAT_R11G11B10F:
        return (rgba){{small_float_decode(bits & 2047, 6), small_float_decode(bits >> 11 & 2047, 6),
                       small_float_decode(bits >> 22, 5), 1}};
    case LUM_FORMAT_RGB10A2:
        return (rgba){{(bits & 1023) / 1023.0, (bits >> 10 & 1023) / 1023.0,
                       (bits >> 20 & 1023) / 1023.0, (bits >> 30) / 3.0}};
    case LUM_FORMAT_DEPTH24:
    case LUM_FORMAT_DEPTH24_STENCIL8:
        return (rgba){{(bits >> 8) / (double)DEPTH24_MAX, bits & 255, 0, 1}};
    case LUM_FORMAT_DEPTH32F_STENCIL8:
        return (rgba){{scalar_decode(LUM_SCALAR_F32, LUM_ENCODING_FLOAT, texel),
                       load_bits((const char *)texel + 4, 4), 0, 1}};
    default:
        for (size_t i = 0; i < info->channels; i++) {
            value.at[i] = scalar_decode(info->scalar, info->encoding,
                                        (const char *)texel + i * lum_scalar_size(info->scalar));
        }
        return value;
    }
}

double texel_step(lum_format format, int channel) {
    const lum_format_info *info = lum_format_describe(format);
    if (format_is_integer(format)) {
        return 0;
    }
    if (format == LUM_FORMAT_R11G11B10F) {
        return channel == 2 ? 1.0 / 32 : 1.0 / 64;
    }
    if (format == LUM_FORMAT_RGB10A2) {
        return channel == 3 ? 1.0 / 3 : 1.0 / 1023;
    }
    if (info->scalar == LUM_SCALAR_F16) {
        return 1.0 / 1024;
    }
    uint32_t size = lum_scalar_size(info->scalar);
    /* The wider formats pass through floats. */
    return size == 1 || size == 2 ? 1 / largest(info->scalar) : ldexp(1, -23);
}

double scalar_example(lum_scalar scalar, lum_encoding encoding, uint32_t index) {
    double golden = 0.6180339887498949;
    double fraction = fmod((index + 1) * golden, 1);
    bool negative_too = is_signed(scalar) || encoding == LUM_ENCODING_FLOAT;
    double value = negative_too ? 2 * fraction - 1 : fraction;
    if (is_whole(encoding)) {
        return floor(value * largest(scalar));
    }
    return encoding == LUM_ENCODING_FLOAT ? rint(value * 1024) / 128 : value;
}

bool format_is_integer(lum_format format) {
    return is_whole(lum_format_describe(format)->encoding);
}

double srgb_to_linear(double stored) {
    return stored <= 0.04045 ? stored / 12.92 : pow((stored + 0.055) / 1.055, 2.4);
}

double linear_to_srgb(double light) {
    return light <= 0.0031308 ? light * 12.92 : 1.055 * pow(light, 1 / 2.4) - 0.055;
}
