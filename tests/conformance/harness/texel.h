/* Numbers to stored texels and back, from the formats' definitions and without lum. */
#ifndef CONFORMANCE_TEXEL_H
#define CONFORMANCE_TEXEL_H

#include <lum/format.h>

enum { LARGEST_TEXEL = 16 };

/* Red, green, blue and alpha; or depth and stencil. sRGB channels are as stored. */
typedef struct rgba {
    double at[4];
} rgba;

/* Rounds to the nearest number that the scalar holds, and clamps to its range. */
void scalar_encode(lum_scalar scalar, lum_encoding encoding, double value, void *bytes);
double scalar_decode(lum_scalar scalar, lum_encoding encoding, const void *bytes);

/* For uncompressed formats. Channels that the format lacks come back as 0, 0, 0, 1. */
void texel_encode(lum_format format, rgba value, void *texel);
rgba texel_decode(lum_format format, const void *texel);

/* The distance between neighbouring values of a channel near 1; 0 for integers. */
double texel_step(lum_format format, int channel);

/* A different number for each `index`, spread over all that the scalar holds. */
double scalar_example(lum_scalar scalar, lum_encoding encoding, uint32_t index);

bool format_is_integer(lum_format format);
double srgb_to_linear(double stored);
double linear_to_srgb(double light);

#endif
