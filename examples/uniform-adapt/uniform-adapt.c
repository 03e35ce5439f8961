/* A program takes on another uniform interface, with no compilation and with its values kept. */
#include "runner.h"
#include "shapes.h"

#include <math.h>

const example_desc example_about = {
    "Rings whose program, after the first frame, gets an interface that can move them."};

LUM_UNIFORMS(StillUniforms, (aspect, float));
LUM_UNIFORMS(MovingUniforms, (aspect, float), (time, float), (center, vec2));
LUM_PROGRAM(Still, none, default, StillUniforms);
LUM_PROGRAM(Moving, none, default, MovingUniforms);

void example_run(example *app) {
    lum_attributeless cover = shape_cover(app->context);
    Still still = lum_new_program(Still, app->context,
                                  LUM_WITH(EXAMPLE_SOURCES("screen.vert", "rings.frag")));
    if (!example_frame(app)) {
        return;
    }
    /* lum_set(shading, time, ...) would not compile here. The shader's own defaults apply. */
    LUM_PIPELINE(pipeline, app->context, app->screen) {
        LUM_SHADE(shading, pipeline, still) {
            lum_set(shading, aspect, app->aspect);
            LUM_RENDER(gate, shading) {
                lum_draw(gate, cover);
            }
        }
    }

    Moving moving = lum_adapt(Moving, still);
    while (example_frame(app)) {
        LUM_PIPELINE(pipeline, app->context, app->screen) {
            LUM_SHADE(shading, pipeline, moving) {
                lum_set(shading, aspect, app->aspect);
                lum_set(shading, time, app->time);
                lum_set(shading, center,
                        LUM_VEC2(0.5F + 0.2F * cosf(app->time), 0.5F + 0.2F * sinf(app->time)));
                LUM_RENDER(gate, shading) {
                    lum_draw(gate, cover);
                }
            }
        }
    }
}
