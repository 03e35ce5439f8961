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
#define lum_put(buffer, index, ...) \
    (LUM_CHECK_ONE_VALUE_("lum_put() takes the address of one element; see lum_write()", __VA_ARGS__) \
     lum_write(buffer, index, (__VA_ARGS__), 1))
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
    (LUM_CHECK_KEYWORDS_(LUM_KEY_ELEMENTS_, 0, __VA_ARGS__), \
     LUM_MAKE_(Name, lum_new_buffer_(context, &lum_buffer_type_of_##Name, LUM_OPTIONS_(lum_buffer_options, __VA_ARGS__), \
                                     LUM_KEYWORD_OR_(LUM_CONTENTS_FROM_, Name, LUM_NO_DATA_, __VA_ARGS__))))
#define LUM_CONTENTS_FROM_ELEMENTS_(Name, ...) ~, LUM_ELEMENTS_OF_(LUM_SOME_(Name), __VA_ARGS__)

#define LUM_MAP_(map, name, buffer, access, ...) \
    for (lum_map_scope_ name##_scope_ LUM_ON_EXIT_(lum_map_close_) = \
             (LUM_CHECK_BUFFER_(buffer), LUM_CHECK_NO_OPTIONS_(__VA_ARGS__), \
              LUM_CHECK_KEYWORDS_(LUM_KEY_RANGE_ | LUM_KEY_RESULT_, 0, __VA_ARGS__), \
              lum_map_open_(map, (buffer).plain, access, LUM_KEYWORD_OR_(LUM_FIRST_FROM_, ~, 0, __VA_ARGS__), \
                            LUM_KEYWORD_OR_(LUM_COUNT_FROM_, ~, LUM_ALL, __VA_ARGS__), LUM_RESULT_PLACE_(__VA_ARGS__))); \
         name##_scope_.running; name##_scope_.running = false) \
        for (LUM_POINTEE_((buffer).slice_) name = { \
                 (LUM_POINTEE_((buffer).element_) *)name##_scope_.elements, name##_scope_.count}; \
             (void)name, name##_scope_.running; lum_map_close_(&name##_scope_)) \
            for (; name##_scope_.running; name##_scope_.running = false)
#define LUM_FIRST_FROM_RANGE_(context, first, count) ~, (first)
#define LUM_COUNT_FROM_RANGE_(context, first, count) ~, (count)
/* clang-format on */

typedef struct lum_buffer_type_ {
    const char *name;
    const lum_layout *layout;
    lum_usage usage;
} lum_buffer_type_;

LUM_INLINE_ lum_buffer lum_new_buffer_(lum_context context, const lum_buffer_type_ *type,
                                       lum_buffer_options options, lum_data data) {
    lum_buffer_desc desc = LUM_ZERO_;
    desc.label = options.label ? options.label : type->name;
    desc.usage = type->usage | options.usage;
    desc.layout = type->layout;
    desc.count = options.count;
    desc.data = data;
    desc.mappable = options.mappable;
    return lum_buffer_create(context, &desc);
}

typedef struct lum_map_scope_ {
    lum_buffer buffer;
    lum_result *result;
    void *elements;
    uint32_t count;
    bool mapped, running;
} lum_map_scope_;

typedef lum_result (*lum_mapper_)(lum_buffer, lum_access, uint32_t, uint32_t, lum_mapping *);

LUM_INLINE_ lum_map_scope_ lum_map_open_(lum_mapper_ map, lum_buffer buffer, lum_access access,
                                         uint32_t first, uint32_t count, lum_result *place) {
    lum_map_scope_ scope = {buffer, place, NULL, 0, false, false};
    lum_mapping mapping;
    lum_result result = map(buffer, access, first, count, &mapping);
    lum_store_result_(place, result);
    if (result == LUM_OK) {
        scope.elements = mapping.elements;
        scope.count = mapping.count;
        scope.mapped = scope.running = true;
    }
    return scope;
}

LUM_INLINE_ void lum_map_close_(lum_map_scope_ *scope) {
    if (scope->mapped) {
        lum_store_result_(scope->result, lum_buffer_unmap(scope->buffer));
    }
    scope->mapped = scope->running = false;
}

#endif
