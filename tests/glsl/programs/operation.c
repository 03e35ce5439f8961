/* Operators and built-in functions, as far as their results are exact. */
#include "generator.h"

#include <math.h>

/* An integer within 0 and `mask`, plus `least`. */
static value masked(generator *state, value_type type, int depth, uint32_t mask, uint32_t least) {
    const char *suffix = type.base == BASE_UINT ? "u" : "";
    print(state, "((");
    value result = expression(state, type, depth);
    print(state, " & %u%s) + %u%s)", mask, suffix, least, suffix);
    for (int i = 0; i < type.rows; i++) {
        result.at[i] = (bits_of(result.at[i]) & mask) + least;
    }
    return result;
}

/* Some floats are integers that GLSL converts by itself. */
static value right_operand(generator *state, value_type type, int depth) {
    if (type.base == BASE_FLOAT && type.columns == 1 && choose(state, 5) == 0) {
        type.base = choose(state, 2) ? BASE_INT : BASE_UINT;
        return convert(state, masked(state, type, depth, 3, 0), BASE_FLOAT);
    }
    return expression(state, type, depth);
}

static value arithmetic(generator *state, value_type type, int depth) {
    char sign = "+-*&|^/%<>"[choose(state, type.base == BASE_FLOAT ? 3 : 10)];
    bool shifts = sign == '<' || sign == '>';
    bool divides = sign == '/' || sign == '%';
    value_type types[2] = {type, type};
    int scalar = choose(state, 4);
    if (sign == '*' && type.columns > 1) {
        scalar %= 2;
    }
    if (scalar == 1 || (scalar == 0 && !shifts)) {
        types[scalar] = vector_of(type.base, 1);
    }
    print(state, "(");
    value left =
        divides ? masked(state, types[0], depth, INT32_MAX, 0) : expression(state, types[0], depth);
    print(state, " %c%s ", sign, !shifts ? "" : sign == '<' ? "<" : ">");
    value right = divides  ? masked(state, types[1], depth, 7, 1)
                  : shifts ? masked(state, types[1], depth, 31, 0)
                           : right_operand(state, types[1], depth);
    print(state, ")");
    return apply(state, sign, left, right);
}

static value product(generator *state, value_type type, int depth) {
    int inner = 2 + choose(state, 2);
    value_type types[2] = {{BASE_FLOAT, inner, type.rows}, {BASE_FLOAT, type.columns, inner}};
    if (type.columns == 1 && choose(state, 2)) {
        types[0] = vector_of(BASE_FLOAT, inner);
        types[1].columns = type.rows;
    }
    print(state, "(");
    value left = expression(state, types[0], depth);
    print(state, " * ");
    value right = expression(state, types[1], depth);
    print(state, ")");
    return multiply(state, left, right);
}

static value logic(generator *state, int depth) {
    static const char *const spellings[] = {"&&", "||", "^^"};
    int way = choose(state, 3);
    bool live = state->live;
    print(state, "(");
    value result = expression(state, vector_of(BASE_BOOL, 1), depth);
    bool left = result.at[0] != 0;
    bool decided = (way == 0 && !left) || (way == 1 && left);
    print(state, " %s ", spellings[way]);
    state->live = live && !decided;
    bool right = expression(state, vector_of(BASE_BOOL, 1), depth).at[0] != 0;
    state->live = live;
    print(state, ")");
    result.at[0] = way == 2 ? left != right : decided ? left : right;
    return result;
}

enum { EQUAL, NOT_EQUAL, LESS, AT_MOST, GREATER, AT_LEAST, COMPARISONS };

static bool compare(int comparison, double left, double right) {
    const bool results[COMPARISONS] = {left == right, left != right,  (left < right),
                                       left <= right, (left > right), left >= right};
    return results[comparison];
}

static value comparison(generator *state, int depth) {
    static const char *const spellings[] = {"==", "!=", "<", "<=", ">", ">="};
    int way = choose(state, COMPARISONS);
    value_type type = way < LESS ? type_at(choose(state, PROGRAM_TYPES))
                                 : vector_of((base_type)(BASE_INT + choose(state, 3)), 1);
    /* Random values are seldom equal, so sometimes the same code stands twice. */
    bool repeats = choose(state, 2);
    uint64_t random = state->random;
    print(state, "(");
    value left = expression(state, type, depth);
    print(state, " %s ", spellings[way]);
    state->random = repeats ? random : state->random;
    value right = expression(state, type, depth);
    print(state, ")");
    int at = 0;
    while (at + 1 < scalars_in(type) && left.at[at] == right.at[at]) {
        at++;
    }
    return (value){vector_of(BASE_BOOL, 1), {compare(way, left.at[at], right.at[at])}};
}

static value negation(generator *state, value_type type, int depth) {
    bool flips_bits = type.base != BASE_FLOAT && choose(state, 2);
    const char *spelling = type.base != BASE_BOOL ? (flips_bits ? "(~" : "(-")
                           : type.rows > 1        ? "not("
                                                  : "(!";
    print(state, "%s", spelling);
    value result = expression(state, type, depth);
    print(state, ")");
    for (int i = 0; i < scalars_in(type); i++) {
        double number = type.base == BASE_BOOL ? 1 - result.at[i] : -result.at[i] - flips_bits;
        result.at[i] = exact(state, type.base, number);
    }
    return result;
}

value operation(generator *state, value_type type, int depth) {
    if (type.base == BASE_RECORD) {
        return expression(state, type, depth);
    }
    int way = choose(state, 6);
    if (way == 0 || (type.base == BASE_BOOL && type.rows > 1)) {
        return negation(state, type, depth);
    }
    if (type.base == BASE_BOOL) {
        return way < 3 ? logic(state, depth) : comparison(state, depth);
    }
    bool has_product = type.base == BASE_FLOAT && (type.rows == 2 || type.rows == 3);
    return way < 3 && has_product ? product(state, type, depth) : arithmetic(state, type, depth);
}

