/* typed.c and plain.c do the same things, function by function. */
#ifndef LUM_TEST_TYPES_H
#define LUM_TEST_TYPES_H

#include <lum/typed.h>

LUM_VERTEX_SEMANTICS(Attributes, (position, vec2));
LUM_VERTEX(Vertex, Attributes, position);
LUM_TESS(Mesh, Vertex, none, none, interleaved);
LUM_TEXTURE(Image, 2d, rgba8);
LUM_UNIFORMS(Params, (time, float), (model, mat4), (skin, sampler2D));
LUM_PROGRAM(Lit, Attributes, default, Params);
LUM_COMPUTE_PROGRAM(Step, Params);

#endif
