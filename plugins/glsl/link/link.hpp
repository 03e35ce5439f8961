/* Gives all that the translated stages use its location, offset or slot. */
#ifndef LUM_GLSL_LINK_HPP
#define LUM_GLSL_LINK_HPP

#include "model/program.hpp"

namespace lum {

/* The semantics may be null. */
void link(Program &program, const lum_vertex_semantics *inputs, const lum_color_semantics *outputs);

} // namespace lum

#endif
