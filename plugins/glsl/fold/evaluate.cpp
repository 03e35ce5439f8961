#include "fold/evaluate.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lum::fold {

using namespace glslang;

double round_to_float(double value) {
    /* The store drops the excess precision of the x87. */
    const volatile float stored = to_float(value);
    return double(stored);
}

double round_even(double value) {
    const bool is_half = std::fabs(value - std::trunc(value)) == 0.5;
    return is_half ? 2 * std::round(value / 2) : std::round(value);
}

namespace {

using Result = std::optional<double>;

/* A GLSL float or double. Each result goes through memory, so that the host's compiler can neither
 * keep more precision nor fuse a product with a sum. */
template <bool IsDouble> struct Real {
    Real(double exact) {
        const volatile double stored = IsDouble ? exact : round_to_float(exact);
        value = stored;
    }
    friend Real operator+(Real left, Real right) {
        return left.value + right.value;
    }
    friend Real operator-(Real left, Real right) {
        return left.value - right.value;
    }
    friend Real operator*(Real left, Real right) {
        return left.value * right.value;
    }
    friend Real operator/(Real left, Real right) {
        return left.value / right.value;
    }
    Real root() const {
        return std::sqrt(value);
    }

    double value;
};

/* Functions of one floating-point number that take one rounding. */
Result elementary(TOperator operation, double x) {
    constexpr double pi = 3.14159265358979323846;
    switch (operation) {
    case EOpRadians:
        return x * round_to_float(pi / 180);
    case EOpDegrees:
        return x * round_to_float(180 / pi);
    case EOpSin:
        return std::sin(x);
    case EOpCos:
        return std::cos(x);
    case EOpTan:
        return std::tan(x);
    case EOpAsin:
        return std::asin(x);
    case EOpAcos:
        return std::acos(x);
    case EOpAtan:
        return std::atan(x);
    case EOpSinh:
        return std::sinh(x);
    case EOpCosh:
        return std::cosh(x);
    case EOpTanh:
        return std::tanh(x);
    case EOpAsinh:
        return std::asinh(x);
    case EOpAcosh:
        return std::acosh(x);
    case EOpAtanh:
        return std::atanh(x);
    case EOpExp:
        return std::exp(x);
    case EOpLog:
        return std::log(x);
    case EOpExp2:
        return std::exp2(x);
    case EOpLog2:
        return std::log2(x);
    case EOpSqrt:
        return std::sqrt(x);
    case EOpInverseSqrt:
        return 1 / std::sqrt(x);
    case EOpFloor:
        return std::floor(x);
    case EOpTrunc:
        return std::trunc(x);
    case EOpRound: /* GLSL leaves the halves open; GPUs have one instruction for both */
    case EOpRoundEven:
        return round_even(x);
    case EOpCeil:
        return std::ceil(x);
    case EOpFract:
        return x - std::floor(x);
    case EOpIsNan:
        return std::isnan(x);
    case EOpIsInf:
        return std::isinf(x);
    case EOpDPdx:
    case EOpDPdy:
    case EOpFwidth:
    case EOpDPdxFine:
    case EOpDPdyFine:
    case EOpFwidthFine:
    case EOpDPdxCoarse:
    case EOpDPdyCoarse:
    case EOpFwidthCoarse:
        return 0;
    default:
        return std::nullopt;
    }
}

/* The formulas are those of the GLSL specification's chapter on built-in functions. */
template <class Number> class Formulas {
  public:
    explicit Formulas(const Call &evaluated)
        : call(evaluated), first(operand(0)), second(operand(1)), third(operand(2)) {
    }

    Result scalar(size_t i) const {
        std::optional<Number> result = componentwise(first[i], second[i], third[i]);
        result = result ? result : geometric(i);
        result = result ? result : of_matrices(i);
        return result ? Result(result->value) : elementary(call.operation, first[i]);
    }

  private:
    /* Past the last operand it is the last. */
    const Operand &operand(size_t index) const {
        return call.operands[std::min(index, call.operands.size() - 1)];
    }

    std::optional<Number> componentwise(Number x, Number y, Number z) const {
        switch (call.operation) {
        case EOpAdd:
            return x + y;
        case EOpSub:
            return x - y;
        case EOpMul:
        case EOpVectorTimesScalar:
        case EOpMatrixTimesScalar:
            return x * y;
        case EOpDiv:
            return x / y;
        case EOpMod:
            return x - y * std::floor((x / y).value);
        case EOpPow:
            return std::pow(x.value, y.value);
        case EOpAtan:
            return call.operands.size() == 2 ? std::atan2(x.value, y.value) : std::atan(x.value);
        case EOpMix:
            return x * (1 - z) + y * z;
        case EOpStep:
            return y.value < x.value ? 0 : 1;
        case EOpSmoothStep: {
            const Number t = std::fmin(std::fmax(((z - x) / (y - x)).value, 0), 1);
            return t * t * (3 - 2 * t);
        }
        case EOpFma:
            return x * y + z;
        case EOpLdexp: {
            /* GLSL lets it flush a denormal result to zero, and drivers do. */
            const double scaled = std::ldexp(x.value, int(std::clamp(y.value, -4096.0, 4096.0)));
            const double least = first.type == EbtFloat ? 0x1p-126 : 0x1p-1022;
            return std::fabs(scaled) < least ? std::copysign(0.0, scaled) : scaled;
        }
        default:
            return std::nullopt;
        }
    }

    /* The sum of term(0) to term(count - 1), in that order. */
    template <class Term> static Number sum(size_t count, const Term &term) {
        Number total = term(0);
        for (size_t k = 1; k < count; k++) {
            total = total + term(k);
        }
        return total;
    }

    static Number dot(const Operand &left, const Operand &right) {
        return sum(left.scalars.size(), [&](size_t k) { return Number(left[k]) * right[k]; });
    }

    std::optional<Number> geometric(size_t i) const {
        const bool is_scalar = first.scalars.size() == 1;
        switch (call.operation) {
        case EOpDot:
            return dot(first, second);
        case EOpLength:
            return is_scalar ? std::fabs(first[0]) : dot(first, first).root();
        case EOpDistance: {
            const auto gap = [&](size_t k) { return Number(first[k]) - second[k]; };
            const auto square = [&](size_t k) { return gap(k) * gap(k); };
            return is_scalar ? std::fabs(gap(0).value) : sum(first.scalars.size(), square).root();
        }
        case EOpNormalize:
            return first[i] / (is_scalar ? std::fabs(first[0]) : dot(first, first).root());
        case EOpCross:
            return Number(first[i + 1]) * second[i + 2] - Number(second[i + 1]) * first[i + 2];
        case EOpFaceForward:
            return dot(third, second).value < 0 ? first[i] : -first[i];
        case EOpReflect:
            return first[i] - 2 * dot(second, first) * second[i];
        case EOpRefract: {
            const Number eta = third[0];
            const Number cosine = dot(second, first);
            const Number k = 1 - eta * eta * (1 - cosine * cosine);
            return k.value < 0 ? 0 : eta * first[i] - (eta * cosine + k.root()) * second[i];
        }
        default:
            return std::nullopt;
        }
    }

    static Number determinant(const Scalars &matrix, size_t size) {
        if (size == 1) {
            return matrix[0];
        }
        return sum(size, [&](size_t row) { return matrix[row] * cofactor(matrix, size, 0, row); });
    }

    static Number cofactor(const Scalars &matrix, size_t size, size_t column, size_t row) {
        Scalars rest;
        for (size_t i = 0; i < matrix.size(); i++) {
            if (i / size != column && i % size != row) {
                rest.push_back(matrix[i]);
            }
        }
        return ((column + row) % 2 == 0 ? 1 : -1) * determinant(rest, size - 1);
    }

    std::optional<Number> of_matrices(size_t i) const {
        const size_t rows = std::max<size_t>(call.result_rows, 1);
        const size_t column = i / rows;
        const size_t row = i % rows;
        const bool is_square = first.rows > 1 && first.scalars.size() == first.rows * first.rows;
        switch (call.operation) {
        case EOpMatrixTimesMatrix:
            return sum(second.rows, [&](size_t k) {
                return Number(first[k * rows + row]) * second[column * second.rows + k];
            });
        case EOpMatrixTimesVector:
            return sum(second.scalars.size(),
                       [&](size_t k) { return Number(first[k * first.rows + i]) * second[k]; });
        case EOpVectorTimesMatrix:
            return sum(second.rows,
                       [&](size_t k) { return Number(first[k]) * second[i * second.rows + k]; });
        case EOpOuterProduct:
            return Number(first[row]) * second[column];
        case EOpTranspose:
            return first[row * first.rows + column];
        case EOpDeterminant:
            return is_square ? determinant(first.scalars, first.rows) : 0;
        case EOpMatrixInverse:
            /* The inverse is the transpose of the cofactors, over the determinant. */
            return is_square ? cofactor(first.scalars, rows, i % rows, i / rows) /
                                   determinant(first.scalars, rows)
                             : 0;
        default:
            return std::nullopt;
        }
    }

    const Call &call;
    const Operand &first, &second, &third;
};

/* -1 if no bit is set. */
int find_bit(uint32_t bits, bool highest) {
    int found = -1;
    for (int i = 0; i < 32; i++) {
        found = (bits >> i & 1U) != 0 && (highest || found < 0) ? i : found;
    }
    return found;
}

uint32_t low_bits(double count) {
    return uint32_t((uint64_t(1) << std::min(integer_bits(count), 32U)) - 1);
}

Result bit_function(TOperator operation, const double (&x)[4], bool is_signed) {
    const uint32_t bits = integer_bits(x[0]);
    uint32_t result = 0;
    switch (operation) {
    case EOpBitCount:
    case EOpBitFieldReverse:
        for (int i = 0; i < 32; i++) {
            result = (operation == EOpBitCount ? result : 2 * result) + (bits >> i & 1U);
        }
        return result;
    case EOpFindLSB:
        return find_bit(bits, false);
    case EOpFindMSB:
        return find_bit(x[0] < 0 ? ~bits : bits, true);
    case EOpBitfieldExtract:
        result = bits >> integer_bits(x[1]) % 32 & low_bits(x[2]);
        return is_signed && result > low_bits(x[2]) / 2 ? result | ~low_bits(x[2]) : result;
    case EOpBitfieldInsert:
        result = low_bits(x[3]) << integer_bits(x[2]) % 32;
        return (bits & ~result) | (integer_bits(x[1]) << integer_bits(x[2]) % 32 & result);
    default:
        return std::nullopt;
    }
}

/* GLSL leaves a division by zero and a shift past the width undefined; neither may trap here. */
Result integer_operation(TOperator operation, const double (&x)[4], bool is_signed) {
    const auto left = int64_t(x[0]);
    const auto right = int64_t(x[1]);
    const uint32_t bits = integer_bits(x[0]);
    const uint32_t other = integer_bits(x[1]);
    switch (operation) {
    case EOpAdd:
        return bits + other;
    case EOpSub:
        return bits - other;
    case EOpMul:
    case EOpVectorTimesScalar:
        return bits * other;
    case EOpDiv:
        return right != 0 ? uint32_t(left / right) : UINT32_MAX >> (is_signed ? 1U : 0U);
    case EOpMod:
        return right != 0 ? uint32_t(left % right) : bits;
    case EOpLeftShift:
        return bits << other % 32;
    case EOpRightShift:
        return left < 0 ? ~(~bits >> other % 32) : bits >> other % 32;
    case EOpAnd:
        return bits & other;
    case EOpInclusiveOr:
        return bits | other;
    case EOpExclusiveOr:
        return bits ^ other;
    case EOpBitwiseNot:
        return ~bits;
    default:
        return bit_function(operation, x, is_signed);
    }
}

/* What needs no rounding, and so is the same for every basic type. */
Result exact_operation(const Call &call, const double (&x)[4]) {
    const Scalars &first = call.operands[0].scalars;
    switch (call.operation) {
    case EOpNegative:
        return -x[0];
    case EOpAbs:
        return std::fabs(x[0]);
    case EOpSign:
        return int(x[0] > 0) - int(x[0] < 0);
    case EOpMin:
        return std::fmin(x[0], x[1]);
    case EOpMax:
        return std::fmax(x[0], x[1]);
    case EOpClamp:
        return std::fmin(std::fmax(x[0], x[1]), x[2]);
    case EOpMix:
        return call.operands.back().type == EbtBool ? Result(x[x[2] != 0 ? 1 : 0]) : std::nullopt;
    case EOpLessThan:
        return x[0] < x[1];
    case EOpGreaterThan:
        return x[0] > x[1];
    case EOpLessThanEqual:
        return x[0] <= x[1];
    case EOpGreaterThanEqual:
        return x[0] >= x[1];
    case EOpVectorEqual:
        return x[0] == x[1];
    case EOpVectorNotEqual:
    case EOpLogicalXor:
        return x[0] != x[1];
    case EOpLogicalAnd:
        return x[0] != 0 && x[1] != 0;
    case EOpLogicalOr:
        return x[0] != 0 || x[1] != 0;
    case EOpLogicalNot:
    case EOpVectorLogicalNot:
        return x[0] == 0;
    case EOpAny:
        return std::count(first.begin(), first.end(), 1.0) != 0;
    case EOpAll:
        return std::count(first.begin(), first.end(), 0.0) == 0;
    default:
        return std::nullopt;
    }
}

} // namespace

std::optional<double> evaluate(const Call &call, size_t component) {
    double x[4] = {};
    for (size_t k = 0; k < std::min(call.operands.size(), std::size(x)); k++) {
        x[k] = call.operands[k][component];
    }
    if (const Result exact = exact_operation(call, x)) {
        return exact;
    }
    if (const Result packed = evaluate_packing(call, component)) {
        return packed;
    }
    const TBasicType type = call.operands[0].type;
    if (type != EbtFloat && type != EbtDouble) {
        return integer_operation(call.operation, x, type == EbtInt);
    }
    const Result real = type == EbtFloat ? Formulas<Real<false>>(call).scalar(component)
                                         : Formulas<Real<true>>(call).scalar(component);
    /* Hosts differ in the sign of the NaN that arithmetic makes. */
    return real && std::isnan(*real) ? std::numeric_limits<double>::quiet_NaN() : real;
}

} // namespace lum::fold
