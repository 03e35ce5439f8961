/* Private: compile-time checks in macros, spelt once for C and once for C++.
 *
 * LUM_CHECK_(constant, message)    a void expression that compiles only if the constant is true
 * LUM_REQUIRE_(constant, message)  the same as a declaration
 * LUM_CHECK_COUNT_(...)            refuses a count of items that is more than a pointer has
 *
 * A check never evaluates its arguments. It refuses only what is certain to be wrong, and passes
 * whatever the compiler cannot know. */
#ifndef LUM_CHECKS_H
#define LUM_CHECKS_H

#include <lum/base.h>

/* GCC reports an error in a system header's macro at the caller's line. */
#if defined(__GNUC__) && __INCLUDE_LEVEL__ > 0 && !defined(LUM_TYPED_TRACE)
#pragma GCC system_header
#endif

/* clang-format off */
#ifdef __cplusplus
/* GCC quotes the message when it cannot convert it. */
struct lum_mistake_ { explicit lum_mistake_(int); };
template <bool kept> struct lum_rule_ { lum_mistake_ message; };
template <> struct lum_rule_<true> { const char *message; };
#define LUM_CHECK_(constant, message) (void)sizeof(lum_rule_<bool(constant)>{"lum: " message})
#define LUM_REQUIRE_(constant, message) static_assert(constant, "lum: " message)
#elif defined(__clang__)
/* Clang takes a compound literal inside a struct for one at file scope, and prints a condition
 * that is not a bare number. */
#define LUM_CHECK_(constant, message) (__extension__({ LUM_REQUIRE_(constant, message); (void)0; }))
#define LUM_REQUIRE_(constant, message) _Static_assert(__builtin_choose_expr(constant, 1, 0), "lum: " message)
#else
#define LUM_CHECK_(constant, message) (void)sizeof(struct { LUM_REQUIRE_(constant, message); char kept; })
#define LUM_REQUIRE_(constant, message) _Static_assert(constant, "lum: " message)
#endif

#ifndef __GNUC__
#define LUM_REFUSE_IF_(condition, message) (void)0
#define LUM_CHECK_COUNT_(pointer, Item, count) (void)0
#else
/* LUM_KNOWN_ is a condition as a constant: false unless the compiler can work it out as it parses.
 * LUM_REFUSE_IF_ is the opposite of LUM_CHECK_, for any expression that folds to a constant. */
#ifdef __cplusplus
#define LUM_KNOWN_(condition) (__builtin_constant_p(condition) ? (condition) : false)
/* The condition is an array's length, since C++17 allows a lambda in no template argument. */
template <int length> constexpr lum_rule_<length == 1> *lum_rule_at_(char (*)[length]) { return nullptr; }
template <class Rule> constexpr void lum_apply_(Rule *, decltype(Rule::message)) {}
#define LUM_REFUSE_IF_(condition, message) \
    (true ? void() : lum_apply_(lum_rule_at_(static_cast<char (*)[(condition) ? 2 : 1]>(nullptr)), "lum: " message))
#elif defined(__clang__)
#define LUM_KNOWN_(condition) (__builtin_constant_p(condition) ? (condition) : 0)
#define LUM_REFUSE_IF_(condition, message) LUM_CHECK_(__builtin_constant_p(0) ? !(condition) : 0, message)
#else
#define LUM_KNOWN_(condition) __builtin_choose_expr(__builtin_constant_p(condition), (condition), 0)
#define LUM_REFUSE_IF_(condition, message) (__extension__ LUM_CHECK_(!(condition), message))
#endif

/* Questions about how an argument is spelt, where its type cannot tell. `text` is a string literal
 * from the # operator. Both GCC and Clang fold these three functions. */
#define LUM_TEXT_STARTS_(text, start) (!__builtin_strncmp(text, start, sizeof(start) - 1))
#define LUM_TEXT_ENDS_(text, character) (!__builtin_strcmp(&(" " text)[sizeof(text) - 1], character))
#define LUM_TEXT_LACKS_(text, character) (!__builtin_strchr(text, character))

/* Whether it names a variable or a member, or is the address of one. Anything else, such as
 * `matrix[0]` or `*grid`, may be one row of an array, which callers use for the whole of it. */
#define LUM_IS_NAME_(text) \
    (!LUM_TEXT_ENDS_(text, "]") && LUM_TEXT_LACKS_(text, '*') && LUM_TEXT_LACKS_(text, '+') && \
     (!LUM_TEXT_ENDS_(text, ")") || (LUM_TEXT_LACKS_(text, '[') && (LUM_TEXT_STARTS_(text, "(") || LUM_TEXT_STARTS_(text, "&(")))))
#define LUM_IS_MEMBER_(text) (!(LUM_TEXT_LACKS_(text, '.') && LUM_TEXT_LACKS_(text, '>')))

