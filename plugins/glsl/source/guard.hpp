/* Refuses tokens that glslang must not be given: those that are not GLSL, and shapes on which it
 * would spend unbounded time. */
#ifndef LUM_GLSL_GUARD_HPP
#define LUM_GLSL_GUARD_HPP

#include "source/lexer.hpp"

namespace lum {

/* Checks the tokens from `first` up to `end`, which glslang will read as one source. */
void guard(const Tokens &tokens, size_t first, size_t end);

} // namespace lum

#endif
