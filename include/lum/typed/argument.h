/* The arguments of the typed macros. After those that have a fixed place come, in any order:
 * - options, such as `.mode = LUM_MODE_TRIANGLE`, which initialise a descriptor;
 * - keywords, such as LUM_VERTICES(array), which carry what needs a type check.
 *
 * Wherever `data...` is taken, give an array, or a pointer and a count of items. A constant count
 * that is known to be more than the array or variable has is a compile error. */
#ifndef LUM_TYPED_ARGUMENT_H
#define LUM_TYPED_ARGUMENT_H

#include <lum/data.h>
#include <lum/error.h>
#include <lum/typed/option.h>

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

/* A descriptor made of the plain arguments, and its address. They are gathered behind a `~`. */
#define LUM_OPTIONS_(Type, ...) LUM_OPTIONS_AS_(, Type, ~ LUM_EACH_(LUM_THEN_PLAIN_, ~, __VA_ARGS__))
#define LUM_OPTIONS_AT_(Type, ...) LUM_OPTIONS_AS_(LUM_ADDRESS_, Type, ~ LUM_EACH_(LUM_THEN_PLAIN_, ~, __VA_ARGS__))
#define LUM_THEN_PLAIN_(context, index, argument) LUM_JOIN_(LUM_THEN_IF_, LUM_KIND_(argument))(argument)
#define LUM_THEN_IF_EMPTY_(argument)
#define LUM_THEN_IF_KEYWORD_(argument)
#define LUM_THEN_IF_PLAIN_(argument) , argument
#define LUM_OPTIONS_AS_(form, Type, ...) LUM_JOIN_(LUM_OPTIONS_IF_NONE_, LUM_IS_ONE_PART_(__VA_ARGS__))(form, Type, __VA_ARGS__)
#define LUM_OPTIONS_IF_NONE_1(form, Type, ...) form(LUM_MAKE_(Type, LUM_NO_OPTIONS_))
#define LUM_OPTIONS_IF_NONE_0(form, Type, mark, ...) \
    (LUM_CHECK_OPTIONS_(Type, __VA_ARGS__), form(LUM_MAKE_(Type, __VA_ARGS__)))
#ifdef __cplusplus
template <class T> const T *lum_address_(const T &temporary) { return &temporary; }
#define LUM_ADDRESS_ lum_address_
#define LUM_NO_OPTIONS_
#else
#define LUM_ADDRESS_ &
#define LUM_NO_OPTIONS_ 0 /* C11 has no empty initialiser. */
#endif

/* Gives PREFIX##KEY(context, arguments...) and a comma for each keyword that has such a macro. The
 * macro expands to `~,` and one expression. */
#define LUM_KEYWORDS_(PREFIX, context, ...) LUM_EACH_(LUM_HANDLE_, (PREFIX, context), __VA_ARGS__)
#define LUM_HANDLE_(call, index, argument) LUM_JOIN_(LUM_HANDLE_IF_, LUM_KIND_(argument))(call, argument)
#define LUM_HANDLE_IF_EMPTY_(call, argument)
#define LUM_HANDLE_IF_PLAIN_(call, argument)
#define LUM_HANDLE_IF_KEYWORD_(call, argument) LUM_HANDLE_CALL_(LUM_OPEN_ call, LUM_OPEN_ argument)
#define LUM_HANDLE_CALL_(...) LUM_HANDLE_CALL_NOW_(__VA_ARGS__)
#define LUM_HANDLE_CALL_NOW_(PREFIX, context, mark, KEY, ...) LUM_REST_(PREFIX##KEY(context, __VA_ARGS__), )

/* The first of those, or else the fallback; and all of them, as a pointer and a count. */
#define LUM_KEYWORD_OR_(PREFIX, context, fallback, ...) LUM_FIRST_(LUM_KEYWORDS_(PREFIX, context, __VA_ARGS__) fallback)
#define LUM_KEYWORD_LIST_(Item, PREFIX, context, ...) LUM_COUNTED_(Item, LUM_KEYWORDS_(PREFIX, context, __VA_ARGS__))
#define LUM_COUNTED_(Item, ...) \
    LUM_SECOND_(LUM_JOIN_(LUM_PROBE_COUNT_, LUM_ARGUMENT_COUNT_(__VA_ARGS__)), LUM_LIST_(Item, __VA_ARGS__)), \
    LUM_ARGUMENT_COUNT_(__VA_ARGS__) - 1
