/* Small integer helpers. */
#ifndef LCORE_BASE_ARITHMETIC_H
#define LCORE_BASE_ARITHMETIC_H

#include <stdint.h>

/* Rounds `size` up to a multiple of `alignment`, which is not 0. */
static inline uint64_t lcore_align(uint64_t size, uint64_t alignment) {
    return (size + alignment - 1) / alignment * alignment;
}

static inline uint32_t lcore_min(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static inline uint32_t lcore_max(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

#endif
