/* Joins the sources of a stage into one tree, as OpenGL links the shader objects of a stage. */
#ifndef LUM_GLSL_PARSE_MERGE_HPP
#define LUM_GLSL_PARSE_MERGE_HPP

#include "parse/built_ins.hpp"
#include "source/preprocess.hpp"

#include <deque>

namespace lum::parse {

/* There is a tree for each of the source's units, and the first takes in the others. Fails where
 * two of them disagree. */
void merge(const Source &source, std::deque<Tree> &trees);

} // namespace lum::parse

#endif