#define LUM_PROBE_COUNT_1 ~, NULL

/* Checks that each keyword is in one of two masks, and that those of the first come once. */
#define LUM_CHECK_KEYWORDS_(once, many, ...) LUM_CHECK_KEYS_(once, many, LUM_EACH_(LUM_KEY_, ~, __VA_ARGS__) 0)
#define LUM_CHECK_KEYS_(once, many, ...) LUM_JOIN_(LUM_CHECK_KEYS_IF_NONE_, LUM_IS_ONE_PART_(__VA_ARGS__))(once, many, __VA_ARGS__)
#define LUM_CHECK_KEYS_IF_NONE_1(once, many, ...) (void)0
#define LUM_CHECK_KEYS_IF_NONE_0(once, many, ...) \
    LUM_CHECK_(!(LUM_UNION_(-1, __VA_ARGS__) & ~(once) & ~(many)), "one of the keywords is for another call"), \
    LUM_CHECK_(LUM_ARE_DISTINCT_(once, __VA_ARGS__), "a keyword is given twice")
#define LUM_KEY_(context, index, argument) LUM_JOIN_(LUM_KEY_IF_, LUM_KIND_(argument))(argument)
#define LUM_KEY_IF_EMPTY_(argument)
#define LUM_KEY_IF_PLAIN_(argument)
#define LUM_KEY_IF_KEYWORD_(argument) LUM_JOIN_(LUM_KEY_, LUM_SECOND_ argument),

/* The union of some bits, and whether no two are the same. Only those in the mask count. */
#define LUM_UNION_(mask, ...) (LUM_EACH_(LUM_OR_BIT_, mask, __VA_ARGS__) 0)
#define LUM_ARE_DISTINCT_(mask, ...) (LUM_UNION_(mask, __VA_ARGS__) == LUM_EACH_(LUM_ADD_BIT_, mask, __VA_ARGS__) 0)
#define LUM_OR_BIT_(mask, index, bit) ((bit) & (mask)) |
#define LUM_ADD_BIT_(mask, index, bit) ((bit) & (mask)) +

#define LUM_CHECK_NO_OPTIONS_(...) LUM_CHECK_(!LUM_HAS_OPTIONS_(__VA_ARGS__), "this call takes keywords, and no options")

/* The length among an entry's options: whether there is one; it, or 0; and it in brackets. */
#define LUM_HAS_LENGTH_(...) LUM_FIRST_(LUM_EACH_OPTION_(LUM_PLAIN_MARK_, ~, __VA_ARGS__) 0)
#define LUM_ENTRY_LENGTH_(...) LUM_FIRST_(LUM_EACH_OPTION_(LUM_PLAIN_, ~, __VA_ARGS__) 0)
#define LUM_ENTRY_EXTENT_(...) LUM_IF_(LUM_HAS_LENGTH_(__VA_ARGS__))([LUM_ENTRY_LENGTH_(__VA_ARGS__)])

/* A declaration that refuses an entry's options, or all but one length; nothing if they are right.
 * LUM_ENTRIES_ puts four empty options behind those that are given. */
#define LUM_IS_GIVEN_(option) LUM_JOIN_(LUM_GIVEN_IF_, LUM_KIND_(option))
#define LUM_GIVEN_IF_EMPTY_ 0
#define LUM_GIVEN_IF_KEYWORD_ 1
#define LUM_GIVEN_IF_PLAIN_ 1
#define LUM_REFUSE_OPTION_(message, option) LUM_IF_(LUM_IS_GIVEN_(option))(LUM_REQUIRE_(0, message);)
#define LUM_REQUIRE_NO_OPTIONS_(message, first, ...) LUM_REFUSE_OPTION_(message, first)
#define LUM_REQUIRE_ONLY_LENGTH_(message, first, second, ...) \
    LUM_UNLESS_(LUM_HAS_LENGTH_(first, , , ))(LUM_REFUSE_OPTION_(message, first)) LUM_REFUSE_OPTION_(message, second)

