/* The built-in functions that pack numbers into bits, and unpack them. */
#include "fold/evaluate.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

namespace lum::fold {

using namespace glslang;

namespace {

template <class To, class From> To same_bits(From from) {
    static_assert(sizeof(To) == sizeof(From));
    To to{};
    std::memcpy(&to, &from, sizeof to);
    return to;
}

/* Rounds to the nearest half-precision float. */
uint32_t half_bits(double value) {
    const uint32_t sign = std::signbit(value) ? 0x8000 : 0;
    const double size = std::fabs(value);
    if (std::isnan(value) || size >= 65520) {
        return sign | (std::isnan(value) ? 0x7e00U : 0x7c00U);
    }
    /* The leading one of the significand carries into the exponent's field. */
    const int exponent = size < 0x1p-14 ? -14 : std::ilogb(size);
    const auto significand = uint32_t(round_even(std::ldexp(size, 10 - exponent)));
    return sign | ((uint32_t(exponent + 14) << 10U) + significand);
}

double half_value(uint32_t bits) {
    const int exponent = int(bits >> 10U & 31U);
    const uint32_t fraction = bits & 1023U;
    double size = std::ldexp(fraction + (exponent != 0 ? 1024 : 0), std::max(exponent, 1) - 25);
    if (exponent == 31) {
        size = fraction != 0 ? std::numeric_limits<double>::quiet_NaN() : HUGE_VAL;
    }
    return (bits & 0x8000U) != 0 ? -size : size;
}

/* How each field of a packed word stands for a number. */
struct Encoding {
    enum Kind { Unorm, Snorm, Half };

    TOperator pack, unpack;
    Kind kind;
    uint32_t width;

    uint32_t mask() const {
        return (1U << width) - 1;
    }

    /* The field that stands for 1. */
    double scale() const {
        return kind == Snorm ? mask() >> 1U : mask();
    }

    uint32_t encode(double value) const {
        if (kind == Half) {
            return half_bits(value);
        }
        const double clamped = std::fmin(std::fmax(value, kind == Snorm ? -1 : 0), 1);
        return integer_bits(round_even(round_to_float(clamped * scale()))) & mask();
    }

    double decode(uint32_t field) const {
        if (kind == Half) {
            return half_value(field);
        }
        const double whole = field > scale() ? field - (mask() + 1.0) : field;
        return std::fmax(whole / scale(), -1);
    }
};

constexpr Encoding encodings[] = {
    {EOpPackUnorm2x16, EOpUnpackUnorm2x16, Encoding::Unorm, 16},
    {EOpPackSnorm2x16, EOpUnpackSnorm2x16, Encoding::Snorm, 16},
    {EOpPackUnorm4x8, EOpUnpackUnorm4x8, Encoding::Unorm, 8},
    {EOpPackSnorm4x8, EOpUnpackSnorm4x8, Encoding::Snorm, 8},
    {EOpPackHalf2x16, EOpUnpackHalf2x16, Encoding::Half, 16},
};

/* A NaN whose bits would not last through the compiler is left for the GPU to make. */
std::optional<double> reinterpret(TOperator operation, const Operand &operand, size_t component) {
    switch (operation) {
    case EOpFloatBitsToInt:
    case EOpFloatBitsToUint:
        return same_bits<uint32_t>(to_float(operand[component]));
    case EOpIntBitsToFloat:
    case EOpUintBitsToFloat: {
        const uint32_t bits = integer_bits(operand[component]);
        const bool is_signalling = (bits & 0x7fffffffU) > 0x7f800000U && (bits & 0x400000U) == 0;
        return is_signalling ? std::nullopt : std::optional(double(same_bits<float>(bits)));
    }
    case EOpPackDouble2x32: {
        const auto value =
            same_bits<double>(uint64_t(integer_bits(operand[1])) << 32U | integer_bits(operand[0]));
        return std::isnan(value) ? std::nullopt : std::optional(value);
    }
    case EOpUnpackDouble2x32:
        return uint32_t(same_bits<uint64_t>(operand[0]) >> (component == 0 ? 0U : 32U));
    default:
        return std::nullopt;
    }
}

} // namespace

std::optional<double> evaluate_packing(const Call &call, size_t component) {
    const Operand &operand = call.operands[0];
    for (const Encoding &encoding : encodings) {
        if (call.operation == encoding.pack) {
            uint32_t word = 0;
            for (uint32_t i = 0; i * encoding.width < 32; i++) {
                word |= encoding.encode(operand[i]) << i * encoding.width;
            }
            return word;
        }
        if (call.operation == encoding.unpack) {
            const uint32_t word = integer_bits(operand[0]);
            return encoding.decode(word >> component * encoding.width % 32 & encoding.mask());
        }
    }
    return reinterpret(call.operation, operand, component);
}

} // namespace lum::fold
