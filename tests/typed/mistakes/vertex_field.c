/* A vertex field that is not in its semantics, or is there twice. */
#include "types.h"

/* WRONG LUM_VERTEX(Stranger, Attributes, position, normal);
 * SAYS no member named .normal */
LUM_VERTEX(Stranger, Attributes, position, weight);
/* WRONG LUM_VERTEX(Twice, Attributes, position, position);
 * SAYS duplicate member .position. */
LUM_VERTEX(Twice, Attributes, position, color);
/* WRONG LUM_VERTEX_SEMANTICS(Again, (position, vec2), (position, vec3));
 * SAYS duplicate member .position. */
LUM_VERTEX_SEMANTICS(Again, (position, vec2), (normal, vec3));
/* WRONG LUM_TESS(Overlap, Vertex, none, Twice, interleaved);
 * SAYS lum: the vertex and the instance have an attribute in common */
LUM_TESS(Overlap, Vertex, none, Instance, interleaved);
/* WRONG LUM_VERTEX_SEMANTICS(Wide, (a, mat4), (b, mat4), (c, mat4), (d, mat4), (e, float));
 * SAYS Wide takes more locations than LUM_MAX_ATTRIBUTES */
LUM_VERTEX_SEMANTICS(Wide, (a, mat4), (b, mat4), (c, mat4), (d, mat3), (e, float));
