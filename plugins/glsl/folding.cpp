/* Makes glslang fold constants as drivers do. By itself it keeps floats as doubles, so that
 * int(0.3 / 0.1) is 2 and not 3, and it takes no call of inverse(), sinh() and others as constant.
 * It has no hook for either, so the linker wraps three of its functions; see meson.build. */
#include "translate/tree.hpp"
#include "wrap.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <optional>

#ifdef LUM_FOLD_CALL
namespace lum {
namespace {

using namespace glslang;

struct Call {
    TOperator operation;
    std::vector<Scalars> arguments;
    size_t rows; /* of the first argument, if that is a matrix */
    bool is_signed;
};

uint32_t bits_of(double integer) {
    return uint32_t(int64_t(integer));
}

double find_bit(uint32_t bits, bool highest) {
    int found = -1;
    for (int i = 0; i < 32; i++) {
        found = (bits >> i & 1U) != 0 && (highest || found < 0) ? i : found;
    }
    return found;
}

double fold_bits(const Call &call, const double (&x)[4]) {
    const uint32_t bits = bits_of(x[0]);
    const auto mask = [](double count) { return (uint64_t(1) << bits_of(count) % 64) - 1; };
    uint64_t result = 0;
    switch (call.operation) {
    case EOpBitCount:
    case EOpBitFieldReverse:
        for (int i = 0; i < 32; i++) {
            result = (call.operation == EOpBitCount ? result : 2 * result) + (bits >> i & 1U);
        }
        break;
    case EOpFindLSB:
        return find_bit(bits, false);
    case EOpFindMSB:
        return find_bit(x[0] < 0 ? ~bits : bits, true);
    case EOpBitfieldExtract:
        result = bits >> bits_of(x[1]) % 32 & mask(x[2]);
        result |= call.is_signed && result > mask(x[2]) / 2 ? ~mask(x[2]) : 0;
        break;
    default:
        result = mask(x[3]) << bits_of(x[2]) % 32;
        result = (bits & ~result) | (bits_of(x[1]) << bits_of(x[2]) % 32 & result);
    }
    return uint32_t(result);
}

std::optional<double> fold_component(const Call &call, const double (&x)[4]) {
    uint32_t bits = 0;
    float real = 0;
    switch (call.operation) {
    case EOpSinh:
        return std::sinh(x[0]);
    case EOpCosh:
        return std::cosh(x[0]);
    case EOpTanh:
        return std::tanh(x[0]);
    case EOpAsinh:
        return std::asinh(x[0]);
    case EOpAcosh:
        return std::acosh(x[0]);
    case EOpAtanh:
        return std::atanh(x[0]);
    case EOpMul:
        return x[0] * x[1];
    case EOpFma:
        return x[0] * x[1] + x[2];
    case EOpLdexp:
        return std::ldexp(x[0], int(x[1]));
    case EOpMix:
        return x[2] != 0 ? x[1] : x[0];
    case EOpFloatBitsToInt:
    case EOpFloatBitsToUint:
        real = to_float(x[0]);
        std::memcpy(&bits, &real, sizeof bits);
        return bits;
    case EOpIntBitsToFloat:
    case EOpUintBitsToFloat:
        bits = bits_of(x[0]);
        std::memcpy(&real, &bits, sizeof real);
        /* The bits of any other NaN would be lost on the way. */
        return std::isnan(real) && bits != quiet_nan ? std::nullopt : std::optional(double(real));
    default:
        if (call.operation >= EOpBitfieldExtract && call.operation <= EOpFindMSB) {
            return fold_bits(call, x);
        }
        return std::nullopt;
    }
}

double determinant(const Scalars &matrix, size_t size);

double cofactor(const Scalars &matrix, size_t size, size_t column, size_t row) {
    Scalars rest;
    for (size_t i = 0; i < matrix.size(); i++) {
        if (i / size != column && i % size != row) {
            rest.push_back(matrix[i]);
        }
    }
    return ((column + row) % 2 == 0 ? 1 : -1) * determinant(rest, size - 1);
}

double determinant(const Scalars &matrix, size_t size) {
    double sum = size == 0 ? 1 : 0;
    for (size_t row = 0; row < size; row++) {
        sum += matrix[row] * cofactor(matrix, size, 0, row);
    }
    return sum;
}

/* Scalar `i` of the result. */
std::optional<double> fold(const Call &call, size_t i) {
    const Scalars &first = call.arguments[0];
    const size_t rows = call.rows;
    switch (call.operation) {
    case EOpTranspose:
        return first[i % (first.size() / rows) * rows + i / (first.size() / rows)];
    case EOpDeterminant:
        return determinant(first, rows);
    case EOpMatrixInverse:
        return cofactor(first, rows, i % rows, i / rows) / determinant(first, rows);
    default:
        double components[4] = {};
        for (size_t k = 0; k < std::min<size_t>(call.arguments.size(), 4); k++) {
            components[k] = call.arguments[k][i % call.arguments[k].size()];
        }
        return fold_component(call, components);
    }
}

void store(TConstUnion &to, TBasicType type, double value) {
    if (type == EbtBool) {
        to.setBConst(value != 0);
    } else if (type == EbtInt) {
        to.setIConst(int32_t(bits_of(value)));
    } else if (type == EbtUint) {
        to.setUConst(bits_of(value));
    } else {
        to.setDConst(value);
    }
}

Typed *fold_call(Typed *node) {
    std::vector<const Node *> operands;
    if (const TIntermUnary *unary = node->getAsUnaryNode()) {
        operands = {unary->getOperand()};
    } else if (const Aggregate *list = node->getAsAggregate()) {
        operands.assign(list->getSequence().begin(), list->getSequence().end());
    }
    if (operands.empty() || node->isArray() || node->isStruct() ||
        !std::all_of(operands.begin(), operands.end(), [](const Node *operand) {
            const TIntermConstantUnion *values =
                operand != nullptr ? operand->getAsConstantUnion() : nullptr;
            return values != nullptr && values->getConstArray().size() > 0;
        })) {
        return node;
    }
    Call call{node->getAsOperator()->getOp(),
              {},
              size_t(operands[0]->getAsTyped()->getMatrixRows()),
              node->getBasicType() == EbtInt};
    for (const Node *operand : operands) {
        call.arguments.push_back(scalars_of(operand->getAsConstantUnion()->getConstArray()));
    }
    TConstUnionArray values(node->getType().computeNumComponents());
    for (size_t i = 0; i < size_t(values.size()); i++) {
        const std::optional<double> value = fold(call, i);
        if (!value) {
            return node;
        }
        store(values[i], node->getBasicType(), *value);
    }
    if (values.size() == 0) {
        return node;
    }
    return TIntermediate(EShLangVertex).addConstantUnion(values, node->getType(), node->getLoc());
}

Typed *narrow(Typed *node) {
    if (node != nullptr && node->getAsConstantUnion() != nullptr &&
        node->getBasicType() == EbtFloat) {
        TConstUnionArray values = node->getAsConstantUnion()->getConstArray(); /* shared */
        for (size_t i = 0; i < size_t(values.size()); i++) {
            if (values[i].getType() == EbtDouble) {
                values[i].setDConst(double(to_float(values[i].getDConst())));
            }
        }
    }
    return node;
}

} // namespace

/* Each takes `this` first. */
extern "C" {
using Location = const TSourceLoc *;

Typed *LUM_REAL(LUM_FOLD_LITERAL)(void *, double, TBasicType, Location, bool);
Typed *LUM_WRAP(LUM_FOLD_LITERAL)(void *self, double value, TBasicType type, Location at,
                                  bool literal) {
    return narrow(LUM_REAL(LUM_FOLD_LITERAL)(self, value, type, at, literal));
}

Typed *LUM_REAL(LUM_FOLD_BINARY)(void *, TOperator, Typed *, Typed *, Location);
Typed *LUM_WRAP(LUM_FOLD_BINARY)(void *self, TOperator operation, Typed *left, Typed *right,
                                 Location at) {
    return narrow(LUM_REAL(LUM_FOLD_BINARY)(self, operation, left, right, at));
}

Typed *LUM_REAL(LUM_FOLD_CALL)(void *, Location, void *, Node *);
Typed *LUM_WRAP(LUM_FOLD_CALL)(void *self, Location at, void *function, Node *arguments) {
    Typed *node = LUM_REAL(LUM_FOLD_CALL)(self, at, function, arguments);
    return node != nullptr ? narrow(fold_call(node)) : node;
}
}

} // namespace lum
#endif
