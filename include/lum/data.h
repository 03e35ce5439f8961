/* Memory together with its length and, where it is known, the type of its items. */
#ifndef LUM_DATA_H
#define LUM_DATA_H

#include <lum/checks.h>

LUM_BEGIN_DECLS

/* The number type that an item is made of. */
typedef enum lum_scalar {
    LUM_SCALAR_UNKNOWN, /* a struct, or plain bytes */
    LUM_SCALAR_I8,
    LUM_SCALAR_U8,
    LUM_SCALAR_I16,
    LUM_SCALAR_U16,
    LUM_SCALAR_I32,
    LUM_SCALAR_U32,
    LUM_SCALAR_F16, /* held in a uint16_t */
    LUM_SCALAR_F32,
    LUM_SCALAR_F64,
    LUM_SCALAR_BOOL /* 32 bits, true when not 0 */
} lum_scalar;

/* Memory that lum reads. If `item_size` or `scalar` is given, it must fit the destination: items
 * are whole elements (vertices, texels), or the scalars that those are made of. */
typedef struct lum_data {
    const void *bytes;
    size_t size; /* in bytes */
    uint32_t item_size;
    lum_scalar scalar;
} lum_data;

/* Memory that lum writes, under the same rules. */
typedef struct lum_out {
    void *bytes;
    size_t size;
    uint32_t item_size;
    lum_scalar scalar;
} lum_out;

static inline uint32_t lum_scalar_size(lum_scalar scalar) {
    static const uint8_t sizes[] = {0, 1, 1, 2, 2, 4, 4, 2, 4, 8, 4};
    return (size_t)scalar < sizeof sizes ? sizes[scalar] : 0;
}

static inline lum_data lum_data_of(const void *items, size_t count, size_t item_size,
                                   lum_scalar scalar) {
    /* An overflow becomes a size that every call refuses. */
    size_t size = item_size && count > SIZE_MAX / item_size ? SIZE_MAX : count * item_size;
    lum_data data = {items, size, (uint32_t)item_size, scalar};
    return data;
}

static inline lum_out lum_out_of(void *items, size_t count, size_t item_size, lum_scalar scalar) {
    lum_out out = {items, lum_data_of(items, count, item_size, scalar).size, (uint32_t)item_size,
                   scalar};
    return out;
}

/* Untyped bytes. */
static inline lum_data lum_bytes(const void *bytes, size_t size) {
    lum_data data = {bytes, size, 0, LUM_SCALAR_UNKNOWN};
    return data;
}

static inline lum_out lum_out_bytes(void *bytes, size_t size) {
    lum_out out = {bytes, size, 0, LUM_SCALAR_UNKNOWN};
    return out;
}

LUM_END_DECLS

/* clang-format off */
#define LUM_C_SCALARS_(X) \
    X(int8_t, I8) X(uint8_t, U8) X(int16_t, I16) X(uint16_t, U16) \
    X(int32_t, I32) X(uint32_t, U32) X(float, F32) X(double, F64)

#ifdef __cplusplus
template <class T> struct lum_scalar_of_ { static constexpr lum_scalar value = LUM_SCALAR_UNKNOWN; };
template <class T> struct lum_scalar_of_<T &> : lum_scalar_of_<T> {};
template <class T> struct lum_scalar_of_<const T> : lum_scalar_of_<T> {};
#define LUM_SCALAR_CASE_(type, name) \
    template <> struct lum_scalar_of_<type> { static constexpr lum_scalar value = LUM_SCALAR_##name; };
LUM_C_SCALARS_(LUM_SCALAR_CASE_)
#define LUM_SCALAR_OF(item) lum_scalar_of_<decltype(item)>::value
template <class T, size_t N> constexpr size_t lum_length_(T (&)[N]) { return N; }
#define LUM_LENGTH_(array) lum_length_(array)
#else
#define LUM_SCALAR_CASE_(type, name) type: LUM_SCALAR_##name, /* NOLINT(bugprone-macro-parentheses) */
#define LUM_SCALAR_OF(item) _Generic((item), LUM_C_SCALARS_(LUM_SCALAR_CASE_) default: LUM_SCALAR_UNKNOWN)
/* The number of items in an array. A pointer is a compile error. */
#define LUM_LENGTH_(array) \
    (sizeof(array) / (sizeof((array)[0])) + 0 * sizeof(*_Generic(&(array), \
        __typeof__((array)[0])(*)[]: (char *)0, \
        default: (struct expected_an_array_but_got_a_pointer *)0)))
#endif
/* clang-format on */

/* As in checks.h, so that GCC reports these macros' errors at the caller's line. */
#if defined(__GNUC__) && __INCLUDE_LEVEL__ > 0 && !defined(LUM_TYPED_TRACE)
#pragma GCC system_header
#endif

/* `count` items at a pointer, and a whole array, with their type. A constant count that is known to
 * be more than the array or variable has is a compile error. */
#define LUM_ITEMS(items, count)                                                                    \
    (LUM_CHECK_ITEMS_(items, count), LUM_ITEMS_(lum_data_of, items, count))
#define LUM_DATA(array) LUM_ITEMS_(lum_data_of, array, LUM_LENGTH_(array))
#define LUM_OUT_ITEMS(items, count)                                                                \
    (LUM_CHECK_ITEMS_(items, count), LUM_ITEMS_(lum_out_of, items, count))
#define LUM_OUT(array) LUM_ITEMS_(lum_out_of, array, LUM_LENGTH_(array))
#define LUM_ITEMS_(make, items, count) make(items, count, sizeof(*(items)), LUM_SCALAR_OF(*(items)))

#endif
