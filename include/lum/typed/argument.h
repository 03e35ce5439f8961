/* The arguments of the typed macros. After those that have a fixed place come, in any order:
 * - options, such as `.mode = LUM_MODE_TRIANGLE`, which initialise a descriptor;
 * - keywords, such as LUM_VERTICES(array), which carry what needs a type check.
 *
 * Wherever `data...` is taken, give an array, or a pointer and a count of items. */
#ifndef LUM_TYPED_ARGUMENT_H
#define LUM_TYPED_ARGUMENT_H

#include <lum/data.h>
#include <lum/typed/language.h>

/* clang-format off */
/* Stores the lum_result of a block when it ends. */
#define LUM_RESULT(pointer) (LUM_KEYWORD_, RESULT_, pointer)
/* A whole lum_pipeline_desc, lum_render_state or lum_sources in place of options. */
#define LUM_WITH(descriptor) (LUM_KEYWORD_, WITH_, descriptor)

/* Private from here on. An argument is EMPTY_, a KEYWORD_ or PLAIN_. The commas in an option's
 * braces split it into several plain arguments, which are put together again unchanged. */
#define LUM_KIND_(argument) LUM_JOIN_(LUM_KIND_IF_TUPLE_, LUM_IS_TUPLE_(argument))(argument)
#define LUM_KIND_IF_TUPLE_0(argument) LUM_SECOND_(LUM_PROBE_EMPTY_ argument (), PLAIN_)
#define LUM_KIND_IF_TUPLE_1(argument) LUM_SECOND_(LUM_PROBE_KEYWORD_ argument, PLAIN_)
#define LUM_PROBE_EMPTY_() ~, EMPTY_,
#define LUM_PROBE_KEYWORD_(...) LUM_FIRST_(__VA_ARGS__)()
#define LUM_KEYWORD_() ~, KEYWORD_,

/* For each plain argument: itself and a comma, or `1,`. */
#define LUM_PLAIN_(context, index, argument) LUM_JOIN_(LUM_PLAIN_IF_, LUM_KIND_(argument))(argument)
#define LUM_PLAIN_MARK_(context, index, argument) LUM_JOIN_(LUM_PLAIN_IF_, LUM_KIND_(argument))(1)
#define LUM_PLAIN_IF_EMPTY_(argument)
#define LUM_PLAIN_IF_KEYWORD_(argument)
#define LUM_PLAIN_IF_PLAIN_(argument) argument,
#define LUM_HAS_OPTIONS_(...) LUM_FIRST_(LUM_EACH_(LUM_PLAIN_MARK_, ~, __VA_ARGS__) 0)

/* A descriptor made of the plain arguments. C11 has no empty initialiser. */
#ifdef __cplusplus
#define LUM_OPTIONS_(Type, ...) LUM_MAKE_(Type, LUM_EACH_(LUM_PLAIN_, ~, __VA_ARGS__))
template <class T> const T *lum_address_(const T &temporary) { return &temporary; }
#define LUM_OPTIONS_AT_(Type, ...) lum_address_(LUM_OPTIONS_(Type, __VA_ARGS__))
#else
#define LUM_OPTIONS_(Type, ...) \
    LUM_MAKE_(Type, LUM_EACH_(LUM_PLAIN_, ~, __VA_ARGS__) LUM_UNLESS_(LUM_HAS_OPTIONS_(__VA_ARGS__))(0))
#define LUM_OPTIONS_AT_(Type, ...) (&LUM_OPTIONS_(Type, __VA_ARGS__))
#endif

/* Calls PREFIX##KEY(context, arguments...) for each keyword. The context holds a type or an
 * unusable token, so a keyword that has no handler does not pass for a function call. */
#define LUM_KEYWORDS_(PREFIX, context, ...) LUM_EACH_(LUM_HANDLE_, (PREFIX, context), __VA_ARGS__)
#define LUM_HANDLE_(call, index, argument) LUM_JOIN_(LUM_HANDLE_IF_, LUM_KIND_(argument))(call, argument)
#define LUM_HANDLE_IF_EMPTY_(call, argument)
#define LUM_HANDLE_IF_PLAIN_(call, argument)
#define LUM_HANDLE_IF_KEYWORD_(call, argument) LUM_HANDLE_CALL_(LUM_OPEN_ call, LUM_OPEN_ argument)
#define LUM_HANDLE_CALL_(...) LUM_HANDLE_CALL_NOW_(__VA_ARGS__)
#define LUM_HANDLE_CALL_NOW_(PREFIX, context, mark, KEY, ...) PREFIX##KEY(context, __VA_ARGS__)

