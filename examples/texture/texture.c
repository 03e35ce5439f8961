/* A texture from a file; common/photo.c reads and uploads it. */
#include "photo.h"
#include "runner.h"
#include "shapes.h"

const example_desc example_about = {
    .text = "Shows a picture, upright, on a border colour.",
    .file_about = "a PNG, JPEG, BMP, TGA or GIF file in place of the built-in picture",
};

LUM_UNIFORMS(ViewerUniforms, (picture, sampler2D), (aspect, float));
LUM_PROGRAM(Viewer, none, default, ViewerUniforms);

void example_run(example *app) {
    static const lum_sampler framed = {
        .wrap_s = LUM_WRAP_CLAMP_TO_BORDER,
        .wrap_t = LUM_WRAP_CLAMP_TO_BORDER,
        .min_filter = LUM_FILTER_LINEAR_MIPMAP_LINEAR,
        .border_color = {1, 1, 1, 1},
    };
    Photo photo = photo_load(app->context, app->file, framed);
    Viewer program = lum_new_program(Viewer, app->context,
                                     LUM_WITH(EXAMPLE_SOURCES("screen.vert", "picture.frag")));
    lum_attributeless cover = shape_cover(app->context);
    while (example_frame(app)) {
        LUM_PIPELINE(pipeline, app->context, app->screen) {
            LUM_SHADE(shading, pipeline, program) {
                lum_set(shading, picture, lum_bind(pipeline, photo));
                lum_set(shading, aspect, app->aspect);
                LUM_RENDER(gate, shading) {
                    lum_draw(gate, cover);
                }
            }
        }
    }
}
