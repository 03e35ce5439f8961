/* A tess with no data: the vertex shader works each vertex out from its number. */
#include "runner.h"

const example_desc example_about = {"A spiral from gl_VertexID alone."};

LUM_UNIFORMS(SpiralUniforms, (time, float), (aspect, float));
LUM_PROGRAM(Spiral, none, default, SpiralUniforms);

void example_run(example *app) {
    Spiral program = lum_new_program(Spiral, app->context,
                                     LUM_WITH(EXAMPLE_SOURCES("spiral.vert", "color.frag")));
    lum_attributeless strip = lum_new_tess(lum_attributeless, app->context,
                                           .mode = LUM_MODE_TRIANGLE_STRIP, .vertex_count = 802);
    while (example_frame(app)) {
        LUM_PIPELINE(pipeline, app->context, app->screen, .clear_color = EXAMPLE_BACKDROP) {
            LUM_SHADE(shading, pipeline, program) {
                lum_set(shading, time, app->time);
                lum_set(shading, aspect, app->aspect);
                LUM_RENDER(gate, shading) {
                    lum_draw(gate, strip);
                }
            }
        }
    }
}
