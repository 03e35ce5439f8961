/* Constants, variables, constructors and side effects. */
#include "generator.h"

#include <math.h>

static const value_type record_members[] = {
    {BASE_FLOAT, 1, 1}, {BASE_INT, 1, 2}, {BASE_FLOAT, 1, 2}, {BASE_FLOAT, 1, 2}};

static double number(generator *state, base_type base) {
    int at = choose(state, PROGRAM_NUMBERS);
    const random_program *program = state->program;
    switch (base) {
    case BASE_BOOL:
        print(state, "NUMBER(%s, (ints[%d] > 0))", program->ints[at] > 0 ? "true" : "false", at);
        return program->ints[at] > 0;
    case BASE_INT:
        print(state, "NUMBER((%d), ints[%d])", program->ints[at], at);
        return program->ints[at];
    case BASE_UINT:
        print(state, "NUMBER(%uu, uints[%d])", program->uints[at], at);
        return program->uints[at];
    default:
        /* Whole halves, so that no locale can change the point. */
        print(state, "NUMBER((%de-1), floats[%d])", (int)(program->floats[at] * 10), at);
        return (double)program->floats[at];
    }
}

/* A depth below 0 makes a constant. */
static value record(generator *state, int depth) {
    static const char *const before[] = {"Record(", ", ", ", vec2[](", ", "};
    value result = {.type = vector_of(BASE_RECORD, 1)};
    for (int member = 0, at = 0; member < (int)LUM_COUNT(record_members); member++) {
        print(state, "%s", before[member]);
        value part = expression(state, record_members[member], depth);
        for (int i = 0; i < part.type.rows; i++) {
            result.at[at++] = part.at[i];
        }
    }
    print(state, "))");
    return result;
}

value constant(generator *state, value_type type) {
    if (type.base == BASE_RECORD) {
        return record(state, -1);
    }
    value result = {.type = type};
    print(state, "%s(", scalars_in(type) > 1 ? name_of(type) : "");
    for (int i = 0; i < scalars_in(type); i++) {
        print(state, "%s", i ? ", " : "");
        result.at[i] = number(state, type.base);
    }
    print(state, ")");
    return result;
}

/* Prints an index of 0 or 1. */
static int subscript(generator *state, int depth) {
    int at = choose(state, 2);
    if (depth <= 0 || choose(state, 3) == 0) {
        print(state, "[%d]", at);
        return at;
    }
    base_type base = choose(state, 4) ? BASE_INT : BASE_UINT;
    print(state, "[");
    at = (int)(bits_of(expression(state, vector_of(base, 1), depth - 1).at[0]) & 1);
    print(state, " & 1%s]", base == BASE_UINT ? "u" : "");
    return at;
}

static place part_of(place whole, value_type type, int first) {
    place part = {.type = type};
    for (int i = 0; i < scalars_in(type); i++) {
        part.at[i] = whole.at[first + i];
    }
    return part;
}

/* No component is picked twice, so the result can be written. */
static place pick_components(generator *state, place whole, value_type type, int depth) {
    if (type.rows == 1 && choose(state, 2)) {
        return part_of(whole, type, subscript(state, depth));
    }
    place part = {.type = type};
    int first = choose(state, whole.type.rows);
    int step = choose(state, 2) ? 1 : whole.type.rows - 1;
    print(state, ".");
    for (int i = 0; i < type.rows; i++) {
        int component = (first + i * step) % whole.type.rows;
        print(state, "%c", "xyzw"[component]);
        part.at[i] = whole.at[component];
    }
    return part;
}

static place whole_variable(generator *state, value_type type, int depth, bool to_write) {
    int index = index_of(type);
    value *held = &state->locals[index];
    state->written[index] = state->written[index] || to_write;
    if (choose(state, 4) == 0 && (state->writes_globals || !to_write)) {
        print(state, "global%d", index);
        held = &state->globals[index][subscript(state, depth)];
    } else {
        print(state, "local%d", index);
    }
    place result = {.type = type};
    for (int i = 0; i < MOST_SCALARS; i++) {
        result.at[i] = &held->at[i];
    }
    return result;
}

static place record_member(generator *state, value_type type, int depth, bool to_write) {
    place whole = whole_variable(state, vector_of(BASE_RECORD, 1), depth, to_write);
    print(state, "%s", type.rows == 1 ? ".weight" : type.base == BASE_INT ? ".cell" : ".list");
    int first = type.rows == 1 ? 0 : type.base == BASE_INT ? 1 : 3 + 2 * subscript(state, depth);
    return part_of(whole, type, first);
}

