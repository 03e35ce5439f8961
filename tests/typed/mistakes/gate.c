/* A gate that is skipped, out of order, or used outside its block. */
#include "types.h"

void graphics(lum_context context, GBuffer gbuffer, Lit lit, Step step, Mesh mesh, Image image) {
    LUM_PIPELINE(pipeline, context, gbuffer) {
        /* WRONG LUM_SHADE(shading, context, lit) {
         * SAYS lum: a shading gate opens in a pipeline */
        LUM_SHADE(shading, pipeline, lit) {
            /* WRONG LUM_RENDER(gate, pipeline) {
             * SAYS lum: a render gate opens in a shading gate */
            LUM_RENDER(gate, shading) {
                /* WRONG lum_draw(shading, mesh);
                 * SAYS lum: drawing needs a render gate */
                lum_draw(gate, mesh);
                /* WRONG lum_set(pipeline, time, 1.0F);
                 * SAYS uniforms are set through a shading, render or compute gate */
                lum_set(gate, time, 1.0F);
                /* WRONG lum_dispatch(gate, 1, 1, 1);
                 * SAYS dispatching needs a compute gate */
                lum_draw(gate, mesh);
            }
            /* WRONG lum_draw(gate, mesh);
             * SAYS .gate. undeclared|undeclared identifier .gate */
            lum_set(shading, time, 1.0F);
            /* WRONG LUM_SHADE(inner, shading, lit) {}
             * SAYS a shading gate opens in a pipeline */
            lum_set(shading, time, 1.0F);
        }
        /* WRONG lum_set(shading, time, 1.0F);
         * SAYS .shading. undeclared|undeclared identifier .shading */
        (void)lum_bind(pipeline, image);
        /* WRONG LUM_PIPELINE(inner, pipeline, gbuffer) {}
         * SAYS expected a context or a command buffer */
        (void)lum_bind(pipeline, image);
        /* WRONG LUM_SHADE(shading, pipeline, step) {
         * SAYS a compute program runs in LUM_COMPUTE */
        LUM_SHADE(shading, pipeline, lit) {
        }
    }
    /* WRONG (void)lum_bind(pipeline, image);
     * SAYS .pipeline. undeclared|undeclared identifier .pipeline */
    (void)lum_ok(image);
    /* WRONG LUM_COMPUTE(gate, context, lit) {
     * SAYS needs a compute program */
    LUM_COMPUTE(gate, context, step) {
    }
}
