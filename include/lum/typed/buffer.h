/* Buffers by element type: shader data, storage, indirect arguments and the parts of a tess. */
#ifndef LUM_TYPED_BUFFER_H
#define LUM_TYPED_BUFFER_H

#include <lum/typed/layout.h>

typedef struct lum_buffer_options {
    const char *label; /* the type's name */
    uint32_t count;    /* as in lum_buffer_desc */
    lum_usage usage;   /* besides the type's own */
    bool mappable;
} lum_buffer_options;

/* clang-format off */
/* These declare the handle type `Name`. The element is a GLSL value type or a struct: from
 * LUM_STD140() for shader data, and from LUM_STD430() or LUM_VERTEX() for storage. That of an
 * indirect buffer is draw_args, draw_indexed_args or dispatch_args. */
#define LUM_SHADER_DATA(Name, element) LUM_BUFFER_(Name, std140, element, LUM_USAGE_UNIFORM)
#define LUM_STORAGE(Name, element) LUM_BUFFER_(Name, std430, element, LUM_USAGE_STORAGE)
#define LUM_INDIRECT(Name, element) LUM_BUFFER_(Name, std430, element, LUM_USAGE_INDIRECT)

/* The C type of a buffer type's elements. */
#define LUM_ELEMENT(Name) LUM_POINTEE_(LUM_SOME_(Name).element_)

/* lum_new_buffer(Name, context, LUM_ELEMENTS(data...), lum_buffer_options...) */
#define lum_new_buffer(...) LUM_NEW_BUFFER_(__VA_ARGS__, )
#define LUM_ELEMENTS(...) (LUM_KEYWORD_, ELEMENTS_, __VA_ARGS__)

#define lum_count(buffer) lum_buffer_count((buffer).plain)

/* lum_write(buffer, first, data...) and lum_read(buffer, first, data...). */
#define lum_write(buffer, first, ...) \
    (LUM_CHECK_BUFFER_(buffer), \
     lum_buffer_write((buffer).plain, first, LUM_ELEMENTS_OF_(buffer, __VA_ARGS__)))
#define lum_read(buffer, first, ...) \
    (LUM_CHECK_BUFFER_(buffer), \
     lum_buffer_read((buffer).plain, first, LUM_ROOM_FOR_(buffer, __VA_ARGS__)))

/* Writes from the start on. */
#define lum_replace(buffer, ...) lum_write(buffer, 0, __VA_ARGS__)

/* One element, by its address. */
#define lum_put(buffer, index, ...) lum_write(buffer, index, (__VA_ARGS__), 1)
#define lum_get(buffer, index, element) lum_read(buffer, index, element, 1)

/* LUM_MAP(slice, buffer, access, LUM_RANGE(first, count), LUM_RESULT(pointer)) { ... }
 * runs its block, if the buffer can be mapped, with `slice.items` and `slice.count`. However the
 * block is left, the buffer is unmapped. LUM_TRY_MAP() skips it, with LUM_BUSY, rather than wait. */
#define LUM_MAP(...) LUM_MAP_(lum_buffer_map, __VA_ARGS__, )
#define LUM_TRY_MAP(...) LUM_MAP_(lum_buffer_try_map, __VA_ARGS__, )
#define LUM_RANGE(first, count) (LUM_KEYWORD_, RANGE_, first, count)

/* Private from here on. */
#define LUM_BUFFER_(Name, rule, element, usage) \
    LUM_UNUSED_ static const lum_buffer_type_ lum_buffer_type_of_##Name = { \
        #Name, &lum_##rule##_layout_##element, usage}; \
    typedef union lum_##rule##_buffer_##element Name

#define LUM_CHECK_BUFFER_(buffer) \
    LUM_CHECK_KIND_(buffer, lum_buffer, "expected a buffer, such as shader data or lum_vertices_of(tess)")
#define LUM_ELEMENTS_OF_(buffer, ...) \
    LUM_DATA_OF_(LUM_POINTEE_((buffer).element_), "the data is not of the element type of the buffer", __VA_ARGS__)
#define LUM_ROOM_FOR_(buffer, ...) \
    LUM_OUT_OF_(LUM_POINTEE_((buffer).element_), \
                "the destination is const, or not of the element type of the buffer", __VA_ARGS__)