place variable(generator *state, value_type type, int depth, bool to_write) {
    int way = type.base == BASE_RECORD || type.columns > 1 ? 0 : choose(state, 9);
    bool is_member =
        (type.base == BASE_FLOAT && type.rows <= 2) || (type.base == BASE_INT && type.rows == 2);
    if (way == 1 && is_member) {
        return record_member(state, type, depth, to_write);
    }
    if (way == 2 && type.base == BASE_FLOAT && (type.rows == 2 || type.rows == 3)) {
        value_type matrix = {BASE_FLOAT, 2 + choose(state, 2), type.rows};
        place whole = whole_variable(state, matrix, depth, to_write);
        return part_of(whole, type, type.rows * subscript(state, depth));
    }
    if (way == 3) {
        int rows = type.rows < 3 ? 2 + choose(state, 2) : 4;
        place whole = variable(state, vector_of(type.base, rows), depth, to_write);
        return pick_components(state, whole, type, depth);
    }
    return whole_variable(state, type, depth, to_write);
}

static value increment(generator *state, value_type type, int depth) {
    char sign = choose(state, 2) ? '+' : '-';
    bool is_prefix = choose(state, 2);
    const char *spelling = sign == '+' ? "++" : "--";
    print(state, "(%s", is_prefix ? spelling : "");
    place target = variable(state, type, depth, true);
    print(state, "%s)", is_prefix ? "" : spelling);
    value before = load(target);
    value after = apply(state, sign, before, (value){vector_of(type.base, 1), {1}});
    store(state, target, after);
    return is_prefix ? after : before;
}

value side_effect(generator *state, value_type type, int depth) {
    int way = type.base == BASE_BOOL || type.base == BASE_RECORD ? 0 : choose(state, 4);
    if (way == 1) {
        return increment(state, type, depth);
    }
    print(state, "(");
    place target = variable(state, type, depth, true);
    value result = load(target);
    if (way == 0) {
        print(state, " = ");
        result = expression(state, type, depth - 1);
    } else {
        char sign = "+-*&|^"[choose(state, type.base == BASE_FLOAT ? 3 : 6)];
        value_type other = choose(state, 3) ? type : vector_of(type.base, 1);
        bool is_product = sign == '*' && other.columns > 1;
        other.rows = is_product ? other.columns : other.rows;
        print(state, " %c= ", sign);
        value operand = expression(state, other, depth - 1);
        result =
            is_product ? multiply(state, result, operand) : apply(state, sign, result, operand);
    }
    print(state, ")");
    store(state, target, result);
    return result;
}

/* An argument of any base type, kept to the values that convert exactly to `base`. */
static value converted(generator *state, value_type type, base_type base, int depth) {
    type.base = type.columns > 1   ? BASE_FLOAT
                : choose(state, 2) ? base
                                   : (base_type)choose(state, 4);
    bool drops_sign = type.base == BASE_FLOAT && base == BASE_UINT;
    bool masks = base == BASE_FLOAT && (type.base == BASE_INT || type.base == BASE_UINT);
    print(state, "%s", drops_sign ? "abs(" : "(");
    value result = expression(state, type, depth);
    print(state, "%s)", !masks ? "" : type.base == BASE_INT ? " & 7" : " & 7u");
    for (int i = 0; i < scalars_in(type); i++) {
        result.at[i] = drops_sign ? fabs(result.at[i])
                       : masks    ? bits_of(result.at[i]) & 7
                                  : result.at[i];
    }
    return convert(state, result, base);
}

/* From one scalar, or a matrix from another matrix. */
static value construct_from_one(generator *state, value_type type, int depth) {
    value_type from = vector_of(type.base, 1);
    if (type.columns > 1 && choose(state, 2)) {
        from.columns = 2 + choose(state, 2);
        from.rows = 2 + choose(state, 2);
    }
    value given = converted(state, from, type.base, depth);
    value result = {.type = type};
    for (int i = 0; i < scalars_in(type); i++) {
        int column = i / type.rows;
        int row = i % type.rows;
        if (from.columns == 1) {
            result.at[i] = type.columns == 1 || column == row ? given.at[0] : 0;
        } else if (column < from.columns && row < from.rows) {
            result.at[i] = given.at[column * from.rows + row];
        } else {
            result.at[i] = column == row;
        }
    }
    return result;
}

