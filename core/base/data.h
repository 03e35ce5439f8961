/* Checking what callers pass. */
#ifndef LCORE_BASE_DATA_H
#define LCORE_BASE_DATA_H

#include "base/fail.h"

#include <lum/data.h>

/* What data is for: elements of `size` bytes, all made of `scalar` unless that is unknown. */
typedef struct lcore_element {
    const char *name;
    uint32_t size;
    lum_scalar scalar;
    bool untyped; /* only its size is known, so any scalars will do */
} lcore_element;

/* The item type alone. */
lum_result lcore_check_items(lum_data data, const lcore_element *element);

/* Also that the bytes are there, and at least `needed` of them. */
lum_result lcore_check_data(lum_data data, const lcore_element *element, uint64_t needed);

/* Also that the size is a whole number of elements, which it gives. The bytes may be null. */
lum_result lcore_count_elements(lum_data data, const lcore_element *element, uint32_t *count);

static inline lum_data lcore_data_from_out(lum_out out) {
    return (lum_data){out.bytes, out.size, out.item_size, out.scalar};
}

const char *lcore_scalar_name(lum_scalar scalar);

/* That an enum or mask, called `what`, is at most `last`. */
lum_result lcore_fail_enum(const char *what, uint32_t value, uint32_t last);
static inline lum_result lcore_check_enum(const char *what, uint32_t value, uint32_t last) {
    return value <= last ? LUM_OK : lcore_fail_enum(what, value, last);
}

/* That `count` floats are neither NaN nor infinite. */
lum_result lcore_check_finite(const char *what, const float *values, size_t count);

/* That an array is there if it has items, and has at most `limit`. */
lum_result lcore_check_array(const char *what, const void *items, uint32_t count, uint32_t limit);

static inline bool lcore_rect_is_zero(lum_rect rect) {
    return !rect.x && !rect.y && !rect.width && !rect.height;
}

/* The part of a rectangle inside width x height; all zero if there is none. */
lum_rect lcore_rect_clip(lum_rect rect, uint32_t width, uint32_t height);

#endif
