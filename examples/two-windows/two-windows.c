/* Two windows on one context, which share its meshes and its program. */
#include "runner.h"
#include "still_life.h"

#include <lum/glfw.h>

const example_desc example_about = {
    "One scene from the side and, in a second window, from above. Headless, only the first."};

static void draw(lum_context context, lum_screen_buffer screen, const still_life *scene,
                 const viewpoint *view) {
    LUM_PIPELINE(pipeline, context, screen, .clear_color = EXAMPLE_BACKDROP) {
        still_life_draw(pipeline, scene, view);
    }
}

void example_run(example *app) {
    static const lum_glfw_desc plan = {"lum two-windows from above", 400, 400};
    still_life scene = still_life_create(app->context);
    lum_window second = {0};
    if (!app->headless) {
        second = lum_glfw_create_window(app->context, &plan, 1);
    }
    while (example_frame(app)) {
        viewpoint side = still_life_view(app->time, app->aspect);
        draw(app->context, app->screen, &scene, &side);

        if (second.id && glfwWindowShouldClose(lum_glfw_window_of(second))) {
            lum_window_destroy(second);
            second = (lum_window){0};
        }
        if (second.id) {
            lum_screen_buffer screen = lum_screen_of(second);
            lum_size_2d size = lum_size_of(screen);
            viewpoint above =
                viewpoint_orbit(app->time * 0.2F, 1, 9, (float)size.width / (float)size.height);
            draw(app->context, screen, &scene, &above);
            lum_window_present(second);
        }
    }
}
