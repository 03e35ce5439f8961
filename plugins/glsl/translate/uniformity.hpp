/* Finds the indices into arrays of samplers and images that are dynamically uniform: the same for
 * all the invocations of a draw that evaluate them together. Only those may index such an array
 * directly, and only a branch on those leaves derivatives defined. */
#ifndef LUM_GLSL_UNIFORMITY_HPP
#define LUM_GLSL_UNIFORMITY_HPP

#include "translate/tree.hpp"

namespace lum {

/* An index is in the result only if it is certain to be uniform. `root` is a whole stage's. */
std::set<const Node *> find_uniform_indices(const Aggregate &root);

} // namespace lum

#endif
