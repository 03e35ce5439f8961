/* Private: checks on options, the designated initialisers among a typed macro's arguments.
 *
 * No C expression can take the type of `.mode = x`, so these checks read its text. The commas in an
 * option's braces split it into several parts; each macro here takes one or more parts. */
#ifndef LUM_TYPED_OPTION_H
#define LUM_TYPED_OPTION_H

#include <lum/typed/language.h>

/* clang-format off */
#ifndef __GNUC__
#define LUM_CHECK_OPTIONS_(Type, ...) (void)0
#else
#define LUM_CHECK_OPTIONS_(Type, ...) \
    (LUM_REFUSE_IF_(LUM_HAS_UNNAMED_(Type, LUM_TEXT_OF_(LUM_FIRST_(__VA_ARGS__)), __VA_ARGS__), \
                    "an option needs its name, as in .cull = LUM_CULL_BACK, and data its keyword, as in LUM_TEXELS(data)"), \
     LUM_SECOND_(LUM_TRAPS_OF_##Type, LUM_NO_TRAPS_)(__VA_ARGS__))

#define LUM_TEXT_OF_(...) LUM_TEXT_NOW_(__VA_ARGS__)
#define LUM_TEXT_NOW_(...) #__VA_ARGS__

/* A value with no name initialises whichever field comes next. After the first part, one is found
 * if no brace opens before it, or if none closes in it or after it. For the second test each part
 * weighs more than all before it, so the sum has the sign of the last part that counts. */
#define LUM_HAS_UNNAMED_(Type, first, ...) \
    (!LUM_LEFT_TO_TYPES_(Type, first) && \
     (!(LUM_IS_NAMED_(first) || !__builtin_strcmp(first, "0") || LUM_MEANS_FIRST_OF_##Type(first)) || \
      (LUM_EACH_(LUM_BEFORE_BRACES_, ~, __VA_ARGS__) 0) || LUM_EACH_(LUM_AFTER_BRACES_, ~, __VA_ARGS__) 0 > 0))
#define LUM_IS_NAMED_(text) LUM_TEXT_STARTS_(text, ".")
#define LUM_BEFORE_BRACES_(context, index, part) index > 0 && !LUM_IS_NAMED_(#part) ? 1 : LUM_MAY_OPEN_(#part) ? 0 :
#define LUM_AFTER_BRACES_(context, index, part) \
    (1LL << index) * (LUM_MAY_CLOSE_(#part) && !LUM_TEXT_ENDS_(#part, "\"") ? -1 : index > 0 && !LUM_IS_NAMED_(#part)) +

#ifdef __cplusplus
/* A template's arguments are split as well. */
#define LUM_MAY_OPEN_(text) !(LUM_TEXT_LACKS_(text, '{') && LUM_TEXT_LACKS_(text, '<'))
#define LUM_MAY_CLOSE_(text) !(LUM_TEXT_LACKS_(text, '}') && LUM_TEXT_LACKS_(text, '>'))
/* Standard C++17 has only values with no name, and refuses one of the wrong type. But a blit's
 * options start with integers, which any enumerator fits. */
#define LUM_LEFT_TO_TYPES_(Type, first) (!LUM_IS_NAMED_(first) && __builtin_strcmp(#Type, "lum_blit_options"))
#else
#define LUM_MAY_OPEN_(text) !LUM_TEXT_LACKS_(text, '{')
#define LUM_MAY_CLOSE_(text) !LUM_TEXT_LACKS_(text, '}')
#define LUM_LEFT_TO_TYPES_(Type, first) 0
#endif

/* Whether a first part with no name is plainly meant for the descriptor's first field. */
#define LUM_IS_STRING_(text) LUM_TEXT_STARTS_(text, "\"")
#define LUM_IS_LABEL_(text) \
    (LUM_IS_STRING_(text) || LUM_TEXT_STARTS_(text, "__func__") || LUM_ENDS_IN_(text, "label") || \
     LUM_ENDS_IN_(text, "Label") || LUM_ENDS_IN_(text, "LABEL") || LUM_ENDS_IN_(text, "name") || \
     LUM_ENDS_IN_(text, "Name") || LUM_ENDS_IN_(text, "NAME") || LUM_ENDS_IN_(text, "title"))
/* The word has at most five letters. The padding keeps the index inside the string. */
#define LUM_ENDS_IN_(text, word) (!__builtin_strcmp(&("     " text)[5 + sizeof(text) - sizeof(word)], word))
#define LUM_MEANS_FIRST_OF_lum_buffer_options LUM_IS_LABEL_
#define LUM_MEANS_FIRST_OF_lum_framebuffer_options LUM_IS_LABEL_
#define LUM_MEANS_FIRST_OF_lum_pipeline_desc LUM_IS_LABEL_
#define LUM_MEANS_FIRST_OF_lum_tess_options LUM_IS_LABEL_
#define LUM_MEANS_FIRST_OF_lum_texture_options LUM_IS_LABEL_
#define LUM_MEANS_FIRST_OF_lum_sources(text) (LUM_IS_STRING_(text) || LUM_TEXT_STARTS_(text, "{"))
#define LUM_MEANS_FIRST_OF_lum_blit_options(text) LUM_TEXT_STARTS_(text, "{")
#define LUM_MEANS_FIRST_OF_lum_render_state(text) \
    (LUM_TEXT_STARTS_(text, "LUM_BLEND_") || LUM_TEXT_STARTS_(text, "{LUM_BLEND_"))

/* A trap is an option that does the opposite of what it says, because zero means the default. A
 * program can work with one in it, so it gets a warning and no error. Each part adds a score, and a
 * part that makes a trap harmless takes that score away again. */
#define LUM_NO_TRAPS_(...) (void)0
#define LUM_TRAPS_OF_lum_render_state ~, LUM_RENDER_TRAPS_
#define LUM_TRAPS_OF_lum_pipeline_desc ~, LUM_PIPELINE_TRAPS_
#define LUM_RENDER_TRAPS_(...) LUM_WARN_IF_(LUM_EACH_(LUM_RENDER_SCORE_, ~, __VA_ARGS__) 0 > 0, lum_render_trap_)
#define LUM_PIPELINE_TRAPS_(...) LUM_WARN_IF_(LUM_EACH_(LUM_PIPELINE_SCORE_, ~, __VA_ARGS__) 0 > 0, lum_pipeline_trap_)

/* Before C23, `true` and `false` have become 1 and 0 by the time that a part is made text. */
#define LUM_SAYS_(text, name, value) LUM_SAYS_TEXT_(text, name, LUM_TEXT_NOW_(value))
#define LUM_SAYS_TEXT_(text, name, value) \
    (!__builtin_strcmp(text, name " = " value) || !__builtin_strcmp(text, name "=" value))
#define LUM_RENDER_SCORE_(context, index, part) \
    (LUM_SAYS_(#part, ".depth_test", true) || LUM_SAYS_(#part, ".depth_test", false) || \
     LUM_SAYS_(#part, ".color_mask", 0) || LUM_SAYS_(#part, ".stencil.test", true) || \
     LUM_SAYS_(#part, ".stencil.write_mask", 0) \
         ? 2 : LUM_SAYS_(#part, ".depth_write", false) - LUM_SAYS_(#part, ".depth_test", LUM_COMPARE_OFF)) +

/* An option that is the start of `.clear_depth = 0.0f` is one of the ways to write zero. */
#define LUM_STARTS_ZERO_(text, zero) \
    (!__builtin_strncmp(text, ".clear_depth = " zero, sizeof(text) - 1) || \
     !__builtin_strncmp(text, ".clear_depth=" zero, sizeof(text) - 1))
#define LUM_PIPELINE_SCORE_(context, index, part) \
    ((LUM_STARTS_ZERO_(#part, "0.0f") || LUM_STARTS_ZERO_(#part, "0.0F") || LUM_STARTS_ZERO_(#part, "0.f")) - \
     LUM_TEXT_STARTS_(#part, ".clear_to_zero")) +

/* LUM_DECLARE_WARNING_(name, message) declares what LUM_WARN_IF_(constant, name) prints. */
#pragma GCC diagnostic push
#ifdef __clang__
#pragma GCC diagnostic ignored "-Wgcc-compat"
#define LUM_DECLARE_WARNING_(name, message) \
    char name(bool warns) __attribute__((diagnose_if(warns, "lum: " message, "warning")));
#define LUM_WARN_IF_(constant, name) (void)sizeof(name(constant))
#else
/* GCC warns of a call that is left when it generates code. In a system header's macro it does so
 * only if that call has been inlined from another function. */
#pragma GCC diagnostic ignored "-Wattributes"
#define LUM_DECLARE_WARNING_(name, message) \
    __attribute__((warning("lum: " message), noinline)) static inline void name##call_(void) { __asm__(""); } \
    LUM_INLINE_ void name(void) { name##call_(); }
#ifdef __cplusplus
#define LUM_WARN_IF_(constant, name) (std::bool_constant<(constant)>::value ? name() : void())
#else
#define LUM_WARN_IF_(constant, name) (__extension__ __builtin_choose_expr(LUM_KNOWN_(constant), name(), (void)0))
#endif
#endif
LUM_DECLARE_WARNING_(lum_render_trap_,
                     "0 and false mean the default here, and true does not mean on: write LUM_OFF for depth_write, "
                     "a LUM_COMPARE_ value for a test, and LUM_CHANNEL_NONE or LUM_STENCIL_MASK_NONE for a mask")
LUM_DECLARE_WARNING_(lum_pipeline_trap_,
                     ".clear_depth = 0 clears to 1: write .clear_to_zero = LUM_ASPECT_DEPTH")
#pragma GCC diagnostic pop
#endif
/* clang-format on */

#endif
