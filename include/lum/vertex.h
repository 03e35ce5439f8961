/* Vertex semantics, which name what a vertex shader may read, and vertex layouts. */
#ifndef LUM_VERTEX_H
#define LUM_VERTEX_H

#include <lum/format.h>

LUM_BEGIN_DECLS

/* X(NAME, name, scalar, encoding, columns, rows). UINT feeds uint and uvec inputs, SINT feeds int
 * and ivec, and the rest feed floats. A C bool is a u8. A matrix takes one location a column. */
/* clang-format off */
#define LUM_VERTEX_FORMATS(X) \
    X(FLOAT, float, F32, FLOAT, 1, 1) \
    X(VEC2, vec2, F32, FLOAT, 1, 2) \
    X(VEC3, vec3, F32, FLOAT, 1, 3) \
    X(VEC4, vec4, F32, FLOAT, 1, 4) \
    X(INT, int, I32, SINT, 1, 1) \
    X(IVEC2, ivec2, I32, SINT, 1, 2) \
    X(IVEC3, ivec3, I32, SINT, 1, 3) \
    X(IVEC4, ivec4, I32, SINT, 1, 4) \
    X(UINT, uint, U32, UINT, 1, 1) \
    X(UVEC2, uvec2, U32, UINT, 1, 2) \
    X(UVEC3, uvec3, U32, UINT, 1, 3) \
    X(UVEC4, uvec4, U32, UINT, 1, 4) \
    X(I8, i8, I8, SINT, 1, 1) \
    X(I8X2, i8x2, I8, SINT, 1, 2) \
    X(I8X3, i8x3, I8, SINT, 1, 3) \
    X(I8X4, i8x4, I8, SINT, 1, 4) \
    X(U8, u8, U8, UINT, 1, 1) \
    X(U8X2, u8x2, U8, UINT, 1, 2) \
    X(U8X3, u8x3, U8, UINT, 1, 3) \
    X(U8X4, u8x4, U8, UINT, 1, 4) \
    X(I16, i16, I16, SINT, 1, 1) \
    X(I16X2, i16x2, I16, SINT, 1, 2) \
    X(I16X3, i16x3, I16, SINT, 1, 3) \
    X(I16X4, i16x4, I16, SINT, 1, 4) \
    X(U16, u16, U16, UINT, 1, 1) \
    X(U16X2, u16x2, U16, UINT, 1, 2) \
    X(U16X3, u16x3, U16, UINT, 1, 3) \
    X(U16X4, u16x4, U16, UINT, 1, 4) \
    X(SNORM8, snorm8, I8, SNORM, 1, 1) \
    X(SNORM8X2, snorm8x2, I8, SNORM, 1, 2) \
    X(SNORM8X3, snorm8x3, I8, SNORM, 1, 3) \
    X(SNORM8X4, snorm8x4, I8, SNORM, 1, 4) \
    X(UNORM8, unorm8, U8, UNORM, 1, 1) \
    X(UNORM8X2, unorm8x2, U8, UNORM, 1, 2) \
    X(UNORM8X3, unorm8x3, U8, UNORM, 1, 3) \
    X(UNORM8X4, unorm8x4, U8, UNORM, 1, 4) \
    X(SNORM16, snorm16, I16, SNORM, 1, 1) \
    X(SNORM16X2, snorm16x2, I16, SNORM, 1, 2) \
    X(SNORM16X3, snorm16x3, I16, SNORM, 1, 3) \
    X(SNORM16X4, snorm16x4, I16, SNORM, 1, 4) \
    X(UNORM16, unorm16, U16, UNORM, 1, 1) \
    X(UNORM16X2, unorm16x2, U16, UNORM, 1, 2) \
    X(UNORM16X3, unorm16x3, U16, UNORM, 1, 3) \
    X(UNORM16X4, unorm16x4, U16, UNORM, 1, 4) \
    X(SNORM32, snorm32, I32, SNORM, 1, 1) \
    X(SNORM32X2, snorm32x2, I32, SNORM, 1, 2) \
    X(SNORM32X3, snorm32x3, I32, SNORM, 1, 3) \
    X(SNORM32X4, snorm32x4, I32, SNORM, 1, 4) \
    X(UNORM32, unorm32, U32, UNORM, 1, 1) \
    X(UNORM32X2, unorm32x2, U32, UNORM, 1, 2) \
    X(UNORM32X3, unorm32x3, U32, UNORM, 1, 3) \
    X(UNORM32X4, unorm32x4, U32, UNORM, 1, 4) \
    X(F16, f16, F16, FLOAT, 1, 1) \
    X(F16X2, f16x2, F16, FLOAT, 1, 2) \
    X(F16X3, f16x3, F16, FLOAT, 1, 3) \
    X(F16X4, f16x4, F16, FLOAT, 1, 4) \
    X(MAT2, mat2, F32, FLOAT, 2, 2) \
    X(MAT2X3, mat2x3, F32, FLOAT, 2, 3) \
    X(MAT2X4, mat2x4, F32, FLOAT, 2, 4) \
    X(MAT3X2, mat3x2, F32, FLOAT, 3, 2) \
    X(MAT3, mat3, F32, FLOAT, 3, 3) \
    X(MAT3X4, mat3x4, F32, FLOAT, 3, 4) \
    X(MAT4X2, mat4x2, F32, FLOAT, 4, 2) \
    X(MAT4X3, mat4x3, F32, FLOAT, 4, 3) \
    X(MAT4, mat4, F32, FLOAT, 4, 4)

