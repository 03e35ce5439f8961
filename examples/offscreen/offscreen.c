/* Drawing into a framebuffer, and using its colour slot as a texture. */
#include "runner.h"
#include "still_life.h"

const example_desc example_about = {"A small offscreen picture, shown on an old monitor."};

LUM_FRAMEBUFFER(Offscreen, 2d, default, depth32f, (color, rgba8));
LUM_UNIFORMS(MonitorUniforms, (picture, sampler2D));
LUM_PROGRAM(Monitor, none, default, MonitorUniforms);

void example_run(example *app) {
    still_life scene = still_life_create(app->context);
    Monitor monitor = lum_new_program(Monitor, app->context,
                                      LUM_WITH(EXAMPLE_SOURCES("screen.vert", "monitor.frag")));
    lum_attributeless cover = shape_cover(app->context);
    Offscreen target = lum_new_framebuffer(Offscreen, app->context, LUM_SIZE_2D(128, 72),
                                           .sampler = {.wrap_s = LUM_WRAP_CLAMP_TO_BORDER,
                                                       .wrap_t = LUM_WRAP_CLAMP_TO_BORDER,
                                                       .mag_filter = LUM_FILTER_NEAREST});
    while (example_frame(app)) {
        viewpoint view = still_life_view(app->time, app->aspect);
        LUM_PIPELINE(pipeline, app->context, target, .clear_color = {0.1F, 0.2F, 0.3F, 1}) {
            still_life_draw(pipeline, &scene, &view);
        }
        LUM_PIPELINE(pipeline, app->context, app->screen) {
            LUM_SHADE(shading, pipeline, monitor) {
                lum_set(shading, picture, lum_bind(pipeline, target.slots.color));
                LUM_RENDER(gate, shading) {
                    lum_draw(gate, cover);
                }
            }
        }
    }
}
