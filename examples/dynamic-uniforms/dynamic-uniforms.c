/* Uniforms with no declared interface: their names are made at run time, and the shader is asked
 * which of them it has. Their types are still checked, on each call. */
#include "runner.h"
#include "shapes.h"

#include <math.h>
#include <stdio.h>

const example_desc example_about = {"As many blobs as the shader turns out to have room for."};

LUM_PROGRAM(Blobs, none, default, none);

/* False if the shader has no blob of this number. */
static bool set_blob(LUM_SHADING_GATE(Blobs) shading, Blobs program, int number, float time) {
    char name[32];
    snprintf(name, sizeof name, "blobs[%d].center", number);
    if (!lum_has_uniform(program, name, vec2)) {
        return false;
    }
    float phase = (float)number * 1.3F + time * 0.5F;
    lum_set_named(shading, name, vec2, LUM_VEC2(0.48F * cosf(phase), 0.24F * sinf(phase * 1.7F)));
    snprintf(name, sizeof name, "blobs[%d].size", number);
    lum_set_named(shading, name, float, 0.08F + 0.015F * (float)number);
    return true;
}

void example_run(example *app) {
    Blobs program = lum_new_program(Blobs, app->context,
                                    LUM_WITH(EXAMPLE_SOURCES("screen.vert", "blobs.frag")));
    lum_attributeless cover = shape_cover(app->context);
    while (example_frame(app)) {
        LUM_PIPELINE(pipeline, app->context, app->screen) {
            LUM_SHADE(shading, pipeline, program) {
                lum_set_named(shading, "aspect", float, app->aspect);
                int number = 0;
                while (set_blob(shading, program, number, app->time)) {
                    number++;
                }
                LUM_RENDER(gate, shading) {
                    lum_draw(gate, cover);
                }
            }
        }
    }
}
