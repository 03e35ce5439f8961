/* Four ways to store the same two triangles. One program draws them all, as they have the same
 * semantics. */
#include "flat.h"
#include "runner.h"

const example_desc example_about = {
    "One kite: direct and indexed from left to right, interleaved above and deinterleaved below."};

LUM_TESS(Direct, FlatVertex, none, none, interleaved);
LUM_TESS(Indexed, FlatVertex, u8, none, interleaved);
LUM_TESS(DirectSplit, FlatVertex, none, none, deinterleaved);
LUM_TESS(IndexedSplit, FlatVertex, u8, none, deinterleaved);

/* A strip takes the four corners as they come; separate triangles name them by index. */
static const uint8_t indices[] = {0, 1, 2, 2, 1, 3};

static const FlatVertex vertices[] = {{{-0.1F, -0.8F}, {255, 100, 80, 255}},
                                      {{0.5F, 0.2F}, {255, 210, 80, 255}},
                                      {{-0.5F, 0.4F}, {200, 90, 220, 255}},
                                      {{0.1F, 0.8F}, {80, 170, 255, 255}}};

static const lum_vec2 positions[] = {{-0.1F, -0.8F}, {0.5F, 0.2F}, {-0.5F, 0.4F}, {0.1F, 0.8F}};
static const lum_unorm8x4 colors[] = {
    {255, 100, 80, 255}, {255, 210, 80, 255}, {200, 90, 220, 255}, {80, 170, 255, 255}};

void example_run(example *app) {
    lum_context context = app->context;
    Flat program = flat_program(context);
    Direct direct =
        lum_new_tess(Direct, context, LUM_VERTICES(vertices), .mode = LUM_MODE_TRIANGLE_STRIP);
    Indexed indexed = lum_new_tess(Indexed, context, LUM_VERTICES(vertices), LUM_INDICES(indices),
                                   .mode = LUM_MODE_TRIANGLE);
    DirectSplit direct_split =
        lum_new_tess(DirectSplit, context, LUM_ATTRIBUTE(position, positions),
                     LUM_ATTRIBUTE(color, colors), .mode = LUM_MODE_TRIANGLE_STRIP);
    IndexedSplit indexed_split =
        lum_new_tess(IndexedSplit, context, LUM_ATTRIBUTE(position, positions),
                     LUM_ATTRIBUTE(color, colors), LUM_INDICES(indices), .mode = LUM_MODE_TRIANGLE);
    while (example_frame(app)) {
        for (uint32_t i = 0; i < 4; i++) {
            LUM_PIPELINE(pipeline, context, app->screen, .clear_color = EXAMPLE_BACKDROP,
                         .viewport = example_cell(app, 2, 2, i), .keep = i ? LUM_ASPECT_ALL : 0) {
                LUM_SHADE(shading, pipeline, program) {
                    LUM_RENDER(gate, shading) {
                        if (i == 0) {
                            lum_draw(gate, direct);
                        } else if (i == 1) {
                            lum_draw(gate, indexed);
                        } else if (i == 2) {
                            lum_draw(gate, direct_split);
                        } else {
                            lum_draw(gate, indexed_split);
                        }
                    }
                }
            }
        }
    }
}
