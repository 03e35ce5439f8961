/* Reading and changing a tess's vertices in place, by mapping them. */
#include "flat.h"
#include "runner.h"

#include <math.h>

const example_desc example_about = {"A triangle whose nearest corner follows a click or a drag."};

LUM_TESS(Triangle, FlatVertex, none, none, interleaved);

static void move_nearest_corner(Triangle triangle, float x, float y) {
    LUM_MAP(corners, lum_vertices_of(triangle), LUM_ACCESS_READ_WRITE) {
        float *nearest = corners.items[0].position;
        for (uint32_t i = 1; i < corners.count; i++) {
            float *other = corners.items[i].position;
            if (hypotf(other[0] - x, other[1] - y) < hypotf(nearest[0] - x, nearest[1] - y)) {
                nearest = other;
            }
        }
        nearest[0] = x;
        nearest[1] = y;
    }
}

void example_run(example *app) {
    static const FlatVertex corners[] = {{{-0.6F, -0.6F}, {255, 100, 80, 255}},
                                         {{0.6F, -0.4F}, {255, 210, 80, 255}},
                                         {{-0.1F, 0.7F}, {80, 150, 255, 255}}};
    Flat program = flat_program(app->context);
    Triangle triangle = lum_new_tess(Triangle, app->context, LUM_VERTICES(corners),
                                     .mode = LUM_MODE_TRIANGLE, .mappable = true);
    while (example_frame(app)) {
        if (app->pointer_down) {
            move_nearest_corner(triangle, app->pointer_x / (float)app->width * 2 - 1,
                                app->pointer_y / (float)app->height * 2 - 1);
        }
        LUM_PIPELINE(pipeline, app->context, app->screen, .clear_color = EXAMPLE_BACKDROP) {
            LUM_SHADE(shading, pipeline, program) {
                LUM_RENDER(gate, shading) {
                    lum_draw(gate, triangle);
                }
            }
        }
    }
}
