/* An argument too many, which would be dropped. */
#include "types.h"

/* WRONG LUM_VERTEX_SEMANTICS(Skinned, (weights, float, 4));
 * SAYS lum: the attribute weights takes a vertex format and no more */
LUM_VERTEX_SEMANTICS(Skinned, (weights, vec4));
/* WRONG LUM_COLOR_SEMANTICS(Layers, (color, vec4, 2));
 * SAYS the slot color takes a type and no more */
LUM_COLOR_SEMANTICS(Layers, (color, vec4));
/* WRONG LUM_FRAMEBUFFER(Smooth, 2d, default, none, (color, rgba8, 4));
 * SAYS the slot color takes a format and no more */
LUM_FRAMEBUFFER(Smooth, 2d, default, none, (color, rgba8));
/* WRONG LUM_STD430(Grid, (cells, float, 3, 4));
 * SAYS the member cells takes a type, one length and no more */
LUM_STD430(Grid, (cells, float, 12));
/* WRONG LUM_STD140(Fog, (depth, float, LUM_NAMED("u_depth")));
 * SAYS the member depth takes a type, one length and no more */
LUM_STD140(Fog, (depth, float));
/* WRONG LUM_UNIFORMS(Kernel, (taps, float, 3, 3));
 * SAYS the uniform taps takes a length, LUM_NAMED.. and LUM_OPTIONAL, each once */
LUM_UNIFORMS(Kernel, (taps, float, LUM_OPTIONAL, 9, LUM_NAMED("u_taps")));
/* WRONG LUM_UNIFORMS(Named, (gain, float, LUM_LABEL("u_gain")));
 * SAYS the uniform gain takes a length */
LUM_UNIFORMS(Named, (gain, float, LUM_NAMED("u_gain")));
/* WRONG LUM_UNIFORMS(Full, (taps, float, 3, LUM_OPTIONAL, LUM_NAMED("u_taps"), 3));
 * SAYS the uniform taps takes a length */
LUM_UNIFORMS(Full, (taps, float, 9, LUM_OPTIONAL));

static Lamp two[2];
static uint8_t red[4];

void values(LUM_SHADING_GATE(Lit) shading, Lit lit, Lamps lamps) {
    /* WRONG lum_set(shading, time, 1.0F, 2.0F);
     * SAYS lum: a uniform takes one value */
    lum_set(shading, time, 1.0F);
    /* WRONG lum_set_named(shading, "count", int, 1, 2);
     * SAYS a uniform takes one value */
    lum_set_named(shading, "count", int, 2);
    /* WRONG lum_put(lamps, 0, &two[0], &two[1]);
     * SAYS lum_put.. takes the address of one element */
    lum_put(lamps, 0, &two[0]);
    /* WRONG lum_write(lamps, 0, two, 1, 1);
     * SAYS data is an array, or a pointer and a count, and no more */
    lum_write(lamps, 0, two, 1);
    /* WRONG (void)lum_has_uniform(lit, "taps", float, 3, 3);
     * SAYS only a length can follow the type of a uniform */
    (void)lum_has_uniform(lit, "taps", float, 9);
}

void textures(lum_context context, lum_texture_cube_rgba8 sky, Image a, lum_offset_2d at,
              lum_size_2d size) {
    /* WRONG lum_fill(sky, LUM_FACE(LUM_FACE_POSITIVE_X, 0, 1), red);
     * SAYS only a level can follow a face or a layer */
    lum_fill(sky, LUM_FACE(LUM_FACE_POSITIVE_X, 1), red);
    /* WRONG lum_fill(a, LUM_REGION(at, size, 0, 1), red);
     * SAYS only a level can follow the offset and the size */
    lum_fill(a, LUM_REGION(at, size, 1), red);
    /* WRONG lum_new_framebuffer(Smooth, context, size, LUM_SLOT(color, a), LUM_SLOT(color, a));
     * SAYS a slot is given twice */
    lum_new_framebuffer(Smooth, context, size, LUM_SLOT(color, a));
}
