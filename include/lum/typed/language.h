/* Private: questions about types, spelt once for C and once for C++.
 *
 * The C++ forms use no lambda and define no type, as either would be refused inside decltype, where
 * the arguments of every typed macro end up.
 *
 * LUM_TYPE_OF_(expression)       its type
 * LUM_IS_(Type, Other)           whether Type is Other or const Other
 * LUM_HAS_TYPE_(value, Type)     whether a value has a type, after an array has become a pointer
 * LUM_IS_AN_ARRAY_(value)        whether it is an array, and not a pointer
 * LUM_PICK_(constant, a, b)      one of two functions
 * LUM_PICK_TYPE_(constant, A, B) one of two types
 * LUM_VALUE_COUNT_(...)          how many expressions there are; commas in braces part none
 * LUM_MAKE_(Type, ...)           a struct or union from its initialisers
 * LUM_LIST_(Type, ...)           a pointer to items that last to the end of the full expression */
#ifndef LUM_TYPED_LANGUAGE_H
#define LUM_TYPED_LANGUAGE_H

#include <lum/checks.h>
#include <lum/typed/preprocessor.h>

/* clang-format off */
#ifdef __GNUC__
#define LUM_UNUSED_ __attribute__((unused))
#define LUM_INLINE_ __attribute__((always_inline)) static inline
#define LUM_EXTENSION_ __extension__
#define LUM_ON_EXIT_(function) __attribute__((cleanup(function)))
#else
#define LUM_UNUSED_
#define LUM_INLINE_ static inline
#define LUM_EXTENSION_
#define LUM_ON_EXIT_(function)
#endif

#ifdef __cplusplus
#include <initializer_list>
#include <type_traits>

template <class T> using lum_itself_ = T;
template <class T> using lum_bare_ = std::remove_cv_t<std::remove_reference_t<T>>;
template <bool first, class A, class B> constexpr auto lum_pick_(A a, B b) {
    if constexpr (first) {
        return a;
    } else {
        return b;
    }
}
template <class... T> char (&lum_one_for_each_(const T &...))[sizeof...(T)];
template <class T> const T *lum_list_(std::initializer_list<T> items) { return items.begin(); }

#define LUM_TYPE_OF_(...) lum_bare_<decltype(__VA_ARGS__)>
#define LUM_IS_(Type, Other) (std::is_same_v<std::remove_cv_t<Type>, Other>)
#define LUM_HAS_TYPE_(value, Type) (std::is_same_v<std::decay_t<decltype(value)>, Type>)
#define LUM_IS_AN_ARRAY_(value) (std::is_array_v<LUM_TYPE_OF_(value)>)
#define LUM_PICK_(constant, a, b) (lum_pick_<(constant)>(a, b))
#define LUM_PICK_TYPE_(constant, A, B) std::conditional_t<(constant), A, B>
/* Options are meant to be left out, which Clang 19 and later warn of under -Wextra. */
#if defined(__clang__) && __clang_major__ >= 19
#define LUM_MAKE_(Type, ...) \
    (_Pragma("clang diagnostic push") _Pragma("clang diagnostic ignored \"-Wmissing-field-initializers\"") \
     LUM_EXTENSION_ lum_itself_<Type>{__VA_ARGS__} _Pragma("clang diagnostic pop"))
#else
#define LUM_MAKE_(Type, ...) (LUM_EXTENSION_ lum_itself_<Type>{__VA_ARGS__})
#endif
#define LUM_LIST_(Type, ...) (lum_list_<Type>({__VA_ARGS__}))
#define LUM_VALUE_COUNT_(...) sizeof(lum_one_for_each_(__VA_ARGS__))
#define LUM_ZERO_ {}
#define LUM_ALIGN_AS_(bytes) alignas(bytes)
#define LUM_ALIGNMENT_OF_(Type) alignof(Type)
#else
#define LUM_TYPE_OF_(...) __typeof__(__VA_ARGS__)
#define LUM_IS_(Type, Other) _Generic((Type *)0, Other *: 1, const Other *: 1, default: 0)
#define LUM_HAS_TYPE_(value, Type) _Generic((value), Type: 1, default: 0)
#define LUM_IS_AN_ARRAY_(value) _Generic((__typeof__(value) *)0, __typeof__(*(value)) (*)[]: 1, default: 0)
#define LUM_PICK_(constant, a, b) _Generic((char (*)[(constant) ? 2 : 1])0, char (*)[2]: (a), default: (b))
#define LUM_PICK_TYPE_(constant, A, B) __typeof__(*LUM_PICK_(constant, (A *)0, (B *)0))
#define LUM_MAKE_(Type, ...) ((Type){__VA_ARGS__})
#define LUM_LIST_(Type, ...) ((Type[]){__VA_ARGS__})
#define LUM_VALUE_COUNT_(...) LUM_COUNT(LUM_LIST_(__typeof__((void)0, __VA_ARGS__), __VA_ARGS__))
#define LUM_ZERO_ {0}
#define LUM_ALIGN_AS_(bytes) _Alignas(bytes)
#define LUM_ALIGNMENT_OF_(Type) _Alignof(Type)
#endif

/* Each gives a check and a comma if the arguments may be too many, and otherwise nothing.
 *
 * A value is variadic so that it can have commas in braces; any other comma would drop a value.
 * The rest are the arguments behind a macro's last optional one, which are its default and `~`. */
#define LUM_CHECK_ONE_VALUE_(message, ...) \
    LUM_UNLESS_(LUM_IS_ONE_PART_(__VA_ARGS__))(LUM_CHECK_(LUM_VALUE_COUNT_(__VA_ARGS__) == 1, message),)
#define LUM_CHECK_REST_(message, ...) LUM_UNLESS_(LUM_IS_ONE_OR_TWO_(__VA_ARGS__))(LUM_CHECK_(0, message),)

/* An object of a type, for use where nothing is evaluated. */
#define LUM_SOME_(Type) (*(Type *)0)
#define LUM_POINTEE_(pointer) LUM_TYPE_OF_(*(pointer))
#define LUM_SAME_(pointer, other) LUM_HAS_TYPE_(pointer, LUM_POINTEE_(other) *)

/* A member whose type carries a number, and that number as a constant. */
#define LUM_FACT_(name, number) char (*name)[(number) + 1]
#define LUM_NUMBER_(member) ((int)sizeof(*(member)) - 1)

/* The members that the union of every typed handle starts with. */
#define LUM_HANDLE_MEMBERS_(Plain) Plain plain; uint64_t id

/* Checks that a typed handle or gate wraps this plain type. */
#define LUM_CHECK_KIND_(handle, Plain, message) LUM_CHECK_(LUM_HAS_TYPE_((handle).plain, Plain), message)

/* The function for a context or the one for a command buffer, whichever `on` is. */
#define LUM_ON_(on, for_context, for_commands) \
    LUM_PICK_(LUM_HAS_TYPE_(on, lum_commands), for_commands, for_context)
/* clang-format on */

#endif
