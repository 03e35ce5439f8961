/* An array of C structs as a uniform block. LUM_STD140() lays the struct out as GLSL does, and lum
 * checks it against the shader, member by member. */
#include "noise.h"
#include "runner.h"
#include "shapes.h"

#include <math.h>

const example_desc example_about = {"Two dozen lamps in one uniform block."};

LUM_STD140(Lamp, (center, vec2), (color, vec3), (reach, float));
LUM_SHADER_DATA(LampData, Lamp);
LUM_UNIFORMS(GlowUniforms, (lamps, block(Lamp), LUM_NAMED("Lamps")), (aspect, float));
LUM_PROGRAM(Glow, none, default, GlowUniforms);

enum { LAMP_COUNT = 24 };

static Lamp lamp_at(uint32_t number, float time) {
    float along = (float)number / LAMP_COUNT;
    float angle = along * 6.2832F + time * 0.3F;
    return (Lamp){
        .center = {0.7F * sinf(angle), 0.3F * sinf(2 * angle)},
        .color = {1 - along, 0.25F + 0.2F * noise_at(number, 0), along},
        .reach = 0.012F + 0.025F * along,
    };
}

void example_run(example *app) {
    Glow program =
        lum_new_program(Glow, app->context, LUM_WITH(EXAMPLE_SOURCES("screen.vert", "lamps.frag")));
    lum_attributeless cover = shape_cover(app->context);
    LampData data = lum_new_buffer(LampData, app->context, .count = LAMP_COUNT);
    while (example_frame(app)) {
        Lamp lamps[LAMP_COUNT];
        for (uint32_t i = 0; i < LAMP_COUNT; i++) {
            lamps[i] = lamp_at(i, app->time);
        }
        lum_replace(data, lamps);
        LUM_PIPELINE(pipeline, app->context, app->screen) {
            LUM_SHADE(shading, pipeline, program) {
                lum_set(shading, lamps, lum_bind(pipeline, data));
                lum_set(shading, aspect, app->aspect);
                LUM_RENDER(gate, shading) {
                    lum_draw(gate, cover);
                }
            }
        }
    }
}
