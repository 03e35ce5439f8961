/* The constant folding that glslang's parser calls.
 *
 * glslang's own keeps floats as doubles, so that int(0.7 * 10.0) can be 6, gets comparisons wrong,
 * and takes many built-in functions as not constant. It has no hook, so this file defines every
 * function of its Constant.cpp. A linker takes a member of a static library only for a symbol that
 * is still undefined, and so leaves that file out. If another version of glslang adds a function to
 * it, the link fails with duplicate symbols.
 *
 * glslang reads on for a few tokens after an error, and its constants may then hold fewer values
 * than their types say. No function here relies on the count. */
#include "budget.hpp"
#include "fold/evaluate.hpp"

#include <algorithm>
#include <cmath>

namespace lum::fold {
namespace {

using namespace glslang;

double value_of(const TConstUnion &scalar) {
    switch (scalar.getType()) {
    case EbtBool:
        return scalar.getBConst() ? 1 : 0;
    case EbtInt:
        return scalar.getIConst();
    case EbtUint:
        return scalar.getUConst();
    case EbtDouble: /* also the tag of floats */
        return scalar.getDConst();
    default:
        return 0;
    }
}

TConstUnion scalar_of(TBasicType type, double value) {
    /* A conversion of a number that no integer holds is undefined in GLSL, and must not be here. */
    const auto bits = [&] { return std::fabs(value) < 0x1p62 ? integer_bits(value) : 0; };
    TConstUnion scalar;
    if (type == EbtBool) {
        scalar.setBConst(value != 0);
    } else if (type == EbtInt) {
        scalar.setIConst(int32_t(bits()));
    } else if (type == EbtUint) {
        scalar.setUConst(bits());
    } else {
        scalar.setDConst(type == EbtFloat ? round_to_float(value) : value);
    }
    return scalar;
}

/* glslang converts a constant to float without rounding it, so each is rounded when it is read. */
TConstUnion scalar_at(const TIntermConstantUnion &constant, size_t index) {
    const TConstUnionArray &values = constant.getConstArray();
    const bool exists = index < size_t(values.size());
    if (exists && constant.isStruct()) {
        return values[index];
    }
    return scalar_of(constant.getBasicType(), exists ? value_of(values[index]) : 0);
}

size_t scalar_count(const TType &type) {
    return size_t(std::max(type.computeNumComponents(), 1));
}

/* A constant of this type, whose scalar i is scalar(i). */
template <class Scalar>
TIntermTyped *make_constant(const TType &type, const TSourceLoc &location, const Scalar &scalar) {
    TConstUnionArray values{int(scalar_count(type))};
    for (size_t i = 0; i < size_t(values.size()); i++) {
        values[i] = scalar(i);
    }
    auto *node = new TIntermConstantUnion(values, type);
    node->getQualifier().storage = EvqConst;
    node->setLoc(location);
    return node;
}

using Constants = std::vector<const TIntermConstantUnion *>;

/* Null if the operation does not give a constant expression. */
TIntermTyped *apply(TOperator operation, const Constants &arguments, const TType &type,
                    const TSourceLoc &location) {
    const auto is_numeric = [](const TType &checked) {
        return !checked.isArray() && !checked.isStruct() && checked.getBasicType() != EbtVoid;
    };
    Call call{operation, {}, size_t(type.getMatrixRows())};
    for (const TIntermConstantUnion *argument : arguments) {
        if (!is_numeric(argument->getType())) {
            return nullptr;
        }
        Operand operand{{}, argument->getBasicType(), size_t(argument->getMatrixRows())};
        for (size_t i = 0; i < scalar_count(argument->getType()); i++) {
            operand.scalars.push_back(value_of(scalar_at(*argument, i)));
        }
        call.operands.push_back(std::move(operand));
    }
    if (arguments.empty() || !is_numeric(type)) {
        return nullptr;
    }
    const bool is_conversion = operation > EOpCopyObject && operation < EOpAdd;
    Scalars results;
    for (size_t i = 0; i < scalar_count(type); i++) {
        const std::optional<double> result =
            is_conversion ? call.operands[0][i] : evaluate(call, i);
        if (!result) {
            return nullptr;
        }
        results.push_back(*result);
    }
    return make_constant(type, location,
                         [&](size_t i) { return scalar_of(type.getBasicType(), results[i]); });
}

bool are_equal(const TIntermConstantUnion &left, const TIntermConstantUnion &right) {
    const auto count = size_t(left.getConstArray().size());
    Budget::spend(count); /* so that comparisons of large arrays take a bounded time together */
    for (size_t i = 0; i < count; i++) {
        if (value_of(scalar_at(left, i)) != value_of(scalar_at(right, i))) {
            return false;
        }
    }
    return true;
}

/* A matrix from one scalar, or from a matrix of any size. */
TIntermTyped *construct_matrix(const TType &type, const TIntermConstantUnion &from,
                               const TSourceLoc &location) {
    return make_constant(type, location, [&](size_t i) {
        const int column = int(i) / type.getMatrixRows();
        const int row = int(i) % type.getMatrixRows();
        double value = column != row ? 0 : from.isMatrix() ? 1 : value_of(scalar_at(from, 0));
        if (column < from.getMatrixCols() && row < from.getMatrixRows()) {
            const int source = column * from.getMatrixRows() + row;
            value = value_of(scalar_at(from, size_t(source)));
        }
        return scalar_of(type.getBasicType(), value);
    });
}

TIntermTyped *construct(const TType &type, const Constants &arguments, const TSourceLoc &location) {
    const TIntermConstantUnion &first = *arguments[0];
    const bool is_alone = arguments.size() == 1 && !type.isArray() && !type.isStruct();
    if (is_alone && type.isMatrix() && (first.isScalar() || first.isMatrix())) {
        return construct_matrix(type, first, location);
    }
    /* The arguments' scalars in turn. The last one repeats, which fills a vector from a scalar. */
    size_t argument = 0;
    size_t next = 0;
    TConstUnion latest = scalar_at(first, 0);
    return make_constant(type, location, [&](size_t /*index*/) {
        if (argument < arguments.size()) {
            latest = scalar_at(*arguments[argument], next++);
            if (next >= size_t(arguments[argument]->getConstArray().size())) {
                argument++;
                next = 0;
            }
        }
        return type.isStruct() ? latest : scalar_of(type.getBasicType(), value_of(latest));
    });
}

/* Empty unless all of the node's children are constants. */
Constants constant_children(const TIntermAggregate &node) {
    Constants children;
    for (const TIntermNode *child : node.getSequence()) {
        children.push_back(child != nullptr ? child->getAsConstantUnion() : nullptr);
        if (children.back() == nullptr) {
            return {};
        }
    }
    return children;
}

} // namespace
} // namespace lum::fold

