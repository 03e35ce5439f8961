/* GLSL's operators and built-in functions on constants. The result is what a GPU computes at run
 * time, and the same on every host: floats are rounded to 32 bits after each step, and integers
 * wrap around. */
#ifndef LUM_GLSL_FOLD_EVALUATE_HPP
#define LUM_GLSL_FOLD_EVALUATE_HPP

#include "translate/tree.hpp"

#include <optional>

namespace lum::fold {

/* A scalar, vector or matrix. A double holds every value of GLSL's basic types exactly. */
struct Operand {
    Scalars scalars; /* never empty; a matrix is in column-major order */
    glslang::TBasicType type;
    size_t rows; /* of a matrix, or else 0 */

    /* A scalar stands for every component of a vector. */
    double operator[](size_t index) const {
        return scalars[index % scalars.size()];
    }
};

struct Call {
    glslang::TOperator operation;
    std::vector<Operand> operands; /* never empty */
    size_t result_rows;            /* of a matrix, or else 0 */
};

/* One scalar of the call's result, or nothing if the call is not a constant expression. An integer
 * result may still have to be wrapped to 32 bits. */
std::optional<double> evaluate(const Call &call, size_t component);

/* The same for the pack...() and unpack...() functions, and for those that reinterpret bits. */
std::optional<double> evaluate_packing(const Call &call, size_t component);

/* Rounds to the nearest float. A NaN keeps the bits that a float has. */
double round_to_float(double value);

/* The low 32 bits of a whole number. */
inline uint32_t integer_bits(double whole) {
    return uint32_t(int64_t(whole));
}

/* Rounds to the nearest whole number, and halves to the even one, in any rounding mode. */
double round_even(double value);

} // namespace lum::fold

#endif
