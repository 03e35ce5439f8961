/* A texture of the wrong dimension or sample class for a sampler, and what was never bound. */
#include "types.h"

void set(LUM_PIPELINE_GATE(Surface) pipeline, LUM_SHADING_GATE(Lit) shading, Image image,
         lum_texture_cube_rgba8 sky, lum_texture_2d_r32i labels, GBuffer gbuffer, Lamps lamps) {
    /* WRONG lum_set(shading, skin, lum_bind(pipeline, sky));
     * SAYS lum: the uniform skin takes a texture of its dimension and sample class */
    lum_set(shading, skin, lum_bind(pipeline, image));
    /* WRONG lum_set(shading, skin, lum_bind(pipeline, gbuffer.slots.id));
     * SAYS the uniform skin takes a texture of its dimension and sample class */
    lum_set(shading, skin, lum_bind(pipeline, gbuffer.slots.albedo));
    /* WRONG lum_set(shading, ids, lum_bind(pipeline, labels));
     * SAYS the uniform ids takes a texture of its dimension and sample class */
    lum_set(shading, ids, lum_bind(pipeline, gbuffer.slots.id));
    /* WRONG lum_set(shading, shadow, lum_bind(pipeline, gbuffer.depth));
     * SAYS the uniform shadow takes .* lum_bind_shadow */
    lum_set(shading, shadow, lum_bind_shadow(pipeline, gbuffer.depth));
    /* WRONG lum_set(shading, shadow, lum_bind_shadow(pipeline, image));
     * SAYS a shadow sampler needs a texture of a depth format */
    lum_set(shading, shadow, lum_bind_shadow(pipeline, gbuffer.depth));
    /* WRONG lum_set(shading, canvas, lum_bind(pipeline, image));
     * SAYS the uniform canvas takes .* lum_bind_image */
    lum_set(shading, canvas, lum_bind_image(pipeline, image, 0));
    /* WRONG lum_set(shading, skin, image);
     * SAYS lum: the uniform skin takes a binding: see lum_bind */
    lum_set(shading, skin, lum_bind(pipeline, image));
    /* WRONG lum_set(shading, lamps, lamps);
     * SAYS the uniform lamps takes a binding */
    lum_set(shading, lamps, lum_bind(pipeline, lamps));
}