#define LUM_NEW_BUFFER_(Name, context, ...) \
    LUM_MAKE_(Name, lum_new_buffer_(context, &lum_buffer_type_of_##Name, \
                                    LUM_OPTIONS_(lum_buffer_options, __VA_ARGS__), \
                                    LUM_INPUTS_(LUM_BUFFER_TAKES_, Name, __VA_ARGS__)))
#define LUM_BUFFER_TAKES_ELEMENTS_(Name, ...) \
    lum_input_data_(LUM_ROLE_DATA_, NULL, LUM_ELEMENTS_OF_(LUM_SOME_(Name), __VA_ARGS__)),

#define LUM_MAP_(map, name, buffer, access, ...) \
    for (lum_map_scope_ name##_scope_ LUM_ON_EXIT_(lum_map_close_) = \
             (LUM_CHECK_BUFFER_(buffer), LUM_CHECK_NO_OPTIONS_(__VA_ARGS__), lum_map_scope_of_((buffer).plain)); \
         !name##_scope_.done && (LUM_KEYWORDS_(LUM_MAP_TAKES_, (name##_scope_, ~), __VA_ARGS__) \
                                 lum_map_open_(&name##_scope_, map, access)); \
         lum_map_close_(&name##_scope_)) \
        for (LUM_POINTEE_((buffer).slice_) name = { \
                 (LUM_POINTEE_((buffer).element_) *)name##_scope_.mapping.elements, name##_scope_.mapping.count}; \
             (void)name, !name##_scope_.done; name##_scope_.done = true)
#define LUM_MAP_TAKES_RESULT_ LUM_KEEP_RESULT_
#define LUM_MAP_TAKES_RANGE_(scope, first_element, element_count) \
    LUM_FIRST_ scope.first = (first_element), LUM_FIRST_ scope.count = (element_count),
#define LUM_KEEP_RESULT_(scope, pointer) \
    LUM_CHECK_(LUM_HAS_TYPE_(pointer, lum_result *), "LUM_RESULT() takes the address of a lum_result"), \
    LUM_FIRST_ scope.result = (pointer),
#define LUM_CHECK_NO_OPTIONS_(...) \
    LUM_CHECK_(!LUM_HAS_OPTIONS_(__VA_ARGS__), "this block takes only keywords, such as LUM_RESULT()")
/* clang-format on */

typedef struct lum_buffer_type_ {
    const char *name;
    const lum_layout *layout;
    lum_usage usage;
} lum_buffer_type_;

static inline lum_buffer lum_new_buffer_(lum_context context, const lum_buffer_type_ *type,
                                         lum_buffer_options options, const lum_input_ *inputs) {
    lum_buffer_desc desc = LUM_ZERO_;
    desc.label = options.label ? options.label : type->name;
    desc.usage = type->usage | options.usage;
    desc.layout = type->layout;
    desc.count = options.count;
    desc.data = lum_input_find_(inputs, LUM_ROLE_DATA_)->data;
    desc.mappable = options.mappable;
    return lum_buffer_create(context, &desc);
}

typedef struct lum_map_scope_ {
    lum_buffer buffer;
    uint32_t first, count;
    lum_result *result;
    lum_mapping mapping;
    bool mapped, done;
} lum_map_scope_;

typedef lum_result (*lum_mapper_)(lum_buffer, lum_access, uint32_t, uint32_t, lum_mapping *);

static inline lum_map_scope_ lum_map_scope_of_(lum_buffer buffer) {
    lum_map_scope_ scope = {buffer, 0, LUM_ALL, NULL, {NULL, 0, 0}, false, false};
    return scope;
}

static inline void lum_store_result_(lum_result *place, lum_result result) {
    if (place) {
        *place = result;
    }
}

static inline bool lum_map_open_(lum_map_scope_ *scope, lum_mapper_ map, lum_access access) {
    lum_mapping mapping = {NULL, 0, 0};
    lum_result result = map(scope->buffer, access, scope->first, scope->count, &mapping);
    lum_store_result_(scope->result, result);
    scope->mapping = mapping;
    scope->mapped = result == LUM_OK;
    return scope->mapped;
}

static inline void lum_map_close_(lum_map_scope_ *scope) {
    if (scope->mapped) {
        lum_store_result_(scope->result, lum_buffer_unmap(scope->buffer));
    }
    scope->mapped = false;
    scope->done = true;
}

#endif
