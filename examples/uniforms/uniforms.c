/* A uniform interface. Each draw sees the values that were set before it. */
#include "runner.h"

const example_desc example_about = {"One triangle, drawn five times with other uniforms."};

LUM_UNIFORMS(SpinUniforms, (time, float), (aspect, float), (center, vec2), (size, float));
LUM_PROGRAM(Spin, none, default, SpinUniforms);

void example_run(example *app) {
    Spin program =
        lum_new_program(Spin, app->context, LUM_WITH(EXAMPLE_SOURCES("spin.vert", "color.frag")));
    lum_attributeless triangle =
        lum_new_tess(lum_attributeless, app->context, .mode = LUM_MODE_TRIANGLE, .vertex_count = 3);
    while (example_frame(app)) {
        LUM_PIPELINE(pipeline, app->context, app->screen, .clear_color = EXAMPLE_BACKDROP) {
            LUM_SHADE(shading, pipeline, program) {
                lum_set(shading, aspect, app->aspect);
                LUM_RENDER(gate, shading) {
                    for (int i = 0; i < 5; i++) {
                        float step = (float)i;
                        lum_set(gate, time, app->time + step * 0.4F);
                        lum_set(gate, center, LUM_VEC2(step * 0.62F - 1.35F, step * 0.2F - 0.45F));
                        lum_set(gate, size, 0.2F + step * 0.07F);
                        lum_draw(gate, triangle);
                    }
                }
            }
        }
    }
}
