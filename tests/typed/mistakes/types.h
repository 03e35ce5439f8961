/* The types that the mistakes are made with. Each file here compiles as it stands. A comment of the
 * form WRONG, SAYS gives a line that must not compile in place of the next one, and an extended
 * regular expression for the first error. */
#ifndef LUM_TEST_TYPES_H
#define LUM_TEST_TYPES_H

#include <lum/typed.h>

LUM_VERTEX_SEMANTICS(Attributes, (position, vec2), (color, unorm8x3), (weight, float));
LUM_VERTEX(Vertex, Attributes, position, color);
LUM_VERTEX(Instance, Attributes, weight);
LUM_TESS(Mesh, Vertex, none, none, interleaved);
LUM_TESS(Crowd, Vertex, u16, Instance, interleaved);
LUM_TESS(Split, Vertex, u16, Instance, deinterleaved);

LUM_STD140(Lamp, (at, vec3), (power, float));
LUM_SHADER_DATA(Lamps, Lamp);

LUM_COLOR_SEMANTICS(Surface, (albedo, vec4), (id, uint));
LUM_FRAMEBUFFER(GBuffer, 2d, Surface, depth24, (albedo, rgba8), (id, r32ui));
LUM_TEXTURE(Image, 2d, rgba8);

LUM_UNIFORMS(Params, (time, float), (steps, int), (lit, bool), (tint, vec3), (view, mat4),
             (weights, float, 4), (skin, sampler2D), (ids, usampler2D), (shadow, sampler2DShadow),
             (canvas, image2D), (lamps, block(Lamp)));
LUM_PROGRAM(Lit, Attributes, Surface, Params);
LUM_COMPUTE_PROGRAM(Step, Params);

#endif
