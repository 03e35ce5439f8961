/* Views draw a part of a tess, with no copy. */
#include "flat.h"
#include "runner.h"

#include <math.h>

const example_desc example_about = {"A wheel: whole, its first five sectors, and a moving slice."};

LUM_TESS(Wheel, FlatVertex, none, none, interleaved);

enum { SECTORS = 12 };

static Wheel create_wheel(lum_context context) {
    FlatVertex vertices[SECTORS * 3];
    for (int i = 0; i < SECTORS * 3; i++) {
        int sector = i / 3;
        float radius = i % 3 ? 0.85F : 0.05F;
        float angle =
            ((float)sector + (i % 3 ? (float)(i % 3 - 1) * 0.9F : 0.45F)) * 6.2832F / SECTORS;
        uint8_t warmth = (uint8_t)(sector * 20);
        vertices[i] = (FlatVertex){{radius * cosf(angle), radius * sinf(angle)},
                                   {(uint8_t)(255 - warmth), 140, (uint8_t)(35 + warmth), 255}};
    }
    return lum_new_tess(Wheel, context, LUM_VERTICES(vertices), .mode = LUM_MODE_TRIANGLE);
}

void example_run(example *app) {
    Flat program = flat_program(app->context);
    Wheel wheel = create_wheel(app->context);
    while (example_frame(app)) {
        uint32_t first = (6 + (uint32_t)(app->time * 3)) % (SECTORS - 2);
        const lum_view views[] = {lum_view_whole(), lum_view_sub(5 * 3),
                                  lum_view_slice(first * 3, 3 * 3)};
        for (uint32_t i = 0; i < LUM_COUNT(views); i++) {
            lum_rect square = example_cell(app, LUM_COUNT(views), 1, i);
            square.y = ((int32_t)square.height - (int32_t)square.width) / 2;
            square.height = square.width;
            LUM_PIPELINE(pipeline, app->context, app->screen, .clear_color = EXAMPLE_BACKDROP,
                         .viewport = square, .keep = i ? LUM_ASPECT_ALL : 0) {
                LUM_SHADE(shading, pipeline, program) {
                    LUM_RENDER(gate, shading) {
                        lum_draw_view(gate, wheel, views[i]);
                    }
                }
            }
        }
    }
}
