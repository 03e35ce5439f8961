/* glslang's syntax tree. */
#ifndef LUM_GLSL_TREE_HPP
#define LUM_GLSL_TREE_HPP

#include "model/program.hpp"

#include <glslang/MachineIndependent/localintermediate.h>

namespace lum {

using Node = TIntermNode;
using Typed = glslang::TIntermTyped;
using Symbol = glslang::TIntermSymbol;
using Aggregate = glslang::TIntermAggregate;
using Binary = glslang::TIntermBinary;
using Arguments = std::vector<const Typed *>;

inline std::string plain(const glslang::TString &text) {
    return {text.data(), text.size()};
}

inline Scalars scalars_of(const glslang::TConstUnionArray &values) {
    Scalars scalars;
    for (size_t i = 0; i < size_t(values.size()); i++) {
        switch (values[i].getType()) {
        case glslang::EbtBool:
            scalars.push_back(values[i].getBConst() ? 1 : 0);
            break;
        case glslang::EbtInt:
            scalars.push_back(values[i].getIConst());
            break;
        case glslang::EbtUint:
            scalars.push_back(values[i].getUConst());
            break;
        default:
            scalars.push_back(values[i].getDConst());
        }
    }
    return scalars;
}

inline int constant_index(const Node &node) {
    const glslang::TConstUnion &value = node.getAsConstantUnion()->getConstArray()[0];
    return value.getType() == glslang::EbtUint ? static_cast<int>(value.getUConst())
                                               : value.getIConst();
}

inline bool is_atomic(glslang::TOperator operation) {
    return operation >= glslang::EOpAtomicAdd && operation <= glslang::EOpAtomicCompSwap;
}

/* The variable that an expression selects a part of, or null. */
inline const Symbol *root_of(const Typed *node) {
    while (const Binary *binary = node->getAsBinaryNode()) {
        if (binary->getOp() < glslang::EOpIndexDirect ||
            binary->getOp() > glslang::EOpVectorSwizzle) {
            return nullptr;
        }
        node = binary->getLeft();
    }
    return node->getAsSymbolNode();
}

} // namespace lum

#endif
