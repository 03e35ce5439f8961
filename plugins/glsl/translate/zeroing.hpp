/* Finds the large locals and out parameters that need not start as zero, because every part of them
 * is written before it is read. Drivers drop the zeroing of small variables by themselves. */
#ifndef LUM_GLSL_ZEROING_HPP
#define LUM_GLSL_ZEROING_HPP

#include "translate/walk.hpp"

namespace lum {

/* A variable is in the result only if that is certain. */
std::set<SymbolId> find_written_before_read(const Aggregate &definition);

} // namespace lum

#endif
