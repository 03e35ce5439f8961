/* Tessellations by vertex, index, instance and storage. */
#ifndef LUM_TYPED_TESS_H
#define LUM_TYPED_TESS_H

#include <lum/typed/buffer.h>
#include <lum/typed/vertex.h>

/* As in lum_tess_desc. */
typedef struct lum_tess_options {
    const char *label; /* the type's name */
    lum_mode mode;
    uint32_t patch_size;
    uint32_t vertex_count;
    uint32_t instance_count;
    lum_usage usage;
    bool mappable;
} lum_tess_options;

/* clang-format off */
/* Declares the handle type `Name`. Vertex and Instance are from LUM_VERTEX(), or none; index is u8,
 * u16, u32 or none; storage is interleaved or deinterleaved. */
#define LUM_TESS(Name, Vertex, index, Instance, storage) \
    LUM_REQUIRE_(LUM_IS_NONE_(Vertex) || LUM_IS_NONE_(Instance) || \
                 LUM_SAME_(LUM_SEMANTICS_OF_(Vertex), LUM_SEMANTICS_OF_(Instance)), \
                 "the vertex and the instance must be of the same semantics"); \
    LUM_REQUIRE_(!(LUM_FIELDS_OF_(Vertex) & LUM_FIELDS_OF_(Instance)), \
                 "the vertex and the instance have an attribute in common"); \
    LUM_UNUSED_ static const lum_tess_type_ lum_tess_type_of_##Name = { \
        #Name, &lum_vertex_type_of_##Vertex, &lum_vertex_type_of_##Instance, \
        LUM_INDEX_TYPE_##index, LUM_IS_DEINTERLEAVED_##storage}; \
    typedef union Name { \
        LUM_HANDLE_MEMBERS_(lum_tess); \
        LUM_PICK_TYPE_(LUM_IS_NONE_(Vertex), LUM_POINTEE_(LUM_SEMANTICS_OF_(Instance)), \
                       LUM_POINTEE_(LUM_SEMANTICS_OF_(Vertex))) *vertex_semantics_; \
        union lum_std430_buffer_##Vertex *vertices_; \
        union lum_std430_buffer_##Instance *instances_; \
        union LUM_INDEX_BUFFER_##index *indices_; \
        struct lum_fields_of_##Vertex *vertex_fields_; \
        struct lum_fields_of_##Instance *instance_fields_; \
        LUM_FACT_(deinterleaved_, LUM_IS_DEINTERLEAVED_##storage); \
    } Name

/* lum_new_tess(Name, context, keywords..., lum_tess_options...). Each keyword takes data, and a
 * null pointer with a count reserves zeros. */
#define lum_new_tess(...) LUM_NEW_TESS_(__VA_ARGS__, )
#define LUM_INDICES(...) (LUM_KEYWORD_, INDICES_, __VA_ARGS__)
/* Interleaved. */
#define LUM_VERTICES(...) (LUM_KEYWORD_, VERTICES_, __VA_ARGS__)
#define LUM_INSTANCES(...) (LUM_KEYWORD_, INSTANCES_, __VA_ARGS__)
/* Deinterleaved: one for each field. */
#define LUM_ATTRIBUTE(name, ...) (LUM_KEYWORD_, ATTRIBUTE_, vertex_fields_, name, __VA_ARGS__)
#define LUM_INSTANCE_ATTRIBUTE(name, ...) (LUM_KEYWORD_, ATTRIBUTE_, instance_fields_, name, __VA_ARGS__)

/* The parts, as typed buffers. */
#define lum_vertices_of(tess) \
    (LUM_CHECK_WHOLE_(tess, vertices), LUM_PART_(tess, vertices))
#define lum_instances_of(tess) \
    (LUM_CHECK_WHOLE_(tess, instances), LUM_PART_(tess, instances))
#define lum_indices_of(tess) \
    (LUM_CHECK_PART_(tess, indices), LUM_PART_(tess, indices))
#define lum_attribute_of(tess, name) LUM_ATTRIBUTE_OF_(tess, vertex_fields_, name)
#define lum_instance_attribute_of(tess, name) LUM_ATTRIBUTE_OF_(tess, instance_fields_, name)

/* As lum_tess_resize(). */
#define lum_resize_vertices(tess, count) \
    (LUM_CHECK_PART_(tess, vertices), lum_tess_resize((tess).plain, LUM_TESS_VERTICES, count))
#define lum_resize_indices(tess, count) \
    (LUM_CHECK_PART_(tess, indices), lum_tess_resize((tess).plain, LUM_TESS_INDICES, count))
#define lum_resize_instances(tess, count) \
    (LUM_CHECK_PART_(tess, instances), lum_tess_resize((tess).plain, LUM_TESS_INSTANCES, count))

/* Private from here on. */
#define LUM_SEMANTICS_OF_(Vertex) LUM_SOME_(struct lum_vertex_facts_##Vertex).semantics
#define LUM_FIELDS_OF_(Vertex) LUM_NUMBER_(LUM_SOME_(struct lum_vertex_facts_##Vertex).fields)
#define LUM_IS_DEINTERLEAVED_interleaved false
#define LUM_IS_DEINTERLEAVED_deinterleaved true
#define LUM_INDEX_TYPE_none LUM_INDEX_NONE
#define LUM_INDEX_TYPE_u8 LUM_INDEX_U8
#define LUM_INDEX_TYPE_u16 LUM_INDEX_U16
#define LUM_INDEX_TYPE_u32 LUM_INDEX_U32
#define LUM_INDEX_BUFFER_none lum_std430_buffer_none
#define LUM_INDEX_BUFFER_u8 lum_attribute_buffer_u8
#define LUM_INDEX_BUFFER_u16 lum_attribute_buffer_u16
#define LUM_INDEX_BUFFER_u32 lum_attribute_buffer_uint

#define LUM_CHECK_TESS_(tess) LUM_CHECK_KIND_(tess, lum_tess, "expected a tess")
#define LUM_HAS_PART_(tess, part) (!LUM_HAS_TYPE_((tess).part##_, union lum_std430_buffer_none *))
#define LUM_CHECK_PART_(tess, part) \
    (LUM_CHECK_TESS_(tess), LUM_CHECK_(LUM_HAS_PART_(tess, part), "this type of tess has no " #part))
#define LUM_CHECK_WHOLE_(tess, part) \
    (LUM_CHECK_PART_(tess, part), \
     LUM_CHECK_(!LUM_NUMBER_((tess).deinterleaved_), \
                "a deinterleaved tess has no whole " #part ", only single attributes"))
#define LUM_CHECK_SPLIT_(tess) \
    (LUM_CHECK_TESS_(tess), \
     LUM_CHECK_(LUM_NUMBER_((tess).deinterleaved_), \
                "an interleaved tess has no single attributes, only whole vertices and instances"))
#define LUM_PART_(tess, part) LUM_MAKE_(LUM_POINTEE_((tess).part##_), lum_tess_##part((tess).plain))
#define LUM_ATTRIBUTE_OF_(tess, fields, name) \
    (LUM_CHECK_SPLIT_(tess), \
     LUM_MAKE_(LUM_TYPE_OF_((tess).fields->name.buffer), lum_tess_attribute((tess).plain, #name)))

#define LUM_NEW_TESS_(Name, context, ...) \
    (LUM_CHECK_KEYWORDS_(LUM_KEY_VERTICES_ | LUM_KEY_INSTANCES_ | LUM_KEY_INDICES_, LUM_KEY_ATTRIBUTE_, __VA_ARGS__), \
     LUM_MAKE_(Name, lum_new_tess_(context, &lum_tess_type_of_##Name, LUM_OPTIONS_(lum_tess_options, __VA_ARGS__), \
                                   LUM_KEYWORD_OR_(LUM_VERTICES_FROM_, Name, LUM_NO_DATA_, __VA_ARGS__), \
                                   LUM_KEYWORD_OR_(LUM_INSTANCES_FROM_, Name, LUM_NO_DATA_, __VA_ARGS__), \
                                   LUM_KEYWORD_OR_(LUM_INDICES_FROM_, Name, LUM_NO_DATA_, __VA_ARGS__), \
                                   LUM_KEYWORD_LIST_(lum_attribute_data, LUM_ARRAY_FROM_, Name, __VA_ARGS__))))
#define LUM_PART_DATA_(CHECK, Name, part, ...) \
    (CHECK(LUM_SOME_(Name), part), \
     LUM_DATA_OF_(LUM_POINTEE_(LUM_SOME_(Name).part##_->element_), \
                  "the " #part " are not of the type that " #Name " has", __VA_ARGS__))
#define LUM_VERTICES_FROM_VERTICES_(Name, ...) ~, LUM_PART_DATA_(LUM_CHECK_WHOLE_, Name, vertices, __VA_ARGS__)
#define LUM_INSTANCES_FROM_INSTANCES_(Name, ...) ~, LUM_PART_DATA_(LUM_CHECK_WHOLE_, Name, instances, __VA_ARGS__)
#define LUM_INDICES_FROM_INDICES_(Name, ...) ~, LUM_PART_DATA_(LUM_CHECK_PART_, Name, indices, __VA_ARGS__)
#define LUM_ARRAY_FROM_ATTRIBUTE_(Name, fields, name, ...) ~, \
    (LUM_CHECK_SPLIT_(LUM_SOME_(Name)), \
     LUM_MAKE_(lum_attribute_data, #name, \
               LUM_DATA_OF_(LUM_POINTEE_(LUM_SOME_(Name).fields->name.buffer.element_), \
                            "the array is not of the type of the attribute " #name, __VA_ARGS__)))
/* clang-format on */

typedef struct lum_tess_type_ {
    const char *name;
    const lum_vertex_type_ *vertex, *instance;
    lum_index_type index_type;
    bool deinterleaved;
} lum_tess_type_;

LUM_INLINE_ lum_tess lum_new_tess_(lum_context context, const lum_tess_type_ *type,
                                   lum_tess_options options, lum_data vertices, lum_data instances,
                                   lum_data indices, const lum_attribute_data *attributes,
                                   uint32_t attribute_count) {
    lum_tess_desc desc = LUM_ZERO_;
    desc.label = options.label ? options.label : type->name;
    desc.mode = options.mode;
    desc.patch_size = options.patch_size;
    desc.vertex_count = options.vertex_count;
    desc.instance_count = options.instance_count;
    desc.usage = options.usage;
    desc.mappable = options.mappable;
    desc.semantics = type->vertex->semantics ? type->vertex->semantics : type->instance->semantics;
    desc.vertex_layout = type->vertex->semantics ? &type->vertex->layout : NULL;
    desc.instance_layout = type->instance->semantics ? &type->instance->layout : NULL;
    desc.index_type = type->index_type;
    desc.deinterleaved = type->deinterleaved;
    desc.vertices = vertices;
    desc.instances = instances;
    desc.indices = indices;
    desc.attributes = attributes;
    desc.attribute_count = attribute_count;
    return lum_tess_create(context, &desc);
}

/* A tess with no data, whose shader works from gl_VertexID. Give it a `.vertex_count`. */
LUM_TESS(lum_attributeless, none, none, none, interleaved);

#endif
