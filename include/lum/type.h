/* GLSL types, and the layout of structs in buffers. */
#ifndef LUM_TYPE_H
#define LUM_TYPE_H

#include <lum/format.h>

LUM_BEGIN_DECLS

/* clang-format off */
/* X(NAME, GLSL name, scalar, columns, rows) */
#define LUM_VALUE_TYPES(X) \
    X(FLOAT, float, F32, 1, 1) \
    X(VEC2, vec2, F32, 1, 2) \
    X(VEC3, vec3, F32, 1, 3) \
    X(VEC4, vec4, F32, 1, 4) \
    X(INT, int, I32, 1, 1) \
    X(IVEC2, ivec2, I32, 1, 2) \
    X(IVEC3, ivec3, I32, 1, 3) \
    X(IVEC4, ivec4, I32, 1, 4) \
    X(UINT, uint, U32, 1, 1) \
    X(UVEC2, uvec2, U32, 1, 2) \
    X(UVEC3, uvec3, U32, 1, 3) \
    X(UVEC4, uvec4, U32, 1, 4) \
    X(BOOL, bool, BOOL, 1, 1) \
    X(BVEC2, bvec2, BOOL, 1, 2) \
    X(BVEC3, bvec3, BOOL, 1, 3) \
    X(BVEC4, bvec4, BOOL, 1, 4) \
    X(DOUBLE, double, F64, 1, 1) \
    X(DVEC2, dvec2, F64, 1, 2) \
    X(DVEC3, dvec3, F64, 1, 3) \
    X(DVEC4, dvec4, F64, 1, 4) \
    X(MAT2, mat2, F32, 2, 2) \
    X(MAT2X3, mat2x3, F32, 2, 3) \
    X(MAT2X4, mat2x4, F32, 2, 4) \
    X(MAT3X2, mat3x2, F32, 3, 2) \
    X(MAT3, mat3, F32, 3, 3) \
    X(MAT3X4, mat3x4, F32, 3, 4) \
    X(MAT4X2, mat4x2, F32, 4, 2) \
    X(MAT4X3, mat4x3, F32, 4, 3) \
    X(MAT4, mat4, F32, 4, 4) \
    X(DMAT2, dmat2, F64, 2, 2) \
    X(DMAT2X3, dmat2x3, F64, 2, 3) \
    X(DMAT2X4, dmat2x4, F64, 2, 4) \
    X(DMAT3X2, dmat3x2, F64, 3, 2) \
    X(DMAT3, dmat3, F64, 3, 3) \
    X(DMAT3X4, dmat3x4, F64, 3, 4) \
    X(DMAT4X2, dmat4x2, F64, 4, 2) \
    X(DMAT4X3, dmat4x3, F64, 4, 3) \
    X(DMAT4, dmat4, F64, 4, 4)

/* X(NAME, GLSL name, kind, scalar, dimension) */
#define LUM_TEXTURE_TYPES(X) \
    X(SAMPLER_1D, sampler1D, SAMPLER, F32, 1D) \
    X(SAMPLER_2D, sampler2D, SAMPLER, F32, 2D) \
    X(SAMPLER_3D, sampler3D, SAMPLER, F32, 3D) \
    X(SAMPLER_CUBE, samplerCube, SAMPLER, F32, CUBE) \
    X(SAMPLER_1D_ARRAY, sampler1DArray, SAMPLER, F32, 1D_ARRAY) \
    X(SAMPLER_2D_ARRAY, sampler2DArray, SAMPLER, F32, 2D_ARRAY) \
    X(ISAMPLER_1D, isampler1D, SAMPLER, I32, 1D) \
    X(ISAMPLER_2D, isampler2D, SAMPLER, I32, 2D) \
    X(ISAMPLER_3D, isampler3D, SAMPLER, I32, 3D) \
    X(ISAMPLER_CUBE, isamplerCube, SAMPLER, I32, CUBE) \
    X(ISAMPLER_1D_ARRAY, isampler1DArray, SAMPLER, I32, 1D_ARRAY) \
    X(ISAMPLER_2D_ARRAY, isampler2DArray, SAMPLER, I32, 2D_ARRAY) \
    X(USAMPLER_1D, usampler1D, SAMPLER, U32, 1D) \
    X(USAMPLER_2D, usampler2D, SAMPLER, U32, 2D) \
    X(USAMPLER_3D, usampler3D, SAMPLER, U32, 3D) \
    X(USAMPLER_CUBE, usamplerCube, SAMPLER, U32, CUBE) \
    X(USAMPLER_1D_ARRAY, usampler1DArray, SAMPLER, U32, 1D_ARRAY) \
    X(USAMPLER_2D_ARRAY, usampler2DArray, SAMPLER, U32, 2D_ARRAY) \
    X(SAMPLER_1D_SHADOW, sampler1DShadow, SHADOW, F32, 1D) \
    X(SAMPLER_2D_SHADOW, sampler2DShadow, SHADOW, F32, 2D) \
    X(SAMPLER_CUBE_SHADOW, samplerCubeShadow, SHADOW, F32, CUBE) \
    X(SAMPLER_1D_ARRAY_SHADOW, sampler1DArrayShadow, SHADOW, F32, 1D_ARRAY) \
    X(SAMPLER_2D_ARRAY_SHADOW, sampler2DArrayShadow, SHADOW, F32, 2D_ARRAY) \
    X(IMAGE_1D, image1D, IMAGE, F32, 1D) \
    X(IMAGE_2D, image2D, IMAGE, F32, 2D) \
    X(IMAGE_3D, image3D, IMAGE, F32, 3D) \
    X(IMAGE_CUBE, imageCube, IMAGE, F32, CUBE) \
    X(IMAGE_1D_ARRAY, image1DArray, IMAGE, F32, 1D_ARRAY) \
    X(IMAGE_2D_ARRAY, image2DArray, IMAGE, F32, 2D_ARRAY) \
    X(IIMAGE_1D, iimage1D, IMAGE, I32, 1D) \
    X(IIMAGE_2D, iimage2D, IMAGE, I32, 2D) \
    X(IIMAGE_3D, iimage3D, IMAGE, I32, 3D) \
    X(IIMAGE_CUBE, iimageCube, IMAGE, I32, CUBE) \
    X(IIMAGE_1D_ARRAY, iimage1DArray, IMAGE, I32, 1D_ARRAY) \
    X(IIMAGE_2D_ARRAY, iimage2DArray, IMAGE, I32, 2D_ARRAY) \
    X(UIMAGE_1D, uimage1D, IMAGE, U32, 1D) \
    X(UIMAGE_2D, uimage2D, IMAGE, U32, 2D) \
    X(UIMAGE_3D, uimage3D, IMAGE, U32, 3D) \
    X(UIMAGE_CUBE, uimageCube, IMAGE, U32, CUBE) \
    X(UIMAGE_1D_ARRAY, uimage1DArray, IMAGE, U32, 1D_ARRAY) \
    X(UIMAGE_2D_ARRAY, uimage2DArray, IMAGE, U32, 2D_ARRAY)

