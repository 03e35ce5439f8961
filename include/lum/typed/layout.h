/* Element types for buffers: C structs that are laid out as GLSL lays out std140 and std430. */
#ifndef LUM_TYPED_LAYOUT_H
#define LUM_TYPED_LAYOUT_H

#include <lum/compute.h>
#include <lum/typed/argument.h>
#include <lum/typed/value.h>

#include <string.h>

/* clang-format off */
/* Declares the struct `Name` from entries (member, type) and (member, type, length). A type is a
 * GLSL value type, or an earlier struct of the same layout.
 *
 * Where GLSL leaves gaps, so does the struct: a matrix's columns may be longer than in GLSL (a mat3
 * is a float[3][4]), and an array's item that needs padding is a struct with one member, `value`.
 * The item types are lum_std140_float, lum_std430_vec3 and so on. */
#define LUM_STD140(Name, ...) LUM_STRUCT_(std140, Name, __VA_ARGS__)
#define LUM_STD430(Name, ...) LUM_STRUCT_(std430, Name, __VA_ARGS__)

/* Copies a tightly packed value of a GLSL type, or an array of them, into a member of such a
 * struct; and back. */
#define lum_pack(type, member, value) \
    (LUM_CHECK_PACKING_(type, member, value), \
     lum_copy_columns_(&(member), sizeof(member), &(value), sizeof(value), sizeof(*LUM_GLSL_(type).column)))
#define lum_unpack(type, value, member) \
    (LUM_CHECK_PACKING_(type, member, value), \
     lum_copy_columns_(&(value), sizeof(value), &(member), sizeof(member), sizeof(*LUM_GLSL_(type).column)))

