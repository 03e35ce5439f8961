/* Statements, functions, and the program as a whole. */
#include "generator.h"

#include <string.h>

enum { EXPRESSION_DEPTH = 3, MAIN_STATEMENTS = 6, LOOP_PASSES = 2 };

static value_type choose_type(generator *state) {
    int way = choose(state, 4);
    return way == 0   ? type_at(choose(state, PROGRAM_TYPES))
           : way == 1 ? vector_of(BASE_INT, 1)
                      : state->focus;
}

static void statement(generator *state, int nesting);

static void branch(generator *state, int nesting) {
    bool live = state->live;
    print(state, "if (");
    bool holds = expression(state, vector_of(BASE_BOOL, 1), 2).at[0] != 0;
    print(state, ")\n");
    state->live = live && holds;
    statement(state, nesting);
    print(state, "else\n");
    state->live = live && !holds;
    statement(state, nesting);
    state->live = live;
}

typedef enum loop_part { TEST, TERMINAL, BODY } loop_part;

/* Gives the value of the test. */
static bool run_part(generator *state, const uint64_t *seeds, loop_part part, int nesting) {
    state->random = seeds[part];
    if (part == TEST) {
        return expression(state, vector_of(BASE_BOOL, 1), 2).at[0] != 0;
    }
    if (part == TERMINAL) {
        side_effect(state, choose_type(state), 1);
    } else {
        statement(state, nesting);
    }
    return true;
}

/* Its parts run in another order than they stand, so it is first printed, and then run. */
static void loop(generator *state, int nesting) {
    uint64_t seeds[BODY + 1];
    for (size_t i = 0; i < LUM_COUNT(seeds); i++) {
        seeds[i] = choose_seed(state);
    }
    uint64_t random = state->random;
    bool live = state->live;
    bool prints = state->prints;
    state->live = false;
    print(state, "for (int pass = 0; (");
    run_part(state, seeds, TEST, nesting);
    print(state, " || pass == 0) && pass < %d; pass++, ", LOOP_PASSES);
    run_part(state, seeds, TERMINAL, nesting);
    print(state, ") {\n");
    run_part(state, seeds, BODY, nesting);
    print(state, "}\n");
    state->live = live;
    state->prints = false;
    for (int pass = 0;
         live && (run_part(state, seeds, TEST, nesting) || pass == 0) && pass < LOOP_PASSES;
         pass++) {
        run_part(state, seeds, BODY, nesting);
        run_part(state, seeds, TERMINAL, nesting);
    }
    state->prints = prints;
    state->random = random;
}

static void statement(generator *state, int nesting) {
    int way = nesting > 0 ? choose(state, 8) : -1;
    if (way == 0) {
        branch(state, nesting - 1);
    } else if (way == 1) {
        loop(state, nesting - 1);
    } else if (way == 2 && state->callable > 0) {
        call(state, &state->functions[choose(state, state->callable)], 2);
        print(state, ";\n");
    } else {
        side_effect(state, choose_type(state),
                    state->callable == FUNCTIONS ? EXPRESSION_DEPTH + 1 : 2);
        print(state, ";\n");
    }
}

/* Gives each local a value, unless it is a parameter that comes with one. */
static void start_locals(generator *state, const function *owner) {
    for (int index = 0; index < PROGRAM_TYPES; index++) {
        int at = 0;
        while (owner && at < PARAMETERS && index_of(owner->parameters[at]) != index) {
            at++;
        }
        bool is_parameter = owner && at < PARAMETERS;
        if (!is_parameter || owner->directions[at] == PASS_OUT) {
            print(state, "%s local%d = ", is_parameter ? "" : name_of(type_at(index)), index);
            state->locals[index] = constant(state, type_at(index));
            print(state, ";\n");
        }
    }
}

/* `locals` hold the parameters, before and after. */
static value run_body(generator *state, const function *callee, value *locals) {
    uint64_t random = state->random;
    value *outer_locals = state->locals;
    int callable = state->callable;
    bool writes_globals = state->writes_globals;
    state->random = callee->seed;
    state->locals = locals;
    state->callable = (int)(callee - state->functions) / 2; /* so that inlining stays small */
    state->writes_globals = choose(state, 2);
    start_locals(state, callee);
    side_effect(state, callee->parameters[0], 2);
    print(state, ";\n");
    statement(state, 1);
    print(state, "return ");
    value result = expression(state, callee->result, 2);
    print(state, ";\n");
    state->random = random;
    state->locals = outer_locals;
    state->callable = callable;
    state->writes_globals = writes_globals;
    return result;
}

value call(generator *state, const function *callee, int depth) {
    value locals[PROGRAM_TYPES] = {0};
    place targets[PARAMETERS] = {0};
    print(state, "function%d(", (int)(callee - state->functions));
    for (int i = 0; i < PARAMETERS; i++) {
        value_type type = callee->parameters[i];
        value *parameter = &locals[index_of(type)];
        print(state, "%s", i ? ", " : "");
        if (callee->directions[i] == PASS_IN) {
            *parameter = expression(state, type, depth);
            continue;
        }
        bool converts =
            callee->directions[i] == PASS_OUT && type.base == BASE_INT && choose(state, 2);
        type.base = converts ? BASE_FLOAT : type.base;
        targets[i] = variable(state, type, depth, true);
        *parameter = load(targets[i]);
    }
    print(state, ")");
    if (!state->live) {
        return (value){.type = callee->result};
    }
    bool prints = state->prints;
    state->prints = false;
    value result = run_body(state, callee, locals);
    state->prints = prints;
    for (int i = 0; i < PARAMETERS; i++) {
        if (callee->directions[i] != PASS_IN) {
            value passed = locals[index_of(callee->parameters[i])];
            store(state, targets[i], convert(state, passed, targets[i].type.base));
        }
    }
    return result;
}

