/* Colour semantics and clear colours. */
#ifndef LCORE_FORMAT_COLOR_H
#define LCORE_FORMAT_COLOR_H

#include "base/arena.h"

#include <lum/backend.h>

/* Colour semantics, checked and copied. Null and empty semantics both have the hash 0. */
typedef struct lcore_color_set {
    lum_color_semantics semantics;
    uint64_t hash;
} lcore_color_set;

/* Checks a caller's semantics, which may be null, and copies them into the arena. */
lum_result lcore_color_set_copy(lcore_arena *arena, const lum_color_semantics *given,
                                lcore_color_set *copy);
const lum_color_slot *lcore_color_set_find(const lcore_color_set *set, const char *name);

/* Converts the caller's clear colour to the scalars and the range of a format. */
lum_clear_value lcore_clear_value_for(lum_format format, const float color[4]);

#endif
