/* The stencil test: the table marks its pixels, and the reflections are drawn only on those. */
#include "runner.h"
#include "still_life.h"

const example_desc example_about = {"A polished table, whose reflections end at its edge."};

static const lum_render_state plain = {.cull = LUM_CULL_BACK};

/* It writes no depth, or it would hide the reflections that lie under it. */
static const lum_render_state marking = {
    .cull = LUM_CULL_BACK,
    .depth_write = LUM_OFF,
    .stencil = {.test = LUM_COMPARE_ALWAYS, .reference = 1, .pass = LUM_STENCIL_REPLACE},
};

/* A mirror turns the winding round. */
static const lum_render_state reflecting = {
    .cull = LUM_CULL_BACK,
    .front = LUM_WINDING_CW,
    .stencil = {.test = LUM_COMPARE_EQUAL, .reference = 1},
};

static void draw_props(LUM_SHADING_GATE(Lit) shading, const lum_render_state *state,
                       const prop *props, int count, float brightness) {
    LUM_RENDER(gate, shading, LUM_WITH(*state)) {
        for (int i = 0; i < count; i++) {
            const float *color = props[i].color;
            lum_set(gate, model, props[i].model);
            lum_set(gate, color,
                    LUM_VEC3(color[0] * brightness, color[1] * brightness, color[2] * brightness));
            lum_draw(gate, props[i].mesh);
        }
    }
}

void example_run(example *app) {
    still_life scene = still_life_create(app->context);
    prop *table = &scene.props[PROP_TABLE];
    float table_top = table->model[3][1] + table->model[1][1];
    while (example_frame(app)) {
        viewpoint view = still_life_view(app->time, app->aspect);
        mat4 mirrored;
        glm_translate_to(view.camera, (vec3){0, 2 * table_top, 0}, mirrored);
        glm_scale(mirrored, (vec3){1, -1, 1});
        LUM_PIPELINE(pipeline, app->context, app->screen, .clear_color = EXAMPLE_BACKDROP) {
            LUM_SHADE(shading, pipeline, scene.lit) {
                lum_set(shading, camera, view.camera);
                draw_props(shading, &plain, table + 1, PROP_COUNT - 1, 1);
                draw_props(shading, &marking, table, 1, 0.3F);
                lum_set(shading, camera, mirrored);
                draw_props(shading, &reflecting, table + 1, PROP_COUNT - 1, 0.6F);
            }
        }
    }
}
