#include "random.h"

static uint64_t state;

void random_seed(uint64_t seed) {
    state = seed;
}

/* SplitMix64. */
uint32_t below(uint32_t end) {
    state += UINT64_C(0x9e3779b97f4a7c15);
    uint64_t bits = (state ^ state >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
    return (uint32_t)((bits >> 32) * end >> 32);
}

uint32_t between(uint32_t first, uint32_t last) {
    return first + below(last - first + 1);
}

bool one_in(uint32_t times) {
    return below(times) == 0;
}

float fraction(void) {
    return (float)below(65) / 64;
}
