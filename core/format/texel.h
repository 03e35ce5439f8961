/* Storing formats that a device lacks in others, and converting between them. */
#ifndef LCORE_FORMAT_TEXEL_H
#define LCORE_FORMAT_TEXEL_H

#include <lum/format.h>

enum { LCORE_MAX_TEXEL_SIZE = 16 };

/* The format that every device stores `format` in, if it can: three channels become four, and
 * 32-bit normalised channels become floats. */
lum_format lcore_format_widened(lum_format format);

/* Whether the format is stored with an alpha channel that it lacks itself. Core keeps that at 1. */
bool lcore_format_is_padded(lum_format format);

/* The float, int or uint that a shader sees. */
lum_scalar lcore_encoding_scalar(lum_encoding encoding);

/* The format to use on a device that lacks the widened one, or LUM_FORMAT_NONE. */
lum_format lcore_format_fallback(lum_format format);

/* These read and write one channel of a texel, or one component of a vertex attribute. */
double lcore_scalar_load(const void *from, lum_scalar scalar, lum_encoding encoding);
void lcore_scalar_store(void *to, lum_scalar scalar, lum_encoding encoding, double value);

/* Converts texels between a format and its widened or fallback format, or between those two. */
void lcore_texels_convert(void *to, lum_format to_format, const void *from, lum_format from_format,
                          size_t count);

/* Clamps depths to 0..1 and zeroes their spare bits, as a conversion does. `to` may be `from`. */
void lcore_depths_clamp(void *to, const void *from, lum_format format, size_t count);

#endif