/* Private from here on. What std140 rounds the alignment of arrays, columns and structs up to. */
#define LUM_FLOOR_std140 16
#define LUM_FLOOR_std430 4
#define LUM_ROUND_UP_(rule, alignment) \
    ((size_t)(alignment) > LUM_FLOOR_##rule ? (size_t)(alignment) : LUM_FLOOR_##rule)
#define LUM_FACTS_(rule, type) LUM_SOME_(struct lum_##rule##_facts_##type)

#define LUM_BUFFER_TYPE_(Buffer, Element, Bound) \
    struct Buffer##_slice { Element *items; uint32_t count; }; \
    union Buffer { LUM_HANDLE_MEMBERS_(lum_buffer); Element *element_; union Bound *bound_; struct Buffer##_slice *slice_; }

/* What makes `name` an element: its C type, its layout, its buffer and what binding that gives. */
#define LUM_ELEMENT_(rule, name, Element, ...) \
    static const lum_member lum_##rule##_members_##name[] = {__VA_ARGS__}; \
    LUM_UNUSED_ static const lum_layout lum_##rule##_layout_##name = { \
        #name, lum_##rule##_members_##name, LUM_COUNT(lum_##rule##_members_##name), sizeof(Element)}; \
    typedef Element lum_##rule##_##name; \
    union lum_##rule##_bound_##name { lum_binding plain; }; \
    LUM_BUFFER_TYPE_(lum_##rule##_buffer_##name, Element, lum_##rule##_bound_##name)

/* What makes it a member. */
#define LUM_MEMBER_FACTS_(rule, name, Member, type_code, alignment_bytes, column_bytes) \
    struct lum_##rule##_facts_##name { \
        Member *member; \
        LUM_FACT_(type, type_code); \
        LUM_FACT_(alignment, alignment_bytes); \
        LUM_FACT_(matrix_stride, column_bytes); \
    }

#define LUM_VALUE_LAYOUT_(rule, TYPE, name, Scalar, columns, rows) \
    enum { \
        lum_##rule##_vector_##name = sizeof(Scalar) * ((rows) == 3 ? 4 : (rows)), \
        lum_##rule##_step_##name = LUM_ROUND_UP_(rule, lum_##rule##_vector_##name) \
    }; \
    typedef Scalar lum_##rule##_columns_##name[columns][lum_##rule##_step_##name / sizeof(Scalar)]; \
    typedef LUM_PICK_TYPE_((columns) > 1, lum_##rule##_columns_##name, lum_##name) lum_##rule##_member_##name; \
    struct lum_##rule##_padded_##name { LUM_ALIGN_AS_(lum_##rule##_step_##name) lum_##rule##_member_##name value; }; \
    typedef LUM_PICK_TYPE_(sizeof(lum_##rule##_member_##name) % lum_##rule##_step_##name == 0, \
                           lum_##rule##_member_##name, struct lum_##rule##_padded_##name) lum_##rule##_##name; \
    LUM_MEMBER_FACTS_(rule, name, lum_##rule##_member_##name, TYPE, \
                      (columns) > 1 ? lum_##rule##_step_##name : lum_##rule##_vector_##name, \
                      (columns) > 1 ? lum_##rule##_step_##name : 0); \
    LUM_ELEMENT_(rule, name, lum_##rule##_##name, \
                 {NULL, TYPE, 0, 0, 0, LUM_NUMBER_(LUM_FACTS_(rule, name).matrix_stride), false, NULL});
#define LUM_VALUE_LAYOUTS_(NAME, name, scalar, columns, rows) \
    LUM_VALUE_LAYOUT_(std140, LUM_TYPE_##NAME, name, lum_scalar_##scalar##_, columns, rows) \
    LUM_VALUE_LAYOUT_(std430, LUM_TYPE_##NAME, name, lum_scalar_##scalar##_, columns, rows)
LUM_VALUE_TYPES(LUM_VALUE_LAYOUTS_)
typedef LUM_JOIN_(lum_std140_, bool) lum_std140_bool;
typedef LUM_JOIN_(lum_std430_, bool) lum_std430_bool;

/* The alignment in front falls on the first member, and so on the struct. */
#define LUM_STRUCT_(rule, Name, ...) \
    typedef struct Name { \
        LUM_ALIGN_AS_(LUM_FLOOR_##rule) LUM_ENTRIES_(LUM_MEMBER_, rule, __VA_ARGS__) \
    } Name; \
    LUM_MEMBER_FACTS_(rule, Name, Name, LUM_TYPE_STRUCT, LUM_ALIGNMENT_OF_(Name), 0); \
    LUM_ELEMENT_(rule, Name, Name, LUM_ENTRIES_(LUM_MEMBER_ROW_, (rule, Name), __VA_ARGS__))

#define LUM_MEMBER_(rule, index, name, type, ...) \
    LUM_JOIN_(LUM_MEMBER_IF_ARRAY_, LUM_HAS_LENGTH_(__VA_ARGS__))(rule, name, type) LUM_ENTRY_EXTENT_(__VA_ARGS__); \
    LUM_REQUIRE_ONLY_LENGTH_("the member " #name " takes a type, one length and no more", __VA_ARGS__)
#define LUM_MEMBER_IF_ARRAY_0(rule, name, type) \
    LUM_ALIGN_AS_(LUM_NUMBER_(LUM_FACTS_(rule, type).alignment)) LUM_POINTEE_(LUM_FACTS_(rule, type).member) name
#define LUM_MEMBER_IF_ARRAY_1(rule, name, type) \
    LUM_ALIGN_AS_(LUM_ROUND_UP_(rule, LUM_NUMBER_(LUM_FACTS_(rule, type).alignment))) lum_##rule##_##type name

#define LUM_MEMBER_ROW_(owner, index, name, type, ...) \
    LUM_MEMBER_ROW_IN_(LUM_FIRST_ owner, LUM_SECOND_ owner, name, type, LUM_ENTRY_LENGTH_(__VA_ARGS__))
#define LUM_MEMBER_ROW_IN_(...) LUM_MEMBER_ROW_NOW_(__VA_ARGS__)
#define LUM_MEMBER_ROW_NOW_(rule, Name, name, glsl, length) \
    {#name, (lum_type)LUM_NUMBER_(LUM_FACTS_(rule, glsl).type), offsetof(Name, name), length, \
     (length) > 0 ? sizeof(lum_##rule##_##glsl) : 0, LUM_NUMBER_(LUM_FACTS_(rule, glsl).matrix_stride), false, \
     LUM_NUMBER_(LUM_FACTS_(rule, glsl).type) == LUM_TYPE_STRUCT ? &lum_##rule##_layout_##glsl : NULL},

/* The elements of indirect buffers. A shader that writes them uses the same member names. */
#define LUM_ARGUMENT_ROW_(Name, index, name, glsl, ...) LUM_MEMBER_ROW_NOW_(std430, Name, name, glsl, 0)
#define LUM_ARGUMENT_ELEMENT_(name, ...) \
    LUM_MEMBER_FACTS_(std430, name, lum_##name, LUM_TYPE_STRUCT, LUM_ALIGNMENT_OF_(lum_##name), 0); \
    LUM_ELEMENT_(std430, name, lum_##name, LUM_ENTRIES_(LUM_ARGUMENT_ROW_, lum_##name, __VA_ARGS__))
LUM_ARGUMENT_ELEMENT_(draw_args, (count, uint), (instances, uint), (first, uint), (first_instance, uint));
LUM_ARGUMENT_ELEMENT_(draw_indexed_args, (count, uint), (instances, uint), (first, uint),
                      (base_vertex, int), (first_instance, uint));
LUM_ARGUMENT_ELEMENT_(dispatch_args, (x, uint), (y, uint), (z, uint));

#define LUM_HOLDS_(object, Item, count) \
    (((count) == 1 && LUM_IS_(LUM_TYPE_OF_(object), Item)) || \
     LUM_IS_(LUM_TYPE_OF_(object), LUM_TYPE_OF_(*(Item (*)[(count) > 0 ? (count) : 1])0)))
#define LUM_CHECK_PACKING_(type, member, value) \
    LUM_CHECK_PACKING_OF_(member, value, LUM_JOIN_(lum_, type), LUM_JOIN_(lum_std140_, type), \
                          LUM_JOIN_(lum_std430_, type), (sizeof(value) / (sizeof(LUM_JOIN_(lum_, type)))))
#define LUM_CHECK_PACKING_OF_(member, value, Tight, Std140, Std430, count) \
    LUM_CHECK_(LUM_HOLDS_(value, Tight, count) && \
               (LUM_HOLDS_(member, Std140, count) || LUM_HOLDS_(member, Std430, count) || \
                LUM_HOLDS_(member, Tight, count)), \
               "the value and the member must both be of this type, and of one length")
/* clang-format on */

/* The smaller side is the tightly packed one. */
LUM_INLINE_ void lum_copy_columns_(void *to, size_t to_size, const void *from, size_t from_size,
                                   size_t column_size) {
    size_t count = (to_size < from_size ? to_size : from_size) / column_size;
    for (size_t column = 0; column < count; column++) {
        memcpy((char *)to + column * (to_size / count),
               (const char *)from + column * (from_size / count), column_size);
    }
}

#endif
