/* Storing formats that a device lacks in others, and converting between them. */
#ifndef LCORE_FORMAT_TEXEL_H
#define LCORE_FORMAT_TEXEL_H

#include <lum/format.h>

enum { LCORE_MAX_TEXEL_SIZE = 16 };

/* Three scalars become four, and 32-bit normalised ones become floats, on every device. */
lum_format lcore_format_widened(lum_format format);

/* Whether its stored form has an alpha channel that the format lacks. That is kept at 1. */
bool lcore_format_is_padded(lum_format format);

/* The float, int or uint that a shader sees. */
lum_scalar lcore_encoding_scalar(lum_encoding encoding);

/* The format to use on a device that lacks the widened one, or LUM_FORMAT_NONE. */
lum_format lcore_format_fallback(lum_format format);

/* One number, from and to its stored form. */
double lcore_scalar_load(const void *from, lum_scalar scalar, lum_encoding encoding);
void lcore_scalar_store(void *to, lum_scalar scalar, lum_encoding encoding, double value);

/* Between a format and any that stands for it, or between two of those. */
void lcore_texels_convert(void *to, lum_format to_format, const void *from, lum_format from_format,
                          size_t count);

/* Clamps depths to 0..1 and zeroes their spare bits, as a conversion does. `to` may be `from`. */
void lcore_depths_clamp(void *to, const void *from, lum_format format, size_t count);

#endif
