#include "noise.h"

#include <cglm/util.h>

float noise_at(uint32_t x, uint32_t y) {
    uint32_t bits = x * 0x9E3779B1U + y * 0x85EBCA77U + 1;
    for (int round = 0; round < 2; round++) {
        bits = (bits ^ bits >> 15) * 0x2C1B3C6DU;
    }
    return (float)(bits >> 8) / (float)(1 << 24);
}

static float octave(float x, float y, uint32_t cells) {
    x = (x - floorf(x)) * (float)cells;
    y = (y - floorf(y)) * (float)cells;
    float sum = 0;
    for (uint32_t corner = 0; corner < 4; corner++) {
        uint32_t column = (uint32_t)x + (corner & 1);
        uint32_t row = (uint32_t)y + (corner >> 1);
        float weight =
            glm_smooth(1 - fabsf(x - (float)column)) * glm_smooth(1 - fabsf(y - (float)row));
        sum += weight * noise_at(column % cells, row % cells + cells);
    }
    return sum;
}

float noise_hills(float x, float y, uint32_t cells, uint32_t octaves) {
    float sum = 0;
    float total = 0;
    for (uint32_t i = 0; i < octaves; i++) {
        float weight = 1 / (float)(1U << i);
        sum += weight * octave(x, y, cells << i);
        total += weight;
    }
    return sum / total;
}
