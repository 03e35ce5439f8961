/* Reloading a program when its file is saved. The handle stays, and so does the old program while
 * the new source has an error. */
#include "image_file.h"
#include "runner.h"
#include "shapes.h"

const example_desc example_about = {
    .text = "Draws a fragment shader, and reloads it whenever its file changes.",
    .file_about = "the shader; by default examples/reload/edit-me.frag",
};

/* An edit may drop either. */
LUM_UNIFORMS(ToyUniforms, (time, float, LUM_OPTIONAL), (aspect, float, LUM_OPTIONAL));
LUM_PROGRAM(Toy, none, default, ToyUniforms);

/* A hash of the contents, which unlike a file's time tells two quick saves apart. It is 0 while the
 * file is missing or empty, as it is for a moment when an editor saves. */
static uint64_t fingerprint(const char *path) {
    FILE *file = file_open(path, false);
    uint64_t hash = 0;
    if (file) {
        for (int byte = fgetc(file); byte != EOF; byte = fgetc(file)) {
            hash = hash * 1000003 + (uint64_t)byte + 1;
        }
        fclose(file);
    }
    return hash;
}

static void reload(Toy program, const char *path) {
    if (lum_reload(program, .vertex = example_file("screen.vert"), .fragment.path = path) ==
        LUM_OK) {
        fprintf(stderr, "reloaded %s\n", path);
    } else {
        example_forgive();
    }
}

void example_run(example *app) {
    const char *path = app->file ? app->file : DEFAULT_FILE;
    uint64_t loaded = fingerprint(path);
    lum_source fragment = {.path = path};
    if (!app->file && !loaded) {
        fprintf(stderr, "%s is gone, so this is a built-in copy; name a file to edit\n", path);
        fragment = example_file("edit-me.frag");
    } else if (!app->headless) {
        fprintf(stderr, "watching %s\n", path);
    }
    Toy program = lum_new_program(Toy, app->context, .vertex = example_file("screen.vert"),
                                  .fragment = fragment);
    lum_attributeless cover = shape_cover(app->context);
    while (example_frame(app)) {
        uint64_t saved = fingerprint(path);
        if (saved && saved != loaded) {
            loaded = saved;
            reload(program, path);
        }
        LUM_PIPELINE(pipeline, app->context, app->screen) {
            LUM_SHADE(shading, pipeline, program) {
                lum_set(shading, time, app->time);
                lum_set(shading, aspect, app->aspect);
                LUM_RENDER(gate, shading) {
                    lum_draw(gate, cover);
                }
            }
        }
    }
}
