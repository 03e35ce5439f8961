/* What the examples share: main(), arguments, the window, the clock, keys and the screenshot. An
 * example defines two things:
 *
 *     const example_desc example_about = {"What it shows."};
 *
 *     void example_run(example *app) {
 *         ... create objects ...
 *         while (example_frame(app)) {
 *             ... draw to app->screen ...
 *         }
 *     }
 *
 * The runner hears of every error through lum's logger, ends the loop and fails the program, so
 * the examples check no results. Their objects go with the context. */
#ifndef LUM_EXAMPLES_RUNNER_H
#define LUM_EXAMPLES_RUNNER_H

#include <lum/lum.h>
#include <lum/typed.h>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

/* For `.clear_color`. */
#define EXAMPLE_BACKDROP                                                                           \
    { 0.08F, 0.09F, 0.13F, 1 }

LUM_BEGIN_DECLS

typedef struct example_desc {
    const char *text;       /* for --help */
    const char *file_about; /* if it takes a FILE argument: what that is */
    const char *flag;       /* a switch of its own, such as "--single" */
    const char *flag_about;
    lum_features needs; /* beyond what every backend has */
    bool windowless;    /* always as with --headless */
} example_desc;

typedef struct example {
    lum_context context;
    bool headless;
    const char *file; /* or null */
    bool flag;
    /* Of the present frame; before the first, of the window as it opened. */
    lum_screen_buffer screen;
    uint32_t width, height; /* in pixels */
    float aspect;
    uint32_t frame;
    float time; /* in seconds */
    float step; /* since the frame before */
    /* The pointer, in pixels from the bottom left; outside the screen when headless. */
    float pointer_x, pointer_y;
    bool pointer_down;
} example;

extern const example_desc example_about;
void example_run(example *app);

/* Presents the frame before, and tells whether to draw another. */
bool example_frame(example *app);

/* Whether a GLFW_KEY_ went down since the frame before. */
bool example_pressed(int key);

/* Prints a line and fails the program, as an error of lum's does. */
void example_fail(const char *format, ...) LUM_PRINTF(1, 2);

/* Forgets the errors so far, which the example has dealt with. A driver's message still counts. */
void example_forgive(void);

/* The backends that the context can switch to. Null on failure; else destroy it. */
lum_backend_list *example_backends(void);

/* Zeroed memory, to free(). Exits if there is none. */
void *example_allocate(size_t count, size_t size);

/* What is on the screen, made opaque. free() the pixels. */
lum_picture example_capture(const example *app);

/* One cell of a grid over the screen, counted from the top left. */
lum_rect example_cell(const example *app, uint32_t columns, uint32_t rows, uint32_t index);

/* A file that the build has put into the program; see examples/meson.build. Exits if it has not. */
lum_source example_file(const char *name);

/* Such files as the stages of a program, told apart by their endings. They may #include others. */
lum_sources example_sources_of(const char *const *names, size_t count);
#define EXAMPLE_SOURCES(...)                                                                       \
    example_sources_of((const char *[]){__VA_ARGS__},                                              \
                       sizeof((const char *[]){__VA_ARGS__}) / sizeof(const char *))

LUM_END_DECLS

#endif