static void define_function(generator *state, function *defined) {
    static const char *const qualifiers[] = {"in", "out", "inout"};
    defined->seed = choose_seed(state);
    defined->result = choose_type(state);
    print(state, "%s function%d(", name_of(defined->result), (int)(defined - state->functions));
    uint32_t taken = 0;
    for (int i = 0; i < PARAMETERS; i++) {
        value_type type = choose_type(state);
        while (taken >> index_of(type) & 1) {
            type = type_at(choose(state, PROGRAM_TYPES));
        }
        taken |= 1U << index_of(type);
        defined->parameters[i] = type;
        defined->directions[i] = (direction)choose(state, 3);
        print(state, "%s%s %s local%d", i ? ", " : "", qualifiers[defined->directions[i]],
              name_of(type), index_of(type));
    }
    print(state, ") {\n");
    value locals[PROGRAM_TYPES] = {0};
    run_body(state, defined, locals);
    print(state, "}\n");
}

/* The floats are multiples of 1/256. */
static uint32_t checksum(generator *state, const value *held, value_type type, int item) {
    static const char *const members[RECORD_SCALARS] = {
        ".weight", ".cell.x", ".cell.y", ".list[0].x", ".list[0].y", ".list[1].x", ".list[1].y"};
    uint32_t sum = 0;
    uint32_t weight = 1;
    for (int i = 0; i < scalars_in(type); i++, weight *= 1000003U) {
        bool is_float = type.base == BASE_FLOAT || (type.base == BASE_RECORD && i != 1 && i != 2);
        print(state, "%s%uu * uint(int(", i ? " + " : "", weight);
        print(state, "%s%d%s", item < 0 ? "local" : "global", index_of(type),
              item < 0 ? ""
              : item   ? "[1]"
                       : "[0]");
        if (type.base == BASE_RECORD) {
            print(state, "%s", members[i]);
        } else if (type.columns > 1) {
            print(state, "[%d][%d]", i / type.rows, i % type.rows);
        } else if (type.rows > 1) {
            print(state, "[%d]", i);
        }
        print(state, "%s))", is_float ? " * 256.0" : "");
        sum += weight * bits_of(held->at[i] * (is_float ? 256 : 1));
    }
    return sum;
}

static void write_results(generator *state) {
    print(state, "result = uvec4(0);\n");
    for (int index = 0; index < PROGRAM_TYPES; index++) {
        if (!state->written[index]) {
            continue;
        }
        print(state, "if (int(gl_FragCoord.x) == %d) result = uvec4(", index);
        for (int item = -1; item < 2; item++) {
            const value *held = item < 0 ? &state->locals[index] : &state->globals[index][item];
            state->program->expected[index][item + 1] = checksum(state, held, type_at(index), item);
            print(state, ", ");
        }
        print(state, "0);\n");
    }
}

static void choose_numbers(generator *state) {
    random_program *program = state->program;
    for (int i = 0; i < PROGRAM_NUMBERS; i++) {
        bool is_large = choose(state, 8) == 0;
        program->floats[i] = (float)(choose(state, 11) - 5) / 2;
        program->ints[i] =
            is_large ? choose(state, INT32_MAX) - INT32_MAX / 2 : choose(state, 13) - 5;
        program->uints[i] = is_large ? (uint32_t)choose_seed(state) : (uint32_t)choose(state, 9);
    }
}

static void write_program(generator *state) {
    value locals[PROGRAM_TYPES] = {0};
    state->locals = locals;
    choose_numbers(state);
    state->focus = type_at(choose(state, PROGRAM_TYPES));
    print(state,
          "uniform float floats[%d];\nuniform int ints[%d];\nuniform uint uints[%d];\n"
          "struct Record { float weight; ivec2 cell; vec2 list[2]; };\nout uvec4 result;\n",
          PROGRAM_NUMBERS, PROGRAM_NUMBERS, PROGRAM_NUMBERS);
    for (int index = 0; index < PROGRAM_TYPES; index++) {
        const char *name = name_of(type_at(index));
        print(state, "%s global%d[2];\n", name, index);
    }
    for (int i = 0; i < FUNCTIONS; i++) {
        define_function(state, &state->functions[i]);
    }
    state->live = state->writes_globals = true;
    state->callable = FUNCTIONS;
    print(state, "void main() {\n");
    for (int i = 0; i < 2 * PROGRAM_TYPES; i++) {
        print(state, "global%d[%d] = ", i / 2, i % 2);
        state->globals[i / 2][i % 2] = constant(state, type_at(i / 2));
        print(state, ";\n");
    }
    start_locals(state, NULL);
    for (int i = 0; i < MAIN_STATEMENTS; i++) {
        statement(state, 2);
    }
    write_results(state);
    print(state, "}\n");
    state->locals = NULL;
}

void random_program_write(random_program *program, uint64_t seed) {
    generator state = {.random = seed};
    do {
        memset(program, 0, sizeof *program);
        state = (generator){.program = program, .random = choose_seed(&state), .prints = true};
        write_program(&state);
    } while (state.undefined);
}
