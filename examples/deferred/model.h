/* Models, read with Assimp's C API: triangles, base colours and base colour textures. */
#ifndef LUM_EXAMPLES_MODEL_H
#define LUM_EXAMPLES_MODEL_H

#include "shapes.h"

#include <cglm/cglm.h>

LUM_TEXTURE(Skin, 2d, srgba8);

typedef struct model_part {
    Mesh mesh;
    Skin skin;
    lum_vec4 color;
} model_part;

typedef struct model {
    mat4 fit;          /* puts it into the unit sphere */
    model_part *parts; /* to free() */
    uint32_t count;
} model;

/* Fails the example if it cannot. A texture that cannot be read is reported, and left white. */
model model_read(lum_context context, const char *path);

/* A chain of three rings. */
model model_built_in(lum_context context);

#endif