/* The two halves of `data...`, whose items are of the type Item. */
#define LUM_POINTER_(...) (LUM_FIRST_(__VA_ARGS__))
#define LUM_ITEM_COUNT_(Item, ...) \
    LUM_JOIN_(LUM_ITEM_COUNT_OF_, LUM_SECOND_(LUM_JOIN_(LUM_PROBE_DATA_, LUM_ARGUMENT_COUNT_(__VA_ARGS__)), MORE_))(Item, __VA_ARGS__)
#define LUM_PROBE_DATA_1 ~, ARRAY_
#define LUM_PROBE_DATA_2 ~, POINTER_
#define LUM_ITEM_COUNT_OF_ARRAY_(Item, array) \
    (LUM_CHECK_(LUM_IS_AN_ARRAY_(array), "a pointer needs a count of items after it"), \
     sizeof(LUM_TYPE_OF_(array)) / (sizeof(*(array))))
#define LUM_ITEM_COUNT_OF_POINTER_(Item, pointer, count) (LUM_CHECK_COUNT_(pointer, Item, count), (count))
#define LUM_ITEM_COUNT_OF_MORE_(Item, ...) (LUM_CHECK_(0, "data is an array, or a pointer and a count, and no more"), 0U)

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
     lum_data_of(LUM_POINTER_(__VA_ARGS__), LUM_ITEM_COUNT_(Type, __VA_ARGS__), sizeof(Type), LUM_SCALAR_UNKNOWN))
#define LUM_OUT_OF_(Type, message, ...) \
    (LUM_CHECK_(LUM_HAS_TYPE_(LUM_POINTER_(__VA_ARGS__), Type *), message), \
     lum_out_of(LUM_POINTER_(__VA_ARGS__), LUM_ITEM_COUNT_(Type, __VA_ARGS__), sizeof(Type), LUM_SCALAR_UNKNOWN))

#define LUM_NO_DATA_ lum_bytes(NULL, 0)

/* The address of LUM_WITH()'s descriptor, or of one made of the options. */
#define LUM_DESCRIPTOR_(Type, ...) \
    LUM_KEYWORD_OR_(LUM_DESCRIPTOR_FROM_, (Type, LUM_HAS_OPTIONS_(__VA_ARGS__)), LUM_OPTIONS_AT_(Type, __VA_ARGS__), __VA_ARGS__)
#define LUM_DESCRIPTOR_FROM_WITH_(context, descriptor) ~, \
    (LUM_CHECK_(!LUM_SECOND_ context, "give LUM_WITH() or options, not both"), \
     LUM_CHECK_(LUM_HAS_TYPE_(descriptor, LUM_FIRST_ context), "LUM_WITH() has a descriptor of another kind"), \
     LUM_LIST_(LUM_FIRST_ context, descriptor))

/* LUM_RESULT()'s pointer, or null. */
#define LUM_RESULT_PLACE_(...) LUM_KEYWORD_OR_(LUM_PLACE_FROM_, ~, NULL, __VA_ARGS__)
#define LUM_PLACE_FROM_RESULT_(context, pointer) ~, \
    (LUM_CHECK_(LUM_HAS_TYPE_(pointer, lum_result *), "LUM_RESULT() takes the address of a lum_result"), (pointer))
/* clang-format on */

enum {
    LUM_KEY_ATTRIBUTE_ = 1 << 0,
    LUM_KEY_DEPTH_ = 1 << 1,
    LUM_KEY_ELEMENTS_ = 1 << 2,
    LUM_KEY_FROM_SLOT_ = 1 << 3,
    LUM_KEY_INDICES_ = 1 << 4,
    LUM_KEY_INSTANCES_ = 1 << 5,
    LUM_KEY_LABEL_ = 1 << 6,
    LUM_KEY_RANGE_ = 1 << 7,
    LUM_KEY_RESULT_ = 1 << 8,
    LUM_KEY_SLOT_ = 1 << 9,
    LUM_KEY_TEXELS_ = 1 << 10,
    LUM_KEY_TO_SLOT_ = 1 << 11,
    LUM_KEY_VERTICES_ = 1 << 12,
    LUM_KEY_WITH_ = 1 << 13
};

LUM_INLINE_ void lum_store_result_(lum_result *place, lum_result result) {
    if (place) {
        *place = result;
    }
}

#endif
