/* A test harness: builds a scene once, moves the live context through every backend that is found,
 * and compares what each draws with what the first drew. */
#include "image_file.h"
#include "runner.h"
#include "still_life.h"

#include <stdlib.h>
#include <string.h>

const example_desc example_about = {
    .text = "Compares one scene between all backends. For each that differs, it writes\n"
            "difference-BACKEND.png into the working folder, and the exit status is 1.",
    .flag = "--flaw",
    .flag_about = "move the sphere after the first picture, to see a mismatch",
    .windowless = true,
};

/* Drivers may round otherwise, and may disagree about the pixels along an edge. */
enum { CHANNEL_TOLERANCE = 3 };
static const double pixel_tolerance = 0.005;

static void draw(const example *app, const still_life *scene) {
    viewpoint view = still_life_view(app->time, app->aspect);
    LUM_PIPELINE(pipeline, app->context, app->screen, .clear_color = EXAMPLE_BACKDROP) {
        still_life_draw(pipeline, scene, &view);
    }
}

static void compare(const char *backend, lum_picture expected, lum_picture got) {
    size_t size = (size_t)got.width * got.height * 4;
    uint8_t *marked = example_allocate(size, 1);
    lum_difference difference = {0};
    if (lum_picture_compare(expected, got, CHANNEL_TOLERANCE, &difference, marked, size) ==
        LUM_OK) {
        printf("%s: %.3f%% of pixels differ\n", backend, difference.fraction * 100);
    }
    if (difference.fraction > pixel_tolerance) {
        char path[128];
        snprintf(path, sizeof path, "difference-%s.png", backend);
        bool saved = image_write(path, (lum_picture){marked, got.width, got.height});
        example_fail("%s draws another picture%s%s", backend, saved ? "; see " : "",
                     saved ? path : "");
    }
    free(marked);
}

/* A backend that refuses the context fails the run, and the others are still tried. */
static void try_others(const example *app, const still_life *scene, lum_picture expected) {
    char first[128];
    snprintf(first, sizeof first, "%s", lum_context_info(app->context)->backend);
    printf("%s: the reference\n", first);
    lum_backend_list *list = example_backends();
    for (uint32_t i = 0; list && i < lum_backend_list_count(list); i++) {
        const lum_manifest *backend = lum_backend_list_get(list, i);
        if (backend->problem || strcmp(backend->name, first) == 0 ||
            lum_context_switch(app->context, backend->name) != LUM_OK) {
            continue;
        }
        draw(app, scene);
        lum_picture got = example_capture(app);
        compare(backend->name, expected, got);
        free((void *)got.pixels);
    }
    lum_backend_list_destroy(list);
}

void example_run(example *app) {
    still_life scene = still_life_create(app->context);
    while (example_frame(app)) {
        draw(app, &scene);
        lum_picture expected = example_capture(app);
        if (app->flag) {
            glm_translate_x(scene.props[PROP_SPHERE].model, 1);
        }
        try_others(app, &scene, expected);
        free((void *)expected.pixels);
    }
}
