/* Colour semantics and clear colours. */
#ifndef LUM_CORE_COLOR_H
#define LUM_CORE_COLOR_H

#include "arena.h"

#include <lum/backend.h>

/* Colour semantics, checked and copied. Null and empty semantics both have the hash 0. */
typedef struct lum_color_set {
    lum_color_semantics semantics;
    uint64_t hash;
} lum_color_set;

lum_result lum_color_set_copy(lum_arena *arena, const lum_color_semantics *theirs,
                              lum_color_set *ours);
const lum_color_slot *lum_color_set_find(const lum_color_set *set, const char *name);

/* A clear value for a slot, from the caller's floats. */
lum_clear_value lum_clear_value_for(lum_format format, const float color[4]);

#endif
