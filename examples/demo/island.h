/* What stands on the water: a few shapes, each drawn many times in one call. */
#ifndef LUM_DEMO_ISLAND_H
#define LUM_DEMO_ISLAND_H

#include "shapes.h"
#include "skins.h"

/* The tint's alpha is how brightly the skin can glow. */
LUM_VERTEX(Copy, Solid, place, scale, tint);
LUM_TESS(Copies, SolidVertex, u32, Copy, interleaved);

typedef struct island_part {
    Copies copies;
    skin_kind skin;
    bool drifts; /* on the wind, and so has no place in the shadow map */
} island_part;

enum { PART_COUNT = 8 };

typedef struct island {
    island_part parts[PART_COUNT];
    lum_vec3 lamp; /* where the beams start */
} island;

island island_create(lum_context context);

#endif
