/* A Dear ImGui panel over a scene. gui.cpp is all that it takes to draw ImGui with lum. */
#include "overlay.h"
#include "still_life.h"

const example_desc example_about = {"A Dear ImGui panel that changes the scene under it."};

void example_run(example *app) {
    still_life scene = still_life_create(app->context);
    panel_values values = {.speed = 1, .ring_color = scene.props[PROP_TORUS].color};
    gui *overlay = gui_create(app->context);
    float time = 0;
    while (example_frame(app)) {
        gui_begin(app);
        panel_show(&values);
        time += app->step * values.speed;
        viewpoint view = still_life_view(time, app->aspect);
        LUM_PIPELINE(pipeline, app->context, app->screen, .clear_color = EXAMPLE_BACKDROP) {
            still_life_draw(pipeline, &scene, &view);
        }
        gui_draw(overlay, app);
    }
    gui_destroy(overlay);
}
