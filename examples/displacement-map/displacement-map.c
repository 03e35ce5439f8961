/* Two textures in one draw: the second says where to read the first. */
#include "noise.h"
#include "photo.h"
#include "runner.h"
#include "shapes.h"

const example_desc example_about = {
    .text = "A picture behind rippled glass. Up and Down change the ripples' strength.",
    .file_about = "a picture in place of the built-in one",
};

LUM_TEXTURE(Displacement, 2d, rg8_snorm);
LUM_UNIFORMS(GlassUniforms, (picture, sampler2D), (displacement, sampler2D), (time, float),
             (strength, float));
LUM_PROGRAM(Glass, none, default, GlassUniforms);

static Displacement create_ripples(lum_context context) {
    enum { SIDE = 128 };
    static int8_t texels[SIDE][SIDE][2];
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            float u = (float)x / SIDE;
            float v = (float)y / SIDE;
            texels[y][x][0] = (int8_t)((noise_hills(u, v, 12, 1) * 2 - 1) * INT8_MAX);
            texels[y][x][1] = (int8_t)((noise_hills(v, u, 16, 1) * 2 - 1) * INT8_MAX);
        }
    }
    return lum_new_texture(Displacement, context, LUM_SIZE_2D(SIDE, SIDE), LUM_TEXELS(texels),
                           .sampler = {LUM_WRAP_REPEAT, LUM_WRAP_REPEAT});
}

void example_run(example *app) {
    Glass program = lum_new_program(Glass, app->context,
                                    LUM_WITH(EXAMPLE_SOURCES("screen.vert", "displace.frag")));
    lum_attributeless cover = shape_cover(app->context);
    Photo photo =
        photo_load(app->context, app->file, (lum_sampler){.min_filter = LUM_FILTER_LINEAR});
    Displacement ripples = create_ripples(app->context);
    float strength = 0.02F;
    while (example_frame(app)) {
        strength += 0.005F * (float)(example_pressed(GLFW_KEY_UP) - example_pressed(GLFW_KEY_DOWN));
        LUM_PIPELINE(pipeline, app->context, app->screen) {
            LUM_SHADE(shading, pipeline, program) {
                lum_set(shading, picture, lum_bind(pipeline, photo));
                lum_set(shading, displacement, lum_bind(pipeline, ripples));
                lum_set(shading, time, app->time);
                lum_set(shading, strength, strength);
                LUM_RENDER(gate, shading) {
                    lum_draw(gate, cover);
                }
            }
        }
    }
}
