/* Random fragment stages whose results GLSL and lum's order of evaluation define exactly. */
#ifndef LUM_TEST_GLSL_PROGRAM_H
#define LUM_TEST_GLSL_PROGRAM_H

#include <lum/base.h>

enum { PROGRAM_TYPES = 21, PROGRAM_NUMBERS = 16, PROGRAM_BYTES = 1 << 17 };

/* The text writes each number as NUMBER(literal, uniform), and needs that macro defined as either.
 * The uniforms are `floats`, `ints` and `uints`. Pixel x of its one row gets checksums of the
 * variables of type x: the local, and the two items of the global array. */
typedef struct random_program {
    char text[PROGRAM_BYTES];
    float floats[PROGRAM_NUMBERS];
    int32_t ints[PROGRAM_NUMBERS];
    uint32_t uints[PROGRAM_NUMBERS];
    uint32_t expected[PROGRAM_TYPES][4];
} random_program;

void random_program_write(random_program *program, uint64_t seed);

#endif
