/* What a program's varyings ask of a device. Core compares that with the device's limits. */
#ifndef LUM_GLSL_LINK_DEMANDS_HPP
#define LUM_GLSL_LINK_DEMANDS_HPP

#include "model/program.hpp"

namespace lum {

/* The varyings have their locations already. */
void note_varying_demands(Program &program);

} // namespace lum

#endif
