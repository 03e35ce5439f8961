/* Turns a stage's tokens into text that glslang reads as an OpenGL driver would read the source. */
#ifndef LUM_GLSL_ADAPT_HPP
#define LUM_GLSL_ADAPT_HPP

#include "source/preprocess.hpp"
#include "text.hpp"

namespace lum {

Text adapt(const Source &source);

/* Undoes the renaming that adapt() does, in a name or a message. */
std::string restore_names(std::string text);

} // namespace lum

#endif
