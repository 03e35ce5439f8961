/* Private: walking the argument lists of macros. */
#ifndef LUM_TYPED_PREPROCESSOR_H
#define LUM_TYPED_PREPROCESSOR_H

#include <lum/base.h>

/* clang-format off */
#define LUM_JOIN_(a, b) LUM_JOIN_NOW_(a, b)
#define LUM_JOIN_NOW_(a, b) a##b
#define LUM_OPEN_(...) __VA_ARGS__
#define LUM_REST_(...) LUM_REST_NOW_(__VA_ARGS__)
#define LUM_REST_NOW_(first, ...) __VA_ARGS__
#define LUM_FIRST_(...) LUM_FIRST_NOW_(__VA_ARGS__, ~)
#define LUM_FIRST_NOW_(first, ...) first
#define LUM_SECOND_(...) LUM_SECOND_NOW_(__VA_ARGS__, ~, ~)
#define LUM_SECOND_NOW_(first, second, ...) second

/* LUM_IF_(bit)(tokens) and LUM_UNLESS_(bit)(tokens) keep or drop the tokens. */
#define LUM_IF_(bit) LUM_JOIN_(LUM_KEEP_IF_, bit)
#define LUM_UNLESS_(bit) LUM_JOIN_(LUM_DROP_IF_, bit)
#define LUM_KEEP_IF_0(...)
#define LUM_KEEP_IF_1(...) __VA_ARGS__
#define LUM_DROP_IF_0(...) __VA_ARGS__
#define LUM_DROP_IF_1(...)

/* These give 1 or 0. A probe that expands adds a comma, which moves its answer to second place. */
#define LUM_IS_NONE_(word) LUM_SECOND_(LUM_JOIN_(LUM_PROBE_NONE_, word), 0)
#define LUM_PROBE_NONE_none ~, 1
#define LUM_IS_DEFAULT_(word) LUM_SECOND_(LUM_JOIN_(LUM_PROBE_DEFAULT_, word), 0)
#define LUM_PROBE_DEFAULT_default ~, 1
#define LUM_IS_TUPLE_(argument) LUM_SECOND_(LUM_PROBE_TUPLE_ argument, 0)
#define LUM_PROBE_TUPLE_(...) ~, 1,
#define LUM_IS_ONE_PART_(...) LUM_IS_END_(LUM_SECOND_(__VA_ARGS__, LUM_PROBE_TUPLE_))
#define LUM_IS_END_(part) LUM_SECOND_(part (), 0)
#define LUM_IS_ONE_OR_TWO_(...) LUM_SECOND_(LUM_JOIN_(LUM_PROBE_FEW_, LUM_ARGUMENT_COUNT_(__VA_ARGS__)), 0)
#define LUM_PROBE_FEW_1 ~, 1
#define LUM_PROBE_FEW_2 ~, 1

/* Calls macro(context, index, name, type, option, option, option, ...) for each argument
 * (name, type, options...). Options that are left out are empty, and so may the last argument be. */
#define LUM_ENTRIES_(macro, context, ...) LUM_EACH_(LUM_ENTRY_, (macro, context), __VA_ARGS__)
#define LUM_ENTRY_(call, index, entry) LUM_JOIN_(LUM_ENTRY_IF_, LUM_IS_TUPLE_(entry))(call, index, entry)
#define LUM_ENTRY_IF_0(call, index, entry) entry
#define LUM_ENTRY_IF_1(call, index, entry) LUM_ENTRY_CALL_(LUM_OPEN_ call, index, LUM_OPEN_ entry, , , , )
#define LUM_ENTRY_CALL_(...) LUM_ENTRY_CALL_NOW_(__VA_ARGS__)
#define LUM_ENTRY_CALL_NOW_(macro, ...) macro(__VA_ARGS__)

/* LUM_EACH_ for the three options of an entry, since a macro cannot be used inside itself. */
#define LUM_EACH_OPTION_(macro, context, a, b, c, ...) \
    macro(context, 0, a) macro(context, 1, b) macro(context, 2, c)

#define LUM_ARGUMENT_COUNT_(...) LUM_AFTER_64_(__VA_ARGS__, \
    64, 63, 62, 61, 60, 59, 58, 57, 56, 55, 54, 53, 52, 51, 50, 49, 48, 47, 46, 45, 44, 43, 42, \
    41, 40, 39, 38, 37, 36, 35, 34, 33, 32, 31, 30, 29, 28, 27, 26, 25, 24, 23, 22, 21, 20, 19, \
    18, 17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, ~)
#define LUM_AFTER_64_( \
    a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, a13, a14, a15, a16, a17, a18, a19, a20, \
    a21, a22, a23, a24, a25, a26, a27, a28, a29, a30, a31, a32, a33, a34, a35, a36, a37, a38, \
    a39, a40, a41, a42, a43, a44, a45, a46, a47, a48, a49, a50, a51, a52, a53, a54, a55, a56, \
    a57, a58, a59, a60, a61, a62, a63, a64, count, ...) count

