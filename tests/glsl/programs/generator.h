/* The state of writing a random program, and of running it on the CPU.
 *
 * One piece of code does both: each function here prints a construct and gives its value. What it
 * chooses depends on the random numbers alone, never on values. So a function's body or a loop's
 * runs again by starting from the same seed with printing off, and a branch that is not taken is
 * printed with `live` off. */
#ifndef LUM_TEST_GLSL_GENERATOR_H
#define LUM_TEST_GLSL_GENERATOR_H

#include "program.h"

typedef enum base_type { BASE_BOOL, BASE_INT, BASE_UINT, BASE_FLOAT, BASE_RECORD } base_type;

/* BASE_RECORD is `struct Record { float weight; ivec2 cell; vec2 list[2]; }`. */
typedef struct value_type {
    base_type base;
    int columns, rows;
} value_type;

enum { MOST_SCALARS = 9, RECORD_SCALARS = 7, FUNCTIONS = 4, PARAMETERS = 3 };

/* Matrices are column-major. */
typedef struct value {
    value_type type;
    double at[MOST_SCALARS];
} value;

typedef struct place {
    value_type type;
    double *at[MOST_SCALARS];
} place;

typedef enum direction { PASS_IN, PASS_OUT, PASS_INOUT } direction;

/* Its parameters stand in for its locals of their types, so no two have one type. */
typedef struct function {
    uint64_t seed;
    value_type result;
    value_type parameters[PARAMETERS];
    direction directions[PARAMETERS];
} function;

typedef struct generator {
    random_program *program;
    size_t length; /* of its text */
    uint64_t random;
    bool prints;
    bool live;      /* the code runs, so its writes count */
    bool undefined; /* it did what GLSL leaves open, or what floats cannot do exactly */
    int callable;   /* how many of the functions */
    bool writes_globals;
    bool folds;       /* the expression has no variables */
    value_type focus; /* comes up most, so that expressions often read what they also write */
    function functions[FUNCTIONS];
    /* For each type, every function has a local "localN", and there is an array "globalN". */
    value *locals;
    value globals[PROGRAM_TYPES][2];
    bool written[PROGRAM_TYPES]; /* so the type's variables are worth checking */
} generator;

/* value.c */
void print(generator *state, const char *format, ...) LUM_PRINTF(2, 3);
int choose(generator *state, int count);
uint64_t choose_seed(generator *state);
value_type type_at(int index);
int index_of(value_type type);
const char *name_of(value_type type);
int scalars_in(value_type type);
/* Wraps an integer, and notes a float that a GPU might round. */
double exact(generator *state, base_type base, double number);
uint32_t bits_of(double integer);
value convert(generator *state, value from, base_type base);
/* `sign` is one of + - * / % & | ^, or < and > for the shifts. One operand may be a scalar. */
value apply(generator *state, char sign, value left, value right);
/* The product of linear algebra; a vector on the left is a row. */
value multiply(generator *state, value left, value right);
value load(place from);
void store(generator *state, place to, value from);

/* expression.c */
value constant(generator *state, value_type type);
place variable(generator *state, value_type type, int depth, bool to_write);
value expression(generator *state, value_type type, int depth);
value side_effect(generator *state, value_type type, int depth);

/* operation.c */
value operation(generator *state, value_type type, int depth);
value built_in(generator *state, value_type type, int depth);

/* program.c */
value call(generator *state, const function *callee, int depth);

static inline value_type vector_of(base_type base, int rows) {
    return (value_type){base, 1, rows};
}

#endif