namespace glslang {

/* An operator with two operands, which glslang has converted to fit each other. */
TIntermTyped *TIntermConstantUnion::fold(TOperator operation, const TIntermTyped *operand) const {
    const TIntermConstantUnion *right = operand->getAsConstantUnion();
    const auto apply = [&](const TType &result) {
        return lum::fold::apply(operation, {this, right}, result, getLoc());
    };
    switch (operation) {
    case EOpEqual:
    case EOpNotEqual:
        return lum::fold::make_constant(TType(EbtBool), getLoc(), [&](size_t /*index*/) {
            const bool holds = lum::fold::are_equal(*this, *right) == (operation == EOpEqual);
            return lum::fold::scalar_of(EbtBool, holds ? 1 : 0);
        });
    case EOpLessThan:
    case EOpGreaterThan:
    case EOpLessThanEqual:
    case EOpGreaterThanEqual:
        return apply(TType(EbtBool));
    case EOpMatrixTimesMatrix:
        return apply(TType(getBasicType(), EvqConst, 0, right->getMatrixCols(), getMatrixRows()));
    case EOpMatrixTimesVector:
        return apply(TType(getBasicType(), EvqConst, getMatrixRows()));
    case EOpVectorTimesMatrix:
        return apply(TType(getBasicType(), EvqConst, right->getMatrixCols()));
    default:
        return apply(isScalar() && !right->isScalar() ? right->getType() : getType());
    }
}

/* An operator, conversion or built-in function with one operand. */
TIntermTyped *TIntermConstantUnion::fold(TOperator operation, const TType &result) const {
    return lum::fold::apply(operation, {this}, result, getLoc());
}

/* A constructor, or a built-in function with several operands. Gives the node if it is neither. */
TIntermTyped *TIntermediate::fold(TIntermAggregate *node) {
    if (node == nullptr) {
        return nullptr;
    }
    if (node->isConstructor()) {
        return foldConstructor(node);
    }
    /* What comes before the operators is lists, functions, and calls of the source's own. */
    TIntermTyped *folded =
        node->getOp() < EOpAdd
            ? nullptr
            : lum::fold::apply(node->getOp(), lum::fold::constant_children(*node), node->getType(),
                               node->getLoc());
    return folded != nullptr ? folded : node;
}

bool TIntermediate::areAllChildConst(TIntermAggregate *node) {
    return node == nullptr ||
           lum::fold::constant_children(*node).size() == node->getSequence().size();
}

TIntermTyped *TIntermediate::foldConstructor(TIntermAggregate *node) {
    const lum::fold::Constants arguments = lum::fold::constant_children(*node);
    return arguments.empty() ? node
                             : lum::fold::construct(node->getType(), arguments, node->getLoc());
}

/* An item of an array, a member of a struct, a column of a matrix or a component of a vector. */
TIntermTyped *TIntermediate::foldDereference(TIntermTyped *node, int index,
                                             const TSourceLoc &location) {
    const TIntermConstantUnion *whole = node->getAsConstantUnion();
    const TType part(node->getType(), index);
    size_t start = size_t(index) * lum::fold::scalar_count(part);
    if (node->isStruct() && !node->isArray()) {
        start = 0;
        for (size_t i = 0; i < size_t(index); i++) {
            start += lum::fold::scalar_count(*(*node->getType().getStruct())[i].type);
        }
    }
    return lum::fold::make_constant(part, location, [&](size_t i) {
        return whole != nullptr ? lum::fold::scalar_at(*whole, start + i) : TConstUnion();
    });
}

TIntermTyped *TIntermediate::foldSwizzle(TIntermTyped *node,
                                         TSwizzleSelectors<TVectorSelector> &selectors,
                                         const TSourceLoc &location) {
    const TIntermConstantUnion *whole = node->getAsConstantUnion();
    const TType part(node->getBasicType(), EvqConst, selectors.size());
    return lum::fold::make_constant(part, location, [&](size_t i) {
        return whole != nullptr ? lum::fold::scalar_at(*whole, size_t(selectors[int(i)]))
                                : TConstUnion();
    });
}

} // namespace glslang