/* Calls macro(context, index, argument) for each argument. */
#define LUM_EACH_(macro, context, ...) \
    LUM_EACH_OF_(LUM_ARGUMENT_COUNT_(__VA_ARGS__), macro, context, __VA_ARGS__)
#define LUM_EACH_OF_(n, m, c, ...) LUM_JOIN_(LUM_EACH_, n)(m, c, n, __VA_ARGS__)
#define LUM_EACH_1(m, c, n, x) m(c, (n - 1), x)
#define LUM_EACH_2(m, c, n, x, ...) m(c, (n - 2), x) LUM_EACH_1(m, c, n, __VA_ARGS__)
#define LUM_EACH_3(m, c, n, x, ...) m(c, (n - 3), x) LUM_EACH_2(m, c, n, __VA_ARGS__)
#define LUM_EACH_4(m, c, n, x, ...) m(c, (n - 4), x) LUM_EACH_3(m, c, n, __VA_ARGS__)
#define LUM_EACH_5(m, c, n, x, ...) m(c, (n - 5), x) LUM_EACH_4(m, c, n, __VA_ARGS__)
#define LUM_EACH_6(m, c, n, x, ...) m(c, (n - 6), x) LUM_EACH_5(m, c, n, __VA_ARGS__)
#define LUM_EACH_7(m, c, n, x, ...) m(c, (n - 7), x) LUM_EACH_6(m, c, n, __VA_ARGS__)
#define LUM_EACH_8(m, c, n, x, ...) m(c, (n - 8), x) LUM_EACH_7(m, c, n, __VA_ARGS__)
#define LUM_EACH_9(m, c, n, x, ...) m(c, (n - 9), x) LUM_EACH_8(m, c, n, __VA_ARGS__)
#define LUM_EACH_10(m, c, n, x, ...) m(c, (n - 10), x) LUM_EACH_9(m, c, n, __VA_ARGS__)
#define LUM_EACH_11(m, c, n, x, ...) m(c, (n - 11), x) LUM_EACH_10(m, c, n, __VA_ARGS__)
#define LUM_EACH_12(m, c, n, x, ...) m(c, (n - 12), x) LUM_EACH_11(m, c, n, __VA_ARGS__)
#define LUM_EACH_13(m, c, n, x, ...) m(c, (n - 13), x) LUM_EACH_12(m, c, n, __VA_ARGS__)
#define LUM_EACH_14(m, c, n, x, ...) m(c, (n - 14), x) LUM_EACH_13(m, c, n, __VA_ARGS__)
#define LUM_EACH_15(m, c, n, x, ...) m(c, (n - 15), x) LUM_EACH_14(m, c, n, __VA_ARGS__)
#define LUM_EACH_16(m, c, n, x, ...) m(c, (n - 16), x) LUM_EACH_15(m, c, n, __VA_ARGS__)
#define LUM_EACH_17(m, c, n, x, ...) m(c, (n - 17), x) LUM_EACH_16(m, c, n, __VA_ARGS__)
#define LUM_EACH_18(m, c, n, x, ...) m(c, (n - 18), x) LUM_EACH_17(m, c, n, __VA_ARGS__)
#define LUM_EACH_19(m, c, n, x, ...) m(c, (n - 19), x) LUM_EACH_18(m, c, n, __VA_ARGS__)
#define LUM_EACH_20(m, c, n, x, ...) m(c, (n - 20), x) LUM_EACH_19(m, c, n, __VA_ARGS__)
#define LUM_EACH_21(m, c, n, x, ...) m(c, (n - 21), x) LUM_EACH_20(m, c, n, __VA_ARGS__)
#define LUM_EACH_22(m, c, n, x, ...) m(c, (n - 22), x) LUM_EACH_21(m, c, n, __VA_ARGS__)
#define LUM_EACH_23(m, c, n, x, ...) m(c, (n - 23), x) LUM_EACH_22(m, c, n, __VA_ARGS__)
#define LUM_EACH_24(m, c, n, x, ...) m(c, (n - 24), x) LUM_EACH_23(m, c, n, __VA_ARGS__)
#define LUM_EACH_25(m, c, n, x, ...) m(c, (n - 25), x) LUM_EACH_24(m, c, n, __VA_ARGS__)
#define LUM_EACH_26(m, c, n, x, ...) m(c, (n - 26), x) LUM_EACH_25(m, c, n, __VA_ARGS__)
#define LUM_EACH_27(m, c, n, x, ...) m(c, (n - 27), x) LUM_EACH_26(m, c, n, __VA_ARGS__)
#define LUM_EACH_28(m, c, n, x, ...) m(c, (n - 28), x) LUM_EACH_27(m, c, n, __VA_ARGS__)
#define LUM_EACH_29(m, c, n, x, ...) m(c, (n - 29), x) LUM_EACH_28(m, c, n, __VA_ARGS__)
#define LUM_EACH_30(m, c, n, x, ...) m(c, (n - 30), x) LUM_EACH_29(m, c, n, __VA_ARGS__)
#define LUM_EACH_31(m, c, n, x, ...) m(c, (n - 31), x) LUM_EACH_30(m, c, n, __VA_ARGS__)
#define LUM_EACH_32(m, c, n, x, ...) m(c, (n - 32), x) LUM_EACH_31(m, c, n, __VA_ARGS__)
#define LUM_EACH_33(m, c, n, x, ...) m(c, (n - 33), x) LUM_EACH_32(m, c, n, __VA_ARGS__)
#define LUM_EACH_34(m, c, n, x, ...) m(c, (n - 34), x) LUM_EACH_33(m, c, n, __VA_ARGS__)
#define LUM_EACH_35(m, c, n, x, ...) m(c, (n - 35), x) LUM_EACH_34(m, c, n, __VA_ARGS__)
#define LUM_EACH_36(m, c, n, x, ...) m(c, (n - 36), x) LUM_EACH_35(m, c, n, __VA_ARGS__)
#define LUM_EACH_37(m, c, n, x, ...) m(c, (n - 37), x) LUM_EACH_36(m, c, n, __VA_ARGS__)
#define LUM_EACH_38(m, c, n, x, ...) m(c, (n - 38), x) LUM_EACH_37(m, c, n, __VA_ARGS__)
#define LUM_EACH_39(m, c, n, x, ...) m(c, (n - 39), x) LUM_EACH_38(m, c, n, __VA_ARGS__)
#define LUM_EACH_40(m, c, n, x, ...) m(c, (n - 40), x) LUM_EACH_39(m, c, n, __VA_ARGS__)
#define LUM_EACH_41(m, c, n, x, ...) m(c, (n - 41), x) LUM_EACH_40(m, c, n, __VA_ARGS__)
#define LUM_EACH_42(m, c, n, x, ...) m(c, (n - 42), x) LUM_EACH_41(m, c, n, __VA_ARGS__)
#define LUM_EACH_43(m, c, n, x, ...) m(c, (n - 43), x) LUM_EACH_42(m, c, n, __VA_ARGS__)
#define LUM_EACH_44(m, c, n, x, ...) m(c, (n - 44), x) LUM_EACH_43(m, c, n, __VA_ARGS__)
#define LUM_EACH_45(m, c, n, x, ...) m(c, (n - 45), x) LUM_EACH_44(m, c, n, __VA_ARGS__)
#define LUM_EACH_46(m, c, n, x, ...) m(c, (n - 46), x) LUM_EACH_45(m, c, n, __VA_ARGS__)
#define LUM_EACH_47(m, c, n, x, ...) m(c, (n - 47), x) LUM_EACH_46(m, c, n, __VA_ARGS__)
#define LUM_EACH_48(m, c, n, x, ...) m(c, (n - 48), x) LUM_EACH_47(m, c, n, __VA_ARGS__)
#define LUM_EACH_49(m, c, n, x, ...) m(c, (n - 49), x) LUM_EACH_48(m, c, n, __VA_ARGS__)
#define LUM_EACH_50(m, c, n, x, ...) m(c, (n - 50), x) LUM_EACH_49(m, c, n, __VA_ARGS__)
#define LUM_EACH_51(m, c, n, x, ...) m(c, (n - 51), x) LUM_EACH_50(m, c, n, __VA_ARGS__)
#define LUM_EACH_52(m, c, n, x, ...) m(c, (n - 52), x) LUM_EACH_51(m, c, n, __VA_ARGS__)
#define LUM_EACH_53(m, c, n, x, ...) m(c, (n - 53), x) LUM_EACH_52(m, c, n, __VA_ARGS__)
#define LUM_EACH_54(m, c, n, x, ...) m(c, (n - 54), x) LUM_EACH_53(m, c, n, __VA_ARGS__)
#define LUM_EACH_55(m, c, n, x, ...) m(c, (n - 55), x) LUM_EACH_54(m, c, n, __VA_ARGS__)
#define LUM_EACH_56(m, c, n, x, ...) m(c, (n - 56), x) LUM_EACH_55(m, c, n, __VA_ARGS__)
#define LUM_EACH_57(m, c, n, x, ...) m(c, (n - 57), x) LUM_EACH_56(m, c, n, __VA_ARGS__)
#define LUM_EACH_58(m, c, n, x, ...) m(c, (n - 58), x) LUM_EACH_57(m, c, n, __VA_ARGS__)
#define LUM_EACH_59(m, c, n, x, ...) m(c, (n - 59), x) LUM_EACH_58(m, c, n, __VA_ARGS__)
#define LUM_EACH_60(m, c, n, x, ...) m(c, (n - 60), x) LUM_EACH_59(m, c, n, __VA_ARGS__)
#define LUM_EACH_61(m, c, n, x, ...) m(c, (n - 61), x) LUM_EACH_60(m, c, n, __VA_ARGS__)
#define LUM_EACH_62(m, c, n, x, ...) m(c, (n - 62), x) LUM_EACH_61(m, c, n, __VA_ARGS__)
#define LUM_EACH_63(m, c, n, x, ...) m(c, (n - 63), x) LUM_EACH_62(m, c, n, __VA_ARGS__)
#define LUM_EACH_64(m, c, n, x, ...) m(c, (n - 64), x) LUM_EACH_63(m, c, n, __VA_ARGS__)
/* clang-format on */

#endif
