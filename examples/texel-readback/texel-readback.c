/* Picking: each prop is drawn as its number into an integer slot, and one texel is read back. */
#include "runner.h"
#include "still_life.h"

const example_desc example_about = {"Lights up what is under the pointer, or else at the centre."};

LUM_FRAMEBUFFER(Numbers, 2d, default, depth32f, (color, r32ui));
LUM_UNIFORMS(NumberUniforms, (camera, mat4), (model, mat4), (number, uint));
LUM_PROGRAM(NumberProgram, Solid, default, NumberUniforms);

enum { SIDE = 256 };

/* Props count from 1, which leaves 0 for the backdrop. */
static void draw_numbers(lum_context context, Numbers target, NumberProgram program,
                         const still_life *scene, const viewpoint *view) {
    LUM_PIPELINE(pipeline, context, target) {
        LUM_SHADE(shading, pipeline, program) {
            lum_set(shading, camera, view->camera);
            LUM_RENDER(gate, shading, .cull = LUM_CULL_BACK) {
                for (int i = 0; i < PROP_COUNT; i++) {
                    lum_set(gate, model, scene->props[i].model);
                    lum_set(gate, number, i + 1);
                    lum_draw(gate, scene->props[i].mesh);
                }
            }
        }
    }
}

/* This waits for the device. lum_start_download() would not, and would answer a frame later. */
static uint32_t number_under_pointer(const example *app, Numbers numbers) {
    float x = app->pointer_x / (float)app->width;
    float y = app->pointer_y / (float)app->height;
    bool inside = x >= 0 && x < 1 && y >= 0 && y < 1;
    lum_offset_2d at = inside ? LUM_OFFSET_2D((uint32_t)(x * SIDE), (uint32_t)(y * SIDE))
                              : LUM_OFFSET_2D(SIDE / 2, SIDE / 2);
    uint32_t number = 0;
    lum_download(numbers.slots.color, LUM_REGION(at, LUM_SIZE_2D(1, 1)), &number, 1);
    return number;
}

void example_run(example *app) {
    const still_life scene = still_life_create(app->context);
    NumberProgram program = lum_new_program(NumberProgram, app->context,
                                            LUM_WITH(EXAMPLE_SOURCES("model.vert", "number.frag")));
    Numbers numbers = lum_new_framebuffer(Numbers, app->context, LUM_SIZE_2D(SIDE, SIDE));
    while (example_frame(app)) {
        viewpoint view = still_life_view(app->time, app->aspect);
        draw_numbers(app->context, numbers, program, &scene, &view);
        uint32_t picked = number_under_pointer(app, numbers);
        still_life shown = scene;
        for (uint32_t i = 0; i < PROP_COUNT; i++) {
            if (i + 1 != picked) {
                glm_vec3_fill(shown.props[i].color, i == PROP_TABLE ? 0.3F : 0.45F);
            }
        }
        LUM_PIPELINE(pipeline, app->context, app->screen, .clear_color = EXAMPLE_BACKDROP) {
            still_life_draw(pipeline, &shown, &view);
        }
    }
}