/* The length among an entry's options: whether there is one; it, or 0; and it in brackets. */
#define LUM_HAS_LENGTH_(...) LUM_FIRST_(LUM_EACH_OPTION_(LUM_PLAIN_MARK_, ~, __VA_ARGS__) 0)
#define LUM_ENTRY_LENGTH_(...) LUM_FIRST_(LUM_EACH_OPTION_(LUM_PLAIN_, ~, __VA_ARGS__) 0)
#define LUM_ENTRY_EXTENT_(...) LUM_IF_(LUM_HAS_LENGTH_(__VA_ARGS__))([LUM_ENTRY_LENGTH_(__VA_ARGS__)])

/* The two halves of `data...`. */
#define LUM_POINTER_(...) (LUM_FIRST_(__VA_ARGS__))
#define LUM_ITEM_COUNT_(...) LUM_JOIN_(LUM_ITEM_COUNT_OF_, LUM_ARGUMENT_COUNT_(__VA_ARGS__))(__VA_ARGS__)
#define LUM_ITEM_COUNT_OF_1(array) \
    (LUM_CHECK_(LUM_IS_AN_ARRAY_(array), "a pointer needs a count of items after it"), \
     sizeof(LUM_TYPE_OF_(array)) / (sizeof(*(array))))
#define LUM_ITEM_COUNT_OF_2(pointer, count) (count)

/* `data...` as lum_data or lum_out, if it points at items of a type. With a count, an untyped
 * pointer may be read too, as C allows everywhere. */
#define LUM_POINTS_AT_(pointer, Type) (LUM_HAS_TYPE_(pointer, Type *) || LUM_HAS_TYPE_(pointer, const Type *))
#ifdef __cplusplus
#define LUM_IS_UNTYPED_(pointer) \
    (LUM_POINTS_AT_(pointer, void) || LUM_HAS_TYPE_(pointer, decltype(nullptr)) || LUM_HAS_TYPE_(pointer, decltype(NULL)))
#else
#define LUM_IS_UNTYPED_(pointer) LUM_POINTS_AT_(pointer, void)
#endif
#define LUM_DATA_OF_(Type, message, ...) \
    (LUM_CHECK_(LUM_POINTS_AT_(LUM_POINTER_(__VA_ARGS__), Type) || \
                LUM_IS_UNTYPED_(LUM_POINTER_(__VA_ARGS__)), message), \
     lum_data_of(LUM_POINTER_(__VA_ARGS__), LUM_ITEM_COUNT_(__VA_ARGS__), sizeof(Type), LUM_SCALAR_UNKNOWN))
#define LUM_OUT_OF_(Type, message, ...) \
    (LUM_CHECK_(LUM_HAS_TYPE_(LUM_POINTER_(__VA_ARGS__), Type *), message), \
     lum_out_of(LUM_POINTER_(__VA_ARGS__), LUM_ITEM_COUNT_(__VA_ARGS__), sizeof(Type), LUM_SCALAR_UNKNOWN))

/* LUM_WITH()'s descriptor, by address. */
#define LUM_WITH_AT_(Type, has_options, descriptor) \
    (LUM_CHECK_(!(has_options), "give LUM_WITH() or options, not both"), \
     LUM_CHECK_(LUM_HAS_TYPE_(descriptor, Type), "LUM_WITH() takes a " #Type " here"), \
     LUM_LIST_(Type, descriptor))

/* The keywords of a call that makes an object, as a list that ends with LUM_ROLE_END_. */
#define LUM_INPUTS_(PREFIX, context, ...) \
    LUM_LIST_(lum_input_, LUM_KEYWORDS_(PREFIX, context, __VA_ARGS__) lum_input_name_(LUM_ROLE_END_, NULL))
/* clang-format on */

typedef enum lum_role_ {
    LUM_ROLE_END_,
    LUM_ROLE_DATA_,
    LUM_ROLE_INDICES_,
    LUM_ROLE_INSTANCES_,
    LUM_ROLE_ATTRIBUTE_,
    LUM_ROLE_COLOR_,
    LUM_ROLE_DEPTH_,
    LUM_ROLE_LABEL_,
    LUM_ROLE_FROM_,
    LUM_ROLE_TO_
} lum_role_;

typedef struct lum_input_ {
    lum_role_ role;
    int slot;
    const char *name;
    lum_data data;
    lum_texture texture;
} lum_input_;

static inline lum_input_ lum_input_data_(lum_role_ role, const char *name, lum_data data) {
    lum_input_ input = {role, 0, name, data, {0}};
    return input;
}

static inline lum_input_ lum_input_name_(lum_role_ role, const char *name) {
    return lum_input_data_(role, name, lum_bytes(NULL, 0));
}

/* The last input of a role; if there is none, the end, in which everything is zero. */
static inline const lum_input_ *lum_input_find_(const lum_input_ *inputs, lum_role_ role) {
    const lum_input_ *found = NULL;
    for (; inputs->role != LUM_ROLE_END_; inputs++) {
        if (inputs->role == role) {
            found = inputs;
        }
    }
    return found ? found : inputs;
}

#endif
