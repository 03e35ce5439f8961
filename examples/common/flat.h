/* Coloured vertices in the plane, as flat.vert takes them. */
#ifndef LUM_EXAMPLES_FLAT_H
#define LUM_EXAMPLES_FLAT_H

#include "runner.h"

LUM_VERTEX_SEMANTICS(Plane, (position, vec2), (color, unorm8x4));
LUM_VERTEX(FlatVertex, Plane, position, color);
LUM_PROGRAM(Flat, Plane, default, none);

static inline Flat flat_program(lum_context context) {
    return lum_new_program(Flat, context, LUM_WITH(EXAMPLE_SOURCES("flat.vert", "color.frag")));
}

#endif
