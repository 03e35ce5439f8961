/* One pass writes three colour slots, which the shader's outputs find by name. */
#include "runner.h"
#include "still_life.h"

const example_desc example_about = {"Colour, normal, position and depth from a single pass."};

LUM_COLOR_SEMANTICS(Surface, (albedo, vec4), (direction, vec3), (place, vec3));
LUM_FRAMEBUFFER(Surfaces, 2d, Surface, depth32f, (albedo, rgba8), (direction, rgba16f),
                (place, rgba16f));
LUM_PROGRAM(Split, Solid, Surface, Placed);
LUM_UNIFORMS(ShowUniforms, (slot, sampler2D), (range, vec2), (grey, bool));
LUM_PROGRAM(Show, none, default, ShowUniforms);

static void fill(const example *app, Surfaces target, Split split, const still_life *scene) {
    viewpoint view = still_life_view(app->time, app->aspect);
    LUM_PIPELINE(pipeline, app->context, target) {
        LUM_SHADE(shading, pipeline, split) {
            lum_set(shading, camera, view.camera);
            LUM_RENDER(gate, shading, .cull = LUM_CULL_BACK) {
                for (int i = 0; i < PROP_COUNT; i++) {
                    lum_set(gate, model, scene->props[i].model);
                    lum_set(gate, color, scene->props[i].color);
                    lum_draw(gate, scene->props[i].mesh);
                }
            }
        }
    }
}

static void show_slots(const example *app, Surfaces from, Show show, lum_attributeless cover) {
    static const lum_vec2 ranges[] = {{0, 1}, {-1, 1}, {-3, 3}, {0.96F, 0.89F}};
    for (uint32_t i = 0; i < LUM_COUNT(ranges); i++) {
        LUM_PIPELINE(pipeline, app->context, app->screen, .viewport = example_cell(app, 2, 2, i),
                     .keep = i ? LUM_ASPECT_ALL : 0) {
            const lum_sampler2D slots[] = {
                lum_bind(pipeline, from.slots.albedo), lum_bind(pipeline, from.slots.direction),
                lum_bind(pipeline, from.slots.place), lum_bind(pipeline, from.depth)};
            LUM_SHADE(shading, pipeline, show) {
                lum_set(shading, slot, slots[i]);
                lum_set(shading, range, ranges[i]);
                lum_set(shading, grey, i == 3);
                LUM_RENDER(gate, shading) {
                    lum_draw(gate, cover);
                }
            }
        }
    }
}

void example_run(example *app) {
    still_life scene = still_life_create(app->context);
    Split split =
        lum_new_program(Split, app->context, LUM_WITH(EXAMPLE_SOURCES("model.vert", "split.frag")));
    Show show =
        lum_new_program(Show, app->context, LUM_WITH(EXAMPLE_SOURCES("screen.vert", "show.frag")));
    lum_attributeless cover = shape_cover(app->context);
    Surfaces surfaces = lum_new_framebuffer(Surfaces, app->context, LUM_SIZE_2D(480, 270));
    while (example_frame(app)) {
        fill(app, surfaces, split, &scene);
        show_slots(app, surfaces, show, cover);
    }
}
