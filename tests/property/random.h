/* Random numbers that are the same on every system. C leaves the order of arguments and of
 * initialisers open, so a seed's meaning may still differ between compilers. */
#ifndef PROPERTY_RANDOM_H
#define PROPERTY_RANDOM_H

#include <lum/base.h>

void random_seed(uint64_t seed);

uint32_t below(uint32_t end);
uint32_t between(uint32_t first, uint32_t last);
bool one_in(uint32_t times);

/* From 0 to 1, in 64ths. */
float fraction(void);

#define PICK(array) ((array)[below(LUM_COUNT(array))])

#endif
