#include "base/data.h"

#include <inttypes.h>
#include <string.h>

const char *lcore_scalar_name(lum_scalar scalar) {
    static const char *const names[] = {"bytes",    "int8_t",  "uint8_t",  "int16_t",
                                        "uint16_t", "int32_t", "uint32_t", "half float",
                                        "float",    "double",  "bool"};
    return (size_t)scalar < LUM_COUNT(names) ? names[scalar] : "an unknown scalar";
}

static bool scalar_fits(lum_scalar given, lum_scalar wanted) {
    return given == wanted || (wanted == LUM_SCALAR_F16 && given == LUM_SCALAR_U16) ||
           (wanted == LUM_SCALAR_BOOL && (given == LUM_SCALAR_U32 || given == LUM_SCALAR_I32));
}

lum_result lcore_check_items(lum_data data, const lcore_element *element) {
    if (data.size > PTRDIFF_MAX) {
        return lcore_fail(LUM_ERROR_RANGE, "the size of the data overflows");
    }
    if (data.scalar == LUM_SCALAR_UNKNOWN) {
        bool any = data.item_size == 0 || (element->untyped && element->size == 1);
        if (!any && data.item_size != element->size) {
            return lcore_fail(LUM_ERROR_TYPE, "expected items of %u bytes (%s), got items of %u",
                              element->size, element->name, data.item_size);
        }
    } else if (element->scalar == LUM_SCALAR_UNKNOWN && !element->untyped) {
        return lcore_fail(LUM_ERROR_TYPE, "expected structs of %u bytes (%s), got %s values",
                          element->size, element->name, lcore_scalar_name(data.scalar));
    } else if (!element->untyped && !scalar_fits(data.scalar, element->scalar)) {
        return lcore_fail(LUM_ERROR_TYPE, "expected %s values (%s), got %s",
                          lcore_scalar_name(element->scalar), element->name,
                          lcore_scalar_name(data.scalar));
    }
    return LUM_OK;
}

lum_result lcore_check_data(lum_data data, const lcore_element *element, uint64_t needed) {
    LCORE_TRY(lcore_check_items(data, element));
    if (data.size && !data.bytes) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected %zu bytes, got a null pointer", data.size);
    }
    if (data.size < needed) {
        return lcore_fail(LUM_ERROR_RANGE, "expected %" PRIu64 " bytes (%s), got %zu", needed,
                          element->name, data.size);
    }
    return LUM_OK;
}

lum_result lcore_count_elements(lum_data data, const lcore_element *element, uint32_t *count) {
    LCORE_TRY(lcore_check_items(data, element));
    if (data.size % element->size) {
        return lcore_fail(LUM_ERROR_RANGE, "expected a multiple of %u bytes (%s), got %zu",
                          element->size, element->name, data.size);
    }
    if (data.size / element->size > INT32_MAX) {
        return lcore_fail(LUM_ERROR_LIMIT, "expected at most %d elements, got %zu", INT32_MAX,
                          data.size / element->size);
    }
    *count = (uint32_t)(data.size / element->size);
    return LUM_OK;
}

lum_result lcore_fail_enum(const char *what, uint32_t value, uint32_t last) {
    return lcore_fail(LUM_ERROR_ARGUMENT, "expected a value from 0 to %u for %s, got %u", last,
                      what, value);
}

/* It looks at the bits, as even a comparison can trap in the caller's floating-point environment.
 */
lum_result lcore_check_finite(const char *what, const float *values, size_t count) {
    enum { EXPONENT = 0x7f800000, FRACTION = 0x007fffff };
    for (size_t i = 0; i < count; i++) {
        uint32_t bits = 0;
        memcpy(&bits, &values[i], sizeof bits);
        if ((bits & EXPONENT) == EXPONENT) {
            return lcore_fail(LUM_ERROR_ARGUMENT, "expected a finite number for %s, got %s%s", what,
                              bits >> 31 ? "-" : "", bits & FRACTION ? "nan" : "inf");
        }
    }
    return LUM_OK;
}

lum_result lcore_check_array(const char *what, const void *items, uint32_t count, uint32_t limit) {
    if (count && !items) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected %u %s, got a null pointer", count, what);
    }
    if (count > limit) {
        return lcore_fail(LUM_ERROR_LIMIT, "expected at most %u %s, got %u", limit, what, count);
    }
    return LUM_OK;
}

static int64_t clamp(int64_t value, uint32_t limit) {
    return value < 0 ? 0 : value > limit ? limit : value;
}

lum_rect lcore_rect_clip(lum_rect rect, uint32_t width, uint32_t height) {
    int64_t left = clamp(rect.x, width);
    int64_t bottom = clamp(rect.y, height);
    int64_t right = clamp((int64_t)rect.x + rect.width, width);
    int64_t top = clamp((int64_t)rect.y + rect.height, height);
    if (left == right || bottom == top) {
        return (lum_rect){0};
    }
    return (lum_rect){(int32_t)left, (int32_t)bottom, (uint32_t)(right - left),
                      (uint32_t)(top - bottom)};
}
