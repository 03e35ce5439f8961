/* The integer expressions of #if and #line. */
#ifndef LUM_GLSL_CONDITION_HPP
#define LUM_GLSL_CONDITION_HPP

#include "source/lexer.hpp"

namespace lum {

/* Evaluates the expression that starts at `at`, and moves `at` past it. Macros are expanded
 * already; a name that is left counts as 0. */
int64_t evaluate(const Tokens &tokens, size_t &at, Place place);

} // namespace lum

#endif
