/* The same three discs under six render states. */
#include "runner.h"

const example_desc example_about = {
    "Depth test, no depth test and culling; then alpha blending, addition and a colour mask."};

LUM_UNIFORMS(DiscUniforms, (aspect, float));
LUM_PROGRAM(Discs, none, default, DiscUniforms);

static const lum_render_state states[] = {
    {.depth_test = LUM_COMPARE_LESS},
    {.depth_test = LUM_COMPARE_OFF},
    {.cull = LUM_CULL_BACK},
    {.depth_test = LUM_COMPARE_OFF,
     .blend = {LUM_BLEND_ADD, LUM_FACTOR_SRC_ALPHA, LUM_FACTOR_ONE_MINUS_SRC_ALPHA}},
    {.depth_test = LUM_COMPARE_OFF, .blend = {LUM_BLEND_ADD, LUM_FACTOR_ONE, LUM_FACTOR_ONE}},
    {.color_mask = LUM_CHANNEL_RED | LUM_CHANNEL_BLUE},
};

void example_run(example *app) {
    Discs program =
        lum_new_program(Discs, app->context, LUM_WITH(EXAMPLE_SOURCES("disc.vert", "color.frag")));
    lum_attributeless discs =
        lum_new_tess(lum_attributeless, app->context, .mode = LUM_MODE_TRIANGLE_FAN,
                     .vertex_count = 48, .instance_count = 3);
    while (example_frame(app)) {
        for (uint32_t i = 0; i < LUM_COUNT(states); i++) {
            lum_rect cell = example_cell(app, 3, 2, i);
            LUM_PIPELINE(pipeline, app->context, app->screen, .clear_color = EXAMPLE_BACKDROP,
                         .viewport = cell, .keep = i ? LUM_ASPECT_ALL : 0) {
                LUM_SHADE(shading, pipeline, program) {
                    lum_set(shading, aspect, (float)cell.width / (float)cell.height);
                    LUM_RENDER(gate, shading, LUM_WITH(states[i])) {
                        lum_draw(gate, discs);
                    }
                }
            }
        }
    }
}
