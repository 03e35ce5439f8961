/* A gate that is skipped, out of order, or used outside its block. */
#include "types.h"

void skipped(lum_context context, LUM_PIPELINE_GATE(Surface) pipeline,
             LUM_SHADING_GATE(Lit) shading, LUM_RENDER_GATE(Lit) render, Lit lit, Mesh mesh) {
    /* WRONG LUM_SHADE(gate, context, lit) {
     * SAYS lum: a shading gate opens in a pipeline */
    LUM_SHADE(gate, pipeline, lit) {
    }
    /* WRONG LUM_RENDER(gate, pipeline) {
     * SAYS lum: a render gate opens in a shading gate */
    LUM_RENDER(gate, shading) {
    }
    /* WRONG lum_draw(shading, mesh);
     * SAYS lum: drawing needs a render gate */
    lum_draw(render, mesh);
    /* WRONG lum_set(pipeline, time, 1.0F);
     * SAYS uniforms are set through a shading, render or compute gate */
    lum_set(shading, time, 1.0F);
}

void out_of_order(lum_context context, LUM_PIPELINE_GATE(Surface) pipeline,
                  LUM_RENDER_GATE(Lit) render, LUM_COMPUTE_GATE(Step) compute, GBuffer gbuffer,
                  Lit lit, Step step) {
    /* WRONG LUM_SHADE(gate, render, lit) {
     * SAYS a shading gate opens in a pipeline */
    LUM_SHADE(gate, pipeline, lit) {
    }
    /* WRONG LUM_PIPELINE(gate, pipeline, gbuffer) {
     * SAYS expected a context or a command buffer */
    LUM_PIPELINE(gate, context, gbuffer) {
    }
    /* WRONG LUM_SHADE(gate, pipeline, step) {
     * SAYS a compute program runs in LUM_COMPUTE */
    LUM_SHADE(gate, pipeline, lit) {
    }
    /* WRONG LUM_COMPUTE(gate, context, lit) {
     * SAYS needs a compute program */
    LUM_COMPUTE(gate, context, step) {
    }
    /* WRONG lum_dispatch(render, 1, 1, 1);
     * SAYS dispatching needs a compute gate */
    lum_dispatch(compute, 1, 1, 1);
}

void outside(lum_context context, GBuffer gbuffer, Lit lit, Mesh mesh, Image image) {
    LUM_PIPELINE(pipeline, context, gbuffer) {
        LUM_SHADE(shading, pipeline, lit) {
            LUM_RENDER(gate, shading) {
            }
            /* WRONG lum_draw(gate, mesh);
             * SAYS .gate. undeclared|undeclared identifier .gate */
            lum_set(shading, time, 1.0F);
        }
        /* WRONG lum_set(shading, time, 1.0F);
         * SAYS .shading. undeclared|undeclared identifier .shading */
        (void)lum_bind(pipeline, image);
    }
    /* WRONG (void)lum_bind(pipeline, image);
     * SAYS .pipeline. undeclared|undeclared identifier .pipeline */
    lum_destroy(mesh);
}
