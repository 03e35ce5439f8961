/* What the analyses of glslang's tree share. */
#ifndef LUM_GLSL_WALK_HPP
#define LUM_GLSL_WALK_HPP

#include "translate/tree.hpp"

namespace lum {

using SymbolId = long long;

/* In the order of the source. None is null. */
std::vector<const Node *> children_of(const Node &node);

/* What a node itself writes: the target of an assignment, or its out and inout arguments. */
Arguments targets_of(const Node &node);

/* How many assignments and arguments under a node write each variable, or a part of it. */
std::map<SymbolId, size_t> count_writes(const Node &root);

/* EvqOut or EvqInOut for such an argument, and else EvqIn. */
glslang::TStorageQualifier direction_of(const glslang::TIntermOperator &call, size_t argument);

/* Whether a node picks an item, a member or components of its left operand. */
bool is_access(const Node &node);

const glslang::TIntermLoop *as_loop(const Node &node);

} // namespace lum

#endif
