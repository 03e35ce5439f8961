/* Shader data and storage of the wrong element type. */
#include "types.h"

LUM_STD140(Alike, (at, vec3), (power, float));
LUM_SHADER_DATA(Others, Alike);
LUM_STD430(Particle, (at, vec3), (power, float));
LUM_STORAGE(Particles, Particle);
LUM_INDIRECT(Dispatches, dispatch_args);
LUM_SHADER_DATA(Points, vec3);

/* WRONG LUM_SHADER_DATA(Loose, Particle);
 * SAYS lum_std140_layout_Particle */
LUM_SHADER_DATA(Loose, Lamp);

static Lamp lamp;
static Alike alike;
static lum_vec3 tight[2];
static LUM_ELEMENT(Points) padded[2];

void data(lum_context context, Lamps lamps, Lamps more, Others others, Points points) {
    /* WRONG (void)lum_new_buffer(Lamps, context, LUM_ELEMENTS(&alike, 1));
     * SAYS lum: the data is not of the element type of the buffer */
    (void)lum_new_buffer(Lamps, context, LUM_ELEMENTS(&lamp, 1));
    /* WRONG lum_put(lamps, 0, &alike);
     * SAYS not of the element type of the buffer */
    lum_put(lamps, 0, &lamp);
    /* WRONG lum_get(lamps, 0, &alike);
     * SAYS not of the element type of the buffer */
    lum_get(lamps, 0, &lamp);
    /* WRONG lum_replace(points, tight);
     * SAYS not of the element type of the buffer */
    lum_replace(points, padded);
    /* WRONG lum_pack(vec2, padded, tight);
     * SAYS must both be of this type */
    lum_pack(vec3, padded, tight);
    /* WRONG lum_copy_elements(context, lamps, 0, others, 0, 1);
     * SAYS the buffers have different element types */
    lum_copy_elements(context, lamps, 0, more, 0, 1);
}

void use(LUM_COMPUTE_GATE(Step) gate, Lamps lamps, Others others, Particles particles,
         Dispatches dispatches) {
    /* WRONG lum_set(gate, lamps, lum_bind(gate, others));
     * SAYS lum: the uniform lamps takes a buffer of its element type and layout */
    lum_set(gate, lamps, lum_bind(gate, lamps));
    /* WRONG lum_dispatch_indirect(gate, particles, 0);
     * SAYS needs a buffer of dispatch_args */
    lum_dispatch_indirect(gate, dispatches, 0);
}