#define LUM_VERTEX_ENUMERATOR_(NAME, ...) LUM_VERTEX_##NAME,
typedef enum lum_vertex_format {
    LUM_VERTEX_NONE,
    LUM_VERTEX_FORMATS(LUM_VERTEX_ENUMERATOR_)
    LUM_VERTEX_FORMAT_COUNT
} lum_vertex_format;
#undef LUM_VERTEX_ENUMERATOR_
/* clang-format on */

typedef struct lum_vertex_format_info {
    const char *name;
    lum_scalar scalar;
    lum_encoding encoding;
    uint32_t columns, rows;
} lum_vertex_format_info;

/* Never null: LUM_VERTEX_NONE and unknown values give an entry with no rows. */
static inline const lum_vertex_format_info *lum_vertex_format_describe(lum_vertex_format format) {
    /* clang-format off */
#define LUM_VERTEX_ROW_(NAME, name, scalar, encoding, columns, rows) \
    {#name, LUM_SCALAR_##scalar, LUM_ENCODING_##encoding, columns, rows},
    static const lum_vertex_format_info table[] = {
        {"none", LUM_SCALAR_UNKNOWN, LUM_ENCODING_FLOAT, 0, 0},
        LUM_VERTEX_FORMATS(LUM_VERTEX_ROW_)
    };
#undef LUM_VERTEX_ROW_
    /* clang-format on */
    return &table[(size_t)format < LUM_COUNT(table) ? (size_t)format : 0];
}

/* The locations that one set of semantics may take, and the largest vertex in bytes. */
#define LUM_MAX_ATTRIBUTES 16
#define LUM_MAX_VERTEX_SIZE 2048

typedef struct lum_attribute {
    const char *name; /* as in the vertex shader; "name[1]" for an item of an array */
    lum_vertex_format format;
} lum_attribute;

/* A tess and a program fit when their semantics list the same attributes in the same order. Null
 * stands for the empty set. */
typedef struct lum_vertex_semantics {
    const char *name; /* for messages */
    const lum_attribute *attributes;
    uint32_t count;
} lum_vertex_semantics;

typedef struct lum_vertex_field {
    const char *name; /* an attribute of the semantics, which gives its format */
    uint32_t offset;  /* offsetof(); ignored in a deinterleaved tess */
} lum_vertex_field;

/* A vertex or instance type: any subset of the semantics. */
typedef struct lum_vertex_layout {
    const char *name; /* for messages */
    const lum_vertex_field *fields;
    uint32_t count;
    uint32_t size; /* sizeof(); ignored in a deinterleaved tess */
} lum_vertex_layout;

LUM_END_DECLS

#endif
