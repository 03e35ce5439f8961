/* A few things on a table, for the examples whose idea needs something to look at. */
#ifndef LUM_EXAMPLES_STILL_LIFE_H
#define LUM_EXAMPLES_STILL_LIFE_H

#include "shapes.h"
#include "viewpoint.h"

/* What model.vert takes, and the program that it makes with lit.frag. */
LUM_UNIFORMS(Placed, (camera, mat4), (model, mat4), (color, vec3));
LUM_PROGRAM(Lit, Solid, default, Placed);

typedef struct prop {
    mat4 model;
    vec3 color;
    Mesh mesh;
} prop;

enum { PROP_TABLE, PROP_CUBE, PROP_SPHERE, PROP_TORUS, PROP_CONE, PROP_COUNT };

typedef struct still_life {
    prop props[PROP_COUNT];
    Lit lit;
} still_life;

still_life still_life_create(lum_context context);

/* Goes slowly round the table. */
viewpoint still_life_view(float time, float aspect);

void still_life_draw(LUM_PIPELINE_GATE(default) pipeline, const still_life *scene,
                     const viewpoint *view);

#endif
