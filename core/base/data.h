/* Checking the data, enums, arrays and rectangles that callers pass. Each check notes its
 * failure. */
#ifndef LCORE_BASE_DATA_H
#define LCORE_BASE_DATA_H

#include "base/fail.h"

#include <lum/data.h>

/* The elements that some data must consist of. Each has `size` bytes, and is made of `scalar`
 * unless that is LUM_SCALAR_UNKNOWN. `name` is for messages. */
typedef struct lcore_element {
    const char *name;
    uint32_t size;
    lum_scalar scalar;
    bool untyped; /* only its size is known, so any scalars will do */
} lcore_element;

/* Checks that the type of the data's items fits the element. */
lum_result lcore_check_items(lum_data data, const lcore_element *element);

/* As lcore_check_items(), and also checks that there are at least `needed` bytes. */
lum_result lcore_check_data(lum_data data, const lcore_element *element, uint64_t needed);

/* As lcore_check_items(), and also counts the elements, which must be whole. The bytes may be
 * null. */
lum_result lcore_count_elements(lum_data data, const lcore_element *element, uint32_t *count);

static inline lum_data lcore_data_from_out(lum_out out) {
    return (lum_data){out.bytes, out.size, out.item_size, out.scalar};
}

const char *lcore_scalar_name(lum_scalar scalar);

/* Checks that an enum or mask is at most `last`. `what` names it in the message. */
lum_result lcore_fail_enum(const char *what, uint32_t value, uint32_t last);
static inline lum_result lcore_check_enum(const char *what, uint32_t value, uint32_t last) {
    return value <= last ? LUM_OK : lcore_fail_enum(what, value, last);
}

/* Checks that `count` floats are neither NaN nor infinite. */
lum_result lcore_check_finite(const char *what, const float *values, size_t count);

/* Checks that an array has at most `limit` items, and is not null unless it is empty. */
lum_result lcore_check_array(const char *what, const void *items, uint32_t count, uint32_t limit);

static inline bool lcore_rect_is_zero(lum_rect rect) {
    return !rect.x && !rect.y && !rect.width && !rect.height;
}

/* The part of a rectangle inside width x height; all zero if there is none. */
lum_rect lcore_rect_clip(lum_rect rect, uint32_t width, uint32_t height);

#endif
