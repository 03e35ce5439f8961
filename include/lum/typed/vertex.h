/* Vertex semantics and vertex types. Each vertex format has a C type: lum_unorm8x3 is uint8_t[3].
 */
#ifndef LUM_TYPED_VERTEX_H
#define LUM_TYPED_VERTEX_H

#include <lum/typed/layout.h>

/* clang-format off */
/* Declares what a vertex shader may read, from entries (name, vertex format). */
#define LUM_VERTEX_SEMANTICS(Name, ...) \
    struct lum_attributes_of_##Name { LUM_ENTRIES_(LUM_ATTRIBUTE_MEMBER_, ~, __VA_ARGS__) }; \
    struct lum_attribute_order_of_##Name { LUM_ENTRIES_(LUM_ATTRIBUTE_PLACE_, ~, __VA_ARGS__) }; \
    LUM_REQUIRE_(sizeof(struct lum_attribute_order_of_##Name) <= LUM_MAX_ATTRIBUTES, \
                 #Name " takes more locations than LUM_MAX_ATTRIBUTES"); \
    static const lum_attribute lum_attribute_list_of_##Name[] = { \
        LUM_ENTRIES_(LUM_ATTRIBUTE_ROW_, ~, __VA_ARGS__)}; \
    LUM_UNUSED_ static const lum_vertex_semantics lum_vertex_semantics_of_##Name = { \
        #Name, lum_attribute_list_of_##Name, LUM_COUNT(lum_attribute_list_of_##Name)}

/* Declares the struct `Name`, a vertex or an instance, from names in the semantics. */
#define LUM_VERTEX(Name, Semantics, ...) \
    typedef struct Name { LUM_EACH_(LUM_FIELD_MEMBER_, Semantics, __VA_ARGS__) } Name; \
    struct lum_fields_of_##Name { LUM_EACH_(LUM_FIELD_FACTS_, Semantics, __VA_ARGS__) }; \
    LUM_ELEMENT_(std430, Name, Name, LUM_EACH_(LUM_FIELD_AS_STORAGE_, Name, __VA_ARGS__)); \
    static const lum_vertex_field lum_field_list_of_##Name[] = {LUM_EACH_(LUM_FIELD_ROW_, Name, __VA_ARGS__)}; \
    LUM_UNUSED_ static const lum_vertex_type_ lum_vertex_type_of_##Name = { \
        &lum_vertex_semantics_of_##Semantics, \
        {#Name, lum_field_list_of_##Name, LUM_COUNT(lum_field_list_of_##Name), sizeof(Name)}}; \
    struct lum_vertex_facts_##Name { \
        struct lum_attributes_of_##Semantics *semantics; \
        LUM_FACT_(fields, LUM_EACH_(LUM_FIELD_BIT_, Semantics, __VA_ARGS__) 0); \
    }

/* Private from here on. */
typedef struct lum_vertex_type_ {
    const lum_vertex_semantics *semantics;
    lum_vertex_layout layout;
} lum_vertex_type_;

/* How a storage block sees an attribute: as its GLSL type, or, if it is packed, as uints. */
#define LUM_STORAGE_TYPE_(scalar, columns, rows, size) \
    ((columns) > 1 ? LUM_TYPE_MAT2 + ((columns) - 2) * 3 + (rows) - 2 \
     : (scalar) == LUM_SCALAR_F32 ? LUM_TYPE_FLOAT + (rows) - 1 \
     : (scalar) == LUM_SCALAR_I32 ? LUM_TYPE_INT + (rows) - 1 \
     : LUM_TYPE_UINT + ((int)(size) - 1) / 4)

#define LUM_DECLARE_VERTEX_FORMAT_(NAME, name, scalar, encoding, columns, rows) \
    LUM_ARRAY_TYPEDEF_(name, scalar, columns, rows) \
    LUM_BUFFER_TYPE_(lum_attribute_buffer_##name, lum_##name, lum_std430_bound_##name); \
    struct lum_vertex_format_##name { \
        union lum_attribute_buffer_##name buffer; \
        LUM_FACT_(format, LUM_VERTEX_##NAME); \
        LUM_FACT_(locations, columns); \
        LUM_FACT_(storage_type, LUM_STORAGE_TYPE_(LUM_SCALAR_##scalar, columns, rows, sizeof(lum_##name))); \
    };
LUM_VERTEX_FORMATS(LUM_DECLARE_VERTEX_FORMAT_)

#define LUM_ATTRIBUTE_MEMBER_(context, index, name, type, ...) \
    LUM_REQUIRE_NO_OPTIONS_("the attribute " #name " takes a vertex format and no more", __VA_ARGS__) \
    struct lum_vertex_format_##type name;
#define LUM_ATTRIBUTE_PLACE_(context, index, name, type, ...) \
    char name[LUM_NUMBER_(LUM_SOME_(struct lum_vertex_format_##type).locations)];
#define LUM_ATTRIBUTE_ROW_(context, index, name, type, ...) \
    {#name, (lum_vertex_format)LUM_NUMBER_(LUM_SOME_(struct lum_vertex_format_##type).format)},

#define LUM_ATTRIBUTE_IN_(Semantics, name) LUM_SOME_(struct lum_attributes_of_##Semantics).name
#define LUM_FIELD_MEMBER_(Semantics, index, name) \
    LUM_POINTEE_(LUM_ATTRIBUTE_IN_(Semantics, name).buffer.element_) name;
#define LUM_FIELD_FACTS_(Semantics, index, name) LUM_TYPE_OF_(LUM_ATTRIBUTE_IN_(Semantics, name)) name;
#define LUM_FIELD_BIT_(Semantics, index, name) (1 << offsetof(struct lum_attribute_order_of_##Semantics, name)) |
#define LUM_FIELD_ROW_(Name, index, name) {#name, offsetof(Name, name)},
#define LUM_FIELD_AS_STORAGE_(Name, index, name) \
    {#name, (lum_type)LUM_NUMBER_(LUM_SOME_(struct lum_fields_of_##Name).name.storage_type), \
     offsetof(Name, name), 0, 0, 0, false, NULL},

/* `none`, as semantics and as a vertex or instance type. */
struct lum_attributes_of_none { char none_; };
struct lum_fields_of_none { char none_; };
struct lum_vertex_facts_none { struct lum_attributes_of_none *semantics; LUM_FACT_(fields, 0); };
LUM_BUFFER_TYPE_(lum_std430_buffer_none, struct lum_fields_of_none, lum_std430_bound_none);
LUM_UNUSED_ static const lum_vertex_semantics lum_vertex_semantics_of_none = {"none", NULL, 0};
LUM_UNUSED_ static const lum_vertex_type_ lum_vertex_type_of_none = {NULL, {NULL, NULL, 0, 0}};
/* clang-format on */

#endif
