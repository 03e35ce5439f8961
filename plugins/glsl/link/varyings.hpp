/* What passes from one stage to the next. */
#ifndef LUM_GLSL_LINK_VARYINGS_HPP
#define LUM_GLSL_LINK_VARYINGS_HPP

#include "model/writer.hpp"

namespace lum {

/* Finds the output that feeds an input which the writer's stage uses, and makes it live. */
void connect(Writer &writer, Variable &input);

/* Gives the live outputs of a stage their locations, and counts those. The reader may be null.
 * `reserved` counts the locations that built-ins other than gl_Position take beside them. */
uint32_t place_varyings(std::deque<Variable> &outputs, const Stage *reader, uint64_t reserved = 0);

} // namespace lum

#endif
