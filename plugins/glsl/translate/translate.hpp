/* From a stage's checked tree to its place in the program, and to code with no trace of what only
 * OpenGL has. */
#ifndef LUM_GLSL_TRANSLATE_HPP
#define LUM_GLSL_TRANSLATE_HPP

#include "model/program.hpp"
#include "source/preprocess.hpp"

namespace lum {

/* The stages before this one are translated already. */
void translate(const Source &source, Program &program, Stage &stage);

} // namespace lum

#endif
