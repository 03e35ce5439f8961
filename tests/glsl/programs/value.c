/* Types, and GLSL's arithmetic. */
#include "generator.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

void print(generator *state, const char *format, ...) {
    if (!state->prints) {
        return;
    }
    size_t left = PROGRAM_BYTES - state->length;
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(state->program->text + state->length, left, format, arguments);
    va_end(arguments);
    if (length < 0 || (size_t)length >= left) {
        state->undefined = true;
    } else {
        state->length += (size_t)length;
    }
}

uint64_t choose_seed(generator *state) {
    state->random = state->random * 6364136223846793005U + 1442695040888963407U;
    uint64_t mixed = (state->random ^ state->random >> 32) * 0x9E3779B97F4A7C15U;
    return mixed ^ mixed >> 29;
}

int choose(generator *state, int count) {
    return (int)(choose_seed(state) % (uint64_t)count);
}

enum { FIRST_MATRIX = 16, RECORD_INDEX = 20 };

value_type type_at(int index) {
    if (index < FIRST_MATRIX) {
        return vector_of((base_type)(index / 4), index % 4 + 1);
    }
    return index == RECORD_INDEX
               ? vector_of(BASE_RECORD, 1)
               : (value_type){BASE_FLOAT, (index - FIRST_MATRIX) / 2 + 2, index % 2 + 2};
}

int index_of(value_type type) {
    if (type.base == BASE_RECORD) {
        return RECORD_INDEX;
    }
    return type.columns > 1 ? FIRST_MATRIX + (type.columns - 2) * 2 + type.rows - 2
                            : (int)type.base * 4 + type.rows - 1;
}

const char *name_of(value_type type) {
    static const char *const names[PROGRAM_TYPES] = {
        "bool",  "bvec2", "bvec3", "bvec4",  "int",    "ivec2", "ivec3",
        "ivec4", "uint",  "uvec2", "uvec3",  "uvec4",  "float", "vec2",
        "vec3",  "vec4",  "mat2",  "mat2x3", "mat3x2", "mat3",  "Record"};
    return names[index_of(type)];
}

int scalars_in(value_type type) {
    return type.base == BASE_RECORD ? RECORD_SCALARS : type.columns * type.rows;
}

uint32_t bits_of(double integer) {
    return (uint32_t)(int64_t)integer;
}

/* Floats keep to 20 bits, so that sums stay exact in whatever order a driver takes them. */
double exact(generator *state, base_type base, double number) {
    if (base == BASE_BOOL) {
        return number != 0;
    }
    if (base != BASE_FLOAT) {
        uint32_t bits = bits_of(number);
        return base == BASE_INT && bits > INT32_MAX ? (double)bits - 0x1p32 : bits;
    }
    if (fabs(number) < 4096 && number * 256 == floor(number * 256)) {
        return number;
    }
    state->undefined = state->undefined || state->live;
    return 0;
}

value convert(generator *state, value from, base_type base) {
    for (int i = 0; base != from.type.base && i < scalars_in(from.type); i++) {
        from.at[i] = exact(state, base, from.at[i]);
    }
    from.type.base = base;
    return from;
}

static double apply_to_integers(char sign, double left, double right) {
    uint32_t one = bits_of(left);
    uint32_t other = bits_of(right);
    switch (sign) {
    case '*':
        return one * other;
    case '/':
        return trunc(left / right);
    case '%':
        return fmod(left, right);
    case '&':
        return one & other;
    case '|':
        return one | other;
    case '^':
        return one ^ other;
    case '<':
        return one << other;
    default:
        return floor(ldexp(left, -(int)other));
    }
}

value apply(generator *state, char sign, value left, value right) {
    bool spreads_left = scalars_in(left.type) == 1;
    value result = {.type = spreads_left ? right.type : left.type};
    result.type.base = left.type.base;
    for (int i = 0; i < scalars_in(result.type); i++) {
        double one = left.at[spreads_left ? 0 : i];
        double other = right.at[scalars_in(right.type) == 1 ? 0 : i];
        double number = sign == '+'                      ? one + other
                        : sign == '-'                    ? one - other
                        : result.type.base == BASE_FLOAT ? one * other
                                                         : apply_to_integers(sign, one, other);
        result.at[i] = exact(state, result.type.base, number);
    }
    return result;
}

value multiply(generator *state, value left, value right) {
    int rows = left.type.columns > 1 ? left.type.rows : 1;
    int inner = right.type.rows;
    value result = {.type = rows > 1 ? (value_type){BASE_FLOAT, right.type.columns, rows}
                                     : vector_of(BASE_FLOAT, right.type.columns)};
    for (int i = 0; i < rows * right.type.columns; i++) {
        for (int k = 0; k < inner; k++) {
            double product = left.at[k * rows + i % rows] * right.at[i / rows * inner + k];
            result.at[i] =
                exact(state, BASE_FLOAT, result.at[i] + exact(state, BASE_FLOAT, product));
        }
    }
    return result;
}

value load(place from) {
    value result = {.type = from.type};
    for (int i = 0; i < scalars_in(from.type); i++) {
        result.at[i] = *from.at[i];
    }
    return result;
}

void store(generator *state, place to, value from) {
    for (int i = 0; state->live && i < scalars_in(to.type); i++) {
        *to.at[i] = from.at[i];
    }
}
