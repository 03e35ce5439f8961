/* GLSL's types in C, under GLSL's names with lum_ in front.
 *
 * Vectors and matrices are plain arrays (lum_vec3 is float[3], and lum_mat4 is float[4][4], column
 * by column), so they are cglm's types too. lum_bool has 32 bits. lum_sampler2D, lum_image2D and
 * their kin are what binding a texture gives. */
#ifndef LUM_TYPED_VALUE_H
#define LUM_TYPED_VALUE_H

#include <lum/pipeline.h>
#include <lum/typed/language.h>

/* A texel of the format depth32f_stencil8. */
typedef struct lum_depth_stencil {
    float depth;
    uint32_t stencil;
} lum_depth_stencil;

/* clang-format off */
#define LUM_SCALAR_TYPEDEF_(type, NAME) typedef type lum_scalar_##NAME##_;
LUM_C_SCALARS_(LUM_SCALAR_TYPEDEF_)
typedef uint16_t lum_scalar_F16_;
typedef uint32_t lum_scalar_BOOL_;
typedef lum_depth_stencil lum_scalar_UNKNOWN_;

#define LUM_EXTENT_1
#define LUM_EXTENT_2 [2]
#define LUM_EXTENT_3 [3]
#define LUM_EXTENT_4 [4]
#define LUM_ARRAY_TYPEDEF_(name, scalar, columns, rows) \
    typedef lum_scalar_##scalar##_ lum_##name LUM_EXTENT_##columns LUM_EXTENT_##rows;

/* In C, `bool` is a macro, and has become _Bool by the time that it is pasted into a name. That is
 * so both here and in the user's declarations, so the two agree. */
typedef lum_scalar_BOOL_ lum_bool;
#define LUM_DECLARE_VALUE_(NAME, name, scalar_name, columns, rows) \
    LUM_ARRAY_TYPEDEF_(name, scalar_name, columns, rows) \
    struct LUM_JOIN_(lum_glsl_, name) { \
        LUM_FACT_(type, LUM_TYPE_##NAME); \
        LUM_FACT_(scalar, LUM_SCALAR_##scalar_name); \
        LUM_FACT_(column_count, columns); \
        lum_scalar_##scalar_name##_ (*column)[rows]; \
    };
LUM_VALUE_TYPES(LUM_DECLARE_VALUE_)

#define LUM_DECLARE_BINDING_(NAME, name, kind, scalar, dimension) \
    typedef union lum_##kind##_##scalar##_##dimension { \
        lum_binding plain; \
        union lum_SHADOW_##scalar##_##dimension *shadow_; \
        union lum_IMAGE_##scalar##_##dimension *image_; \
    } lum_##name; \
    struct lum_glsl_##name { LUM_FACT_(type, LUM_TYPE_##NAME); };
LUM_TEXTURE_TYPES(LUM_DECLARE_BINDING_)

#define LUM_GLSL_(name) LUM_SOME_(struct LUM_JOIN_(lum_glsl_, name))

#ifdef __cplusplus
template <class T> struct lum_holder_ { T value; };
#define LUM_VECTOR_(Type, ...) (lum_holder_<Type>{{__VA_ARGS__}}.value)
#else
#define LUM_VECTOR_(Type, ...) ((Type){__VA_ARGS__})
#endif

/* Vectors for lum_set(), which last to the end of the statement. */
#define LUM_VEC2(x, y) LUM_VECTOR_(lum_vec2, (float)(x), (float)(y))
#define LUM_VEC3(x, y, z) LUM_VECTOR_(lum_vec3, (float)(x), (float)(y), (float)(z))
#define LUM_VEC4(x, y, z, w) LUM_VECTOR_(lum_vec4, (float)(x), (float)(y), (float)(z), (float)(w))
#define LUM_DVEC2(x, y) LUM_VECTOR_(lum_dvec2, (double)(x), (double)(y))
#define LUM_DVEC3(x, y, z) LUM_VECTOR_(lum_dvec3, (double)(x), (double)(y), (double)(z))
#define LUM_DVEC4(x, y, z, w) LUM_VECTOR_(lum_dvec4, (double)(x), (double)(y), (double)(z), (double)(w))
#define LUM_IVEC2(x, y) LUM_VECTOR_(lum_ivec2, (lum_int)(x), (lum_int)(y))
#define LUM_IVEC3(x, y, z) LUM_VECTOR_(lum_ivec3, (lum_int)(x), (lum_int)(y), (lum_int)(z))
#define LUM_IVEC4(x, y, z, w) LUM_VECTOR_(lum_ivec4, (lum_int)(x), (lum_int)(y), (lum_int)(z), (lum_int)(w))
#define LUM_UVEC2(x, y) LUM_VECTOR_(lum_uvec2, (lum_uint)(x), (lum_uint)(y))
#define LUM_UVEC3(x, y, z) LUM_VECTOR_(lum_uvec3, (lum_uint)(x), (lum_uint)(y), (lum_uint)(z))
#define LUM_UVEC4(x, y, z, w) LUM_VECTOR_(lum_uvec4, (lum_uint)(x), (lum_uint)(y), (lum_uint)(z), (lum_uint)(w))
#define LUM_BVEC2(x, y) LUM_VECTOR_(lum_bvec2, !!(x), !!(y))
#define LUM_BVEC3(x, y, z) LUM_VECTOR_(lum_bvec3, !!(x), !!(y), !!(z))
#define LUM_BVEC4(x, y, z, w) LUM_VECTOR_(lum_bvec4, !!(x), !!(y), !!(z), !!(w))

/* The vector or matrix that starts at a pointer to its first number: LUM_AS(vec3, parameter). An
 * array or variable that is known to have fewer numbers is a compile error. */
#define LUM_AS(type, pointer) \
    (*(LUM_CHECK_(LUM_IS_(LUM_POINTEE_(pointer), LUM_TYPE_OF_((*LUM_GLSL_(type).column)[0])), \
                  "LUM_AS() takes a pointer to the numbers that the type is made of"), \
       LUM_REFUSE_IF_(LUM_IS_SHORTER_(pointer, #pointer, LUM_JOIN_(lum_, type), *LUM_GLSL_(type).column), \
                      "LUM_AS() is given fewer numbers than a " #type " has"), \
       (const LUM_JOIN_(lum_, type) *)(const void *)(pointer)))

/* Private. An array that is too short passes only if it may be a matrix's first column, as in
 * `matrix[0]`, or is a member of length 1, as C89 declared a flexible one. */
#define LUM_IS_SHORTER_(pointer, text, Type, column) \
    (LUM_OBJECT_ENDS_WITHIN_(pointer, sizeof(Type)) || \
     (LUM_TEXT_STARTS_(text, "&") ? sizeof(Type) > sizeof(*(pointer)) && LUM_IS_VARIABLE_(pointer, text) \
      : LUM_IS_SHORT_ARRAY_(LUM_ARRAY_LENGTH_(pointer, LUM_POINTEE_(pointer)) * sizeof(*(pointer)), sizeof(Type), \
                            (LUM_IS_NAME_(text) ? LUM_IS_MEMBER_(text) * sizeof(*(pointer)) : sizeof(column)))))
#define LUM_IS_SHORT_ARRAY_(size, needed, excused) (size - 1 < needed - 1 && size != excused)
/* clang-format on */

#endif
