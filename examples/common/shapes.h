/* Meshes for the examples that draw in three dimensions. Their fronts wind counter-clockwise. */
#ifndef LUM_EXAMPLES_SHAPES_H
#define LUM_EXAMPLES_SHAPES_H

#include <lum/typed.h>

/* The last three are for instances. */
LUM_VERTEX_SEMANTICS(Solid, (position, vec3), (normal, vec3), (uv, vec2), (place, vec3),
                     (scale, vec3), (tint, vec4));
LUM_VERTEX(SolidVertex, Solid, position, normal, uv);
LUM_TESS(Mesh, SolidVertex, u32, none, interleaved);

/* Triangles in host memory. */
typedef struct shape {
    SolidVertex *vertices;
    uint32_t *indices;
    uint32_t vertex_count, index_count;
} shape;

/* These reach from -1 to 1 in x and z, and the first two in y too. */
shape shape_cube(void);
shape shape_sphere(void);
shape shape_torus(void);

typedef enum shape_finish {
    SHAPE_FACETED, /* every face is flat */
    SHAPE_TURNED,  /* round about the axis, with an edge at each point of the profile */
    SHAPE_SMOOTH
} shape_finish;

/* Turns a profile about the y axis. Its points are (radius, y), and go upwards on the outside. */
shape shape_lathe(const lum_vec2 *profile, uint32_t points, uint32_t sides, shape_finish finish);

void shape_free(shape built);

/* Uploads a shape and frees it. */
Mesh shape_into_mesh(lum_context context, shape built);

/* One triangle that covers the viewport, for screen.vert. */
lum_attributeless shape_cover(lum_context context);

#endif