#define LUM_TYPE_ENUMERATOR_(NAME, ...) LUM_TYPE_##NAME,
typedef enum lum_type {
    LUM_TYPE_NONE,
    LUM_TYPE_STRUCT,        /* a member with a layout of its own */
    LUM_TYPE_UNIFORM_BLOCK, /* uniform Name { ... }; */
    LUM_TYPE_STORAGE_BLOCK, /* buffer Name { ... }; */
    LUM_VALUE_TYPES(LUM_TYPE_ENUMERATOR_)
    LUM_TEXTURE_TYPES(LUM_TYPE_ENUMERATOR_)
    LUM_TYPE_COUNT
} lum_type;
#undef LUM_TYPE_ENUMERATOR_
/* clang-format on */

typedef enum lum_type_kind {
    LUM_TYPE_KIND_NONE,
    LUM_TYPE_KIND_VALUE,
    LUM_TYPE_KIND_SAMPLER,
    LUM_TYPE_KIND_SHADOW,
    LUM_TYPE_KIND_IMAGE,
    LUM_TYPE_KIND_BLOCK
} lum_type_kind;

typedef struct lum_type_info {
    const char *name;
    lum_type_kind kind;
    lum_scalar scalar;       /* of a value, or of what a sampler or image gives */
    uint32_t columns, rows;  /* of a value: a vector is one column */
    lum_dimension dimension; /* of a sampler or image */
} lum_type_info;

/* Never null: unknown values give LUM_TYPE_NONE's entry. */
static inline const lum_type_info *lum_type_describe(lum_type type) {
    /* clang-format off */
#define LUM_VALUE_ROW_(NAME, name, scalar, columns, rows) \
    {#name, LUM_TYPE_KIND_VALUE, LUM_SCALAR_##scalar, columns, rows, LUM_DIM_2D},
#define LUM_TEXTURE_ROW_(NAME, name, kind, scalar, dimension) \
    {#name, LUM_TYPE_KIND_##kind, LUM_SCALAR_##scalar, 0, 0, LUM_DIM_##dimension},
    static const lum_type_info table[] = {
        {"none", LUM_TYPE_KIND_NONE, LUM_SCALAR_UNKNOWN, 0, 0, LUM_DIM_2D},
        {"struct", LUM_TYPE_KIND_NONE, LUM_SCALAR_UNKNOWN, 0, 0, LUM_DIM_2D},
        {"uniform block", LUM_TYPE_KIND_BLOCK, LUM_SCALAR_UNKNOWN, 0, 0, LUM_DIM_2D},
        {"storage block", LUM_TYPE_KIND_BLOCK, LUM_SCALAR_UNKNOWN, 0, 0, LUM_DIM_2D},
        LUM_VALUE_TYPES(LUM_VALUE_ROW_)
        LUM_TEXTURE_TYPES(LUM_TEXTURE_ROW_)
    };
#undef LUM_VALUE_ROW_
#undef LUM_TEXTURE_ROW_
    /* clang-format on */
    return &table[(size_t)type < LUM_COUNT(table) ? (size_t)type : 0];
}

/* The bytes in one tightly packed value; 0 for other types. */
static inline uint32_t lum_type_size(lum_type type) {
    const lum_type_info *info = lum_type_describe(type);
    return lum_scalar_size(info->scalar) * info->columns * info->rows;
}

/* The `count` of a storage block's last array when GLSL gives it no length. */
#define LUM_UNSIZED UINT32_MAX

typedef struct lum_layout lum_layout;

typedef struct lum_member {
    const char *name; /* null for the only member of an element that is a bare value */
    lum_type type;
    uint32_t offset;
    uint32_t count;         /* 0 unless it is an array; an array of arrays counts flat */
    uint32_t stride;        /* between array items */
    uint32_t matrix_stride; /* between columns (rows, if row_major); 0 means tightly packed */
    bool row_major;
    const lum_layout *layout; /* for LUM_TYPE_STRUCT */
} lum_member;

/* One element of a buffer. It fits a block whose members have the same names, types and offsets,
 * and a block that is a single array of such elements. */
struct lum_layout {
    const char *name; /* for messages */
    const lum_member *members;
    uint32_t count;
    uint32_t size; /* from one element to the next */
};

LUM_END_DECLS

#endif