static value construct(generator *state, value_type type, int depth) {
    if (type.base == BASE_RECORD) {
        return record(state, depth);
    }
    value result = {.type = type};
    print(state, "%s(", name_of(type));
    if (choose(state, 3) == 0) {
        result = construct_from_one(state, type, depth);
    } else {
        /* The last argument may have components to spare. */
        for (int at = 0; at < scalars_in(type);) {
            print(state, "%s", at ? ", " : "");
            bool may_be_matrix =
                type.columns == 1 && type.base != BASE_UINT && choose(state, 8) == 0;
            value_type from = may_be_matrix ? (value_type){BASE_FLOAT, 2, 2}
                                            : vector_of(BASE_FLOAT, 1 + choose(state, 4));
            value part = converted(state, from, type.base, depth);
            for (int i = 0; i < scalars_in(from) && at < scalars_in(type); i++) {
                result.at[at++] = part.at[i];
            }
        }
    }
    print(state, ")");
    return result;
}

/* An item of an array or components of a vector that are not in a variable. */
static value pick(generator *state, value_type type, int depth) {
    value items[2];
    if (type.base == BASE_RECORD || type.columns > 1 || choose(state, 3) == 0) {
        print(state, "%s[](", name_of(type));
        items[0] = expression(state, type, depth);
        print(state, ", ");
        items[1] = expression(state, type, depth);
        print(state, ")");
        return items[subscript(state, depth)];
    }
    value whole = construct(state, vector_of(type.base, 2 + choose(state, 3)), depth);
    value result = {.type = type};
    if (type.rows == 1 && choose(state, 2)) {
        result.at[0] = whole.at[subscript(state, depth)];
        return result;
    }
    print(state, ".");
    for (int i = 0; i < type.rows; i++) {
        int component = choose(state, whole.type.rows);
        print(state, "%c", "rgba"[component]);
        result.at[i] = whole.at[component];
    }
    return result;
}

static value ternary(generator *state, value_type type, int depth) {
    bool live = state->live;
    print(state, "(");
    bool holds = expression(state, vector_of(BASE_BOOL, 1), depth).at[0] != 0;
    print(state, " ? ");
    state->live = live && holds;
    value first = expression(state, type, depth);
    print(state, " : ");
    state->live = live && !holds;
    value second = expression(state, type, depth);
    print(state, ")");
    state->live = live;
    return holds ? first : second;
}

static value comma(generator *state, value_type type, int depth) {
    print(state, "(");
    side_effect(state, choose(state, 2) ? type : state->focus, depth);
    print(state, ", ");
    value result = expression(state, type, depth);
    print(state, ")");
    return result;
}

static value call_or_assign(generator *state, value_type type, int depth) {
    for (int i = 0; i < state->callable; i++) {
        if (index_of(state->functions[i].result) == index_of(type)) {
            return call(state, &state->functions[i], depth - 1);
        }
    }
    return side_effect(state, type, depth);
}

/* The code can be an operand as it is. A depth below 0 gives a constant. A large depth sometimes
 * turns into one without variables, for the compiler to fold. */
value expression(generator *state, value_type type, int depth) {
    if (depth <= 0) {
        int way = depth < 0 || state->folds ? 0 : choose(state, 5);
        return way == 0   ? constant(state, type)
               : way == 1 ? side_effect(state, type, 0)
                          : load(variable(state, type, 0, false));
    }
    if (!state->folds && choose(state, 10) == 0) {
        state->folds = true;
        value result = expression(state, type, depth + 1);
        state->folds = false;
        return result;
    }
    switch (choose(state, state->folds ? 7 : 14)) {
    case 0:
        return construct(state, type, depth - 1);
    case 1:
        return pick(state, type, depth - 1);
    case 2:
        return ternary(state, type, depth - 1);
    case 3:
    case 4:
        return built_in(state, type, depth - 1);
    case 5:
    case 6:
    case 7:
        return operation(state, type, depth - 1);
    case 8:
    case 11:
        return load(variable(state, type, depth, false));
    case 9:
        return comma(state, type, depth - 1);
    case 10:
        return side_effect(state, type, depth);
    default:
        return call_or_assign(state, type, depth);
    }
}