/* LUM_ARRAY_LENGTH_ is 0 for a pointer, and for an array whose length is not a constant.
 * LUM_IS_OBJECT_ is false for the address of a C++ reference, which may lead into an array. */
#ifdef __cplusplus
template <class T, size_t length> char (&lum_one_longer_(const T (&)[length]))[length + 1];
char (&lum_one_longer_(...))[1];
constexpr bool lum_is_address_(const volatile void *address) { return address != nullptr; }
#define LUM_ARRAY_LENGTH_(array, Item) (sizeof(lum_one_longer_(array)) - 1)
#define LUM_IS_OBJECT_(address) __builtin_constant_p(lum_is_address_(address))
#else
/* An array whose length is unknown or variable is compatible with one of length 0. */
#define LUM_ARRAY_LENGTH_(array, Item) \
    (sizeof(__builtin_choose_expr(__builtin_types_compatible_p(__typeof__(array), Item[]) && \
                                  !__builtin_types_compatible_p(__typeof__(array), Item[0]), array, *(char (*)[0])0)) / sizeof(Item))
#define LUM_IS_OBJECT_(address) 1
#endif

/* Whether fewer than `bytes` follow the pointer in the variable that it points into. Only Clang
 * knows that as it parses. It gives 0 for some objects of unknown size. */
#ifdef __clang__
#define LUM_OBJECT_ENDS_WITHIN_(pointer, bytes) LUM_KNOWN_(__builtin_object_size(pointer, 0) - 1 < (bytes) - 1)
#else
#define LUM_OBJECT_ENDS_WITHIN_(pointer, bytes) 0
#endif

/* Whether `count` items are more than there are at a pointer. That is so if the pointer is:
 * - a shorter array, unless that is a member of length 1, as C89 declared a flexible one;
 * - the address of one variable;
 * - any address, and the count is the `sizeof` of one item, or of the array that it is in.
 * A count of 0 or 1 passes, and so does one whose size overflows, which every call refuses. */
#define LUM_OVERRUNS_(pointer, text, Item, count, count_text) \
    (LUM_KNOWN_(count - 2 < SIZE_MAX / sizeof(Item) - 1) && \
     (LUM_KNOWN_(LUM_TEXT_STARTS_(text, "&") \
          ? LUM_IS_VARIABLE_(pointer, text) || \
            (sizeof(Item) > 1 && LUM_TEXT_STARTS_(count_text, "sizeof") && LUM_TEXT_LACKS_(count_text, '/') && \
             (count == sizeof(Item) || LUM_INDEXES_(text, count_text, (sizeof(count_text) - LUM_TEXT_ENDS_(count_text, ")"))))) \
          : LUM_IS_NAME_(text) && LUM_ARRAY_LENGTH_(pointer, Item) > (size_t)LUM_IS_MEMBER_(text) && \
            count > LUM_ARRAY_LENGTH_(pointer, Item)) || \
      LUM_OBJECT_ENDS_WITHIN_(pointer, count * sizeof(Item))))
/* Whether `address` is "&name[...]" where `size` is "sizeof name" or "sizeof(name)". The name starts
 * at 7 in `size`, and ends at end - 1. The padding keeps every index inside its string. */
#define LUM_INDEXES_(address, size, end) \
    (!__builtin_strncmp(&address[1], &(size "       ")[7], end > 8 ? end - 8 : 0) && \
     LUM_TEXT_STARTS_(&("       " address size)[end], "["))
#define LUM_IS_VARIABLE_(address, text) (LUM_IS_NAME_(text) && !LUM_IS_MEMBER_(text) && LUM_IS_OBJECT_(address))

/* C would take a pointer for a count with no more than a warning. */
#ifdef __cplusplus
#define LUM_CHECK_NUMBER_(count) (void)0
#else
#define LUM_CHECK_NUMBER_(count) \
    LUM_CHECK_(__builtin_classify_type(count) != __builtin_classify_type(""), "a count of items must follow the pointer")
#endif
#define LUM_CHECK_COUNT_(pointer, Item, count) \
    (LUM_CHECK_NUMBER_(count), \
     LUM_REFUSE_IF_(LUM_OVERRUNS_(pointer, #pointer, Item, (size_t)(count), #count), \
                    "the count is more than the data has; it counts items, not bytes"))
#endif

/* The same for items of whatever type the pointer has. GNU C counts a `void` as one byte. */
#ifdef __cplusplus
#define LUM_CHECK_ITEMS_(items, count) LUM_CHECK_COUNT_(items, decltype(*(items)), count)
#else
#define LUM_CHECK_ITEMS_(items, count) \
    LUM_CHECK_COUNT_(items, __typeof__(*_Generic((items), void *: "", const void *: "", default: (items))), count)
#endif
/* clang-format on */

#endif