static void arguments(generator *state, const char *name, const value_type *types, int count,
                      int depth, value *values) {
    print(state, "%s(", name);
    for (int i = 0; i < count; i++) {
        print(state, "%s", i ? ", " : "");
        values[i] = expression(state, types[i], depth);
    }
    print(state, ")");
}

static value boolean_function(generator *state, value_type type, int depth) {
    static const char *const names[] = {"equal",         "notEqual",    "lessThan",
                                        "lessThanEqual", "greaterThan", "greaterThanEqual"};
    value given[2];
    value result = {.type = type};
    if (type.rows == 1) {
        bool all = choose(state, 2);
        value_type vector = vector_of(BASE_BOOL, 2 + choose(state, 3));
        arguments(state, all ? "all" : "any", &vector, 1, depth, given);
        double sum = 0;
        for (int i = 0; i < vector.rows; i++) {
            sum += given[0].at[i];
        }
        result.at[0] = sum >= (all ? vector.rows : 1);
        return result;
    }
    int way = choose(state, COMPARISONS);
    type.base = (base_type)(way < LESS ? choose(state, 4) : BASE_INT + choose(state, 3));
    arguments(state, names[way], (value_type[]){type, type}, 2, depth, given);
    for (int i = 0; i < type.rows; i++) {
        result.at[i] = compare(way, given[0].at[i], given[1].at[i]);
    }
    return result;
}

static value matrix_function(generator *state, value_type type, int depth) {
    value given[2];
    value result = {.type = type};
    int way = choose(state, 3);
    if (way == 0) {
        arguments(state, "matrixCompMult", (value_type[]){type, type}, 2, depth, given);
        return apply(state, '*', given[0], given[1]);
    }
    if (way == 1) {
        arguments(state, "transpose", &(value_type){BASE_FLOAT, type.rows, type.columns}, 1, depth,
                  given);
    } else {
        value_type types[] = {vector_of(BASE_FLOAT, type.rows),
                              vector_of(BASE_FLOAT, type.columns)};
        arguments(state, "outerProduct", types, 2, depth, given);
    }
    for (int i = 0; i < scalars_in(type); i++) {
        int column = i / type.rows;
        int row = i % type.rows;
        result.at[i] = way == 1 ? given[0].at[row * type.columns + column]
                                : exact(state, BASE_FLOAT, given[0].at[row] * given[1].at[column]);
    }
    return result;
}

static double sign_of(double number) {
    return (number > 0) - (number < 0);
}

static double fraction_of(double number) {
    return number - floor(number);
}

static double step_at(double edge, double number) {
    return number >= edge;
}

static value componentwise_function(generator *state, value_type type, int depth) {
    /* Unsigned integers have the first two, and signed ones the first four. */
    static const struct {
        const char *name;
        double (*of_one)(double);
        double (*of_two)(double, double);
    } functions[] = {
        {"min", NULL, fmin},     {"max", NULL, fmax},          {"abs", fabs, NULL},
        {"sign", sign_of, NULL}, {"floor", floor, NULL},       {"ceil", ceil, NULL},
        {"trunc", trunc, NULL},  {"fract", fraction_of, NULL}, {"roundEven", nearbyint, NULL},
        {"step", NULL, step_at},
    };
    int way = choose(state, type.base == BASE_UINT  ? 2
                            : type.base == BASE_INT ? 4
                                                    : (int)LUM_COUNT(functions));
    bool takes_scalar = way < 2 && choose(state, 2);
    value_type types[] = {type, takes_scalar ? vector_of(type.base, 1) : type};
    value given[2] = {0};
    arguments(state, functions[way].name, types, functions[way].of_one ? 1 : 2, depth, given);
    value result = {.type = type};
    for (int i = 0; i < type.rows; i++) {
        double number =
            functions[way].of_one
                ? functions[way].of_one(given[0].at[i])
                : functions[way].of_two(given[0].at[i], given[1].at[takes_scalar ? 0 : i]);
        result.at[i] = exact(state, type.base, number);
    }
    return result;
}

static value split_whole_part(generator *state, value_type type, int depth) {
    print(state, "modf(");
    value whole = expression(state, type, depth);
    print(state, ", ");
    place target = variable(state, type, depth, true);
    print(state, ")");
    value fraction = whole;
    for (int i = 0; i < type.rows; i++) {
        fraction.at[i] = modf(whole.at[i], &whole.at[i]);
    }
    store(state, target, whole);
    return fraction;
}

value built_in(generator *state, value_type type, int depth) {
    if (type.base == BASE_RECORD) {
        return expression(state, type, depth);
    }
    if (type.base == BASE_BOOL || type.columns > 1) {
        return type.base == BASE_BOOL ? boolean_function(state, type, depth)
                                      : matrix_function(state, type, depth);
    }
    value given[3];
    int way = type.base == BASE_FLOAT ? choose(state, 6) : -1;
    if (way == 0 && !state->folds) {
        return split_whole_part(state, type, depth);
    }
    if (way == 1 && type.rows == 1) {
        value_type vector = vector_of(BASE_FLOAT, 1 + choose(state, 4));
        arguments(state, "dot", (value_type[]){vector, vector}, 2, depth, given);
        return multiply(state, given[0], given[1]);
    }
    if (way == 2) {
        arguments(state, "mix", (value_type[]){type, type, vector_of(BASE_BOOL, type.rows)}, 3,
                  depth, given);
        for (int i = 0; i < type.rows; i++) {
            given[0].at[i] = given[given[2].at[i] != 0].at[i];
        }
        return given[0];
    }
    return componentwise_function(state, type, depth);
}
