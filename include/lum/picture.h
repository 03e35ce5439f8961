/* Comparing pictures, for tests. */
#ifndef LUM_PICTURE_H
#define LUM_PICTURE_H

#include <lum/error.h>

LUM_BEGIN_DECLS

/* Tightly packed RGBA8. */
typedef struct lum_picture {
    const uint8_t *pixels;
    uint32_t width, height;
} lum_picture;

typedef struct lum_difference {
    uint64_t pixels;  /* with a channel off by more than the tolerance */
    double fraction;  /* of all pixels */
    uint32_t largest; /* in any channel */
} lum_difference;

/* The pictures must be of one size. If `image` is not null, it receives a picture of that size
 * (`image_size` bytes at least): red where they differ, and a dim grey copy of `a` elsewhere. */
LUM_API lum_result lum_picture_compare(lum_picture a, lum_picture b, uint32_t tolerance,
                                       lum_difference *difference, uint8_t *image,
                                       size_t image_size);

LUM_END_DECLS

#endif
