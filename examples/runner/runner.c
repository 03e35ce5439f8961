#include "runner.h"

#include "arguments.h"
#include "embedded.h"
#include "failure.h"
#include "image_file.h"
#include "options.h"

#include <lum/glfw.h>
#include <lum/headless.h>

#include <stdlib.h>
#include <string.h>

static const float fixed_step = 1.0F / 60;
static const double title_interval = 0.5;
static const double hold_interval = 0.1;

static struct {
    options options;
    bool pressed[GLFW_KEY_LAST + 1];
    bool drawing; /* a frame has begun */
    bool titled;  /* since the start or the last switch */
    double start_time;
    double title_time;
    uint32_t frames_since_title;
} runner;

static void on_key(GLFWwindow *window, int key, int scancode, int action, int modifiers) {
    (void)window;
    (void)scancode;
    (void)modifiers;
    if (action == GLFW_PRESS && key >= 0 && key <= GLFW_KEY_LAST) {
        runner.pressed[key] = true;
    }
}

bool example_pressed(int key) {
    return runner.pressed[key];
}

static void measure_screen(example *app) {
    app->screen = lum_screen(app->context);
    lum_size_2d size = lum_size_of(app->screen);
    app->width = size.width;
    app->height = size.height;
    app->aspect = (float)size.width / (float)size.height;
}

static lum_context create_context(const options *given) {
    lum_context_desc desc = {.backend = given->backend, .config = given->config};
    if (given->headless) {
        return lum_headless_create(given->width, given->height, &desc);
    }
    lum_glfw_desc window = {embedded_program, given->width, given->height};
    return lum_glfw_create(&window, &desc);
}

lum_backend_list *example_backends(void) {
    return lum_backend_list_create(&(lum_context_desc){.config = runner.options.config});
}

/* Moves to the first backend after the present one that takes the context. */
static void cycle_backend(lum_context context) {
    lum_backend_list *list = example_backends();
    uint32_t count = list ? lum_backend_list_count(list) : 0;
    uint32_t present = 0;
    for (; present < count; present++) {
        const lum_manifest *manifest = lum_backend_list_get(list, present);
        if (!manifest->problem && !strcmp(manifest->name, lum_context_info(context)->backend)) {
            break;
        }
    }
    for (uint32_t ahead = 1; ahead < count; ahead++) {
        const lum_manifest *next = lum_backend_list_get(list, (present + ahead) % count);
        if (!next->problem && lum_context_switch(context, next->name) == LUM_OK) {
            break;
        }
    }
    lum_backend_list_destroy(list);
    example_forgive(); /* after a refusal, which has been printed, the old backend goes on */
}

static void restart_title_clock(void) {
    runner.title_time = glfwGetTime();
    runner.frames_since_title = 0;
}

/* Soon after a start or a switch, and then twice a second. */
static void update_title(const example *app) {
    const char *backend = lum_context_info(app->context)->backend;
    double elapsed = glfwGetTime() - runner.title_time;
    runner.frames_since_title++;
    if (elapsed < title_interval && runner.titled) {
        return;
    }
    char title[256];
    snprintf(title, sizeof title, "lum %s - %s - %.1f ms - B: next backend", embedded_program,
             backend, elapsed * 1000 / runner.frames_since_title);
    lum_glfw_set_title(lum_context_window(app->context), title);
    runner.titled = true;
    restart_title_clock();
}

static void read_pointer(example *app) {
    GLFWwindow *window = lum_glfw_window(app->context);
    double x = 0;
    double y = 0;
    int width = 0;
    int height = 0;
    glfwGetCursorPos(window, &x, &y);
    glfwGetWindowSize(window, &width, &height);
    if (width > 0 && height > 0) {
        app->pointer_x = (float)(x / width * app->width);
        app->pointer_y = (float)((1 - y / height) * app->height);
    }
    app->pointer_down = glfwGetMouseButton(window, GLFW_MOUSE_BUTTON_LEFT) == GLFW_PRESS;
}

/* A frame that is held needs drawing only now and then. The wait is no part of the frame time. */
static void idle(void) {
    double before = glfwGetTime();
    glfwWaitEventsTimeout(hold_interval);
    runner.title_time += glfwGetTime() - before;
}

/* False once the user has had enough. */
static bool handle_events(example *app, bool holding) {
    if (runner.drawing) {
        update_title(app);
    } else {
        runner.start_time = glfwGetTime();
        restart_title_clock();
    }
    memset(runner.pressed, 0, sizeof runner.pressed);
    if (holding) {
        idle();
    }
    if (!lum_glfw_poll(app->context) || example_pressed(GLFW_KEY_ESCAPE)) {
        return false;
    }
    if (example_pressed(GLFW_KEY_B)) {
        cycle_backend(app->context);
        runner.titled = false;
        restart_title_clock();
    }
    return true;
}

bool example_frame(example *app) {
    const options *given = &runner.options;
    if (runner.drawing && !failure_seen()) {
        lum_present(app->context);
    }
    bool was_last = runner.drawing && given->frames && app->frame == given->frames - 1;
    if (failure_seen() || (was_last && !given->hold) ||
        (!app->headless && !handle_events(app, was_last))) {
        return false;
    }
    app->frame += runner.drawing && !was_last;
    runner.drawing = true;
    float time =
        given->frames ? (float)app->frame * fixed_step : (float)(glfwGetTime() - runner.start_time);
    app->step = time - app->time;
    app->time = time;
    measure_screen(app);
    if (!app->headless) {
        read_pointer(app);
    }
    return true;
}

lum_picture example_capture(const example *app) {
    size_t size = (size_t)app->width * app->height * 4;
    uint8_t *pixels = example_allocate(size, 1);
    lum_download(lum_screen_color(app->screen), LUM_WHOLE, pixels, size);
    for (size_t alpha = 3; alpha < size; alpha += 4) {
        pixels[alpha] = UINT8_MAX;
    }
    return (lum_picture){pixels, app->width, app->height};
}

lum_rect example_cell(const example *app, uint32_t columns, uint32_t rows, uint32_t index) {
    uint32_t width = app->width >= columns ? app->width / columns : 1;
    uint32_t height = app->height >= rows ? app->height / rows : 1;
    uint32_t x = index % columns * width;
    uint32_t y = (rows - 1 - index / columns) * height;
    return (lum_rect){(int32_t)x, (int32_t)y, width, height};
}

static void save_screenshot(const example *app, const char *path) {
    lum_picture picture = example_capture(app);
    if (!failure_seen() && !image_write(path, picture)) {
        example_fail("no screenshot was saved");
    }
    free((void *)picture.pixels);
}

static void run_in_context(example *app) {
    const lum_device_info *info = lum_context_info(app->context);
    if (!lum_context_has(app->context, example_about.needs)) {
        example_fail("this example needs %s, which the backend %s does not have; try --backend",
                     lum_feature_name(example_about.needs & ~info->features), info->backend);
        return;
    }
    if (!app->headless) {
        glfwSetKeyCallback(lum_glfw_window(app->context), on_key);
    }
    measure_screen(app);
    example_run(app);
    if (runner.options.screenshot && !failure_seen()) {
        save_screenshot(app, runner.options.screenshot);
    }
}

static int run(int argc, char **argv) {
    runner.options = options_parse(argc, argv, &example_about);
    lum_set_logger(failure_log, NULL);
    example app = {
        .context = create_context(&runner.options),
        .headless = runner.options.headless,
        .file = runner.options.file,
        .flag = runner.options.flag,
        .pointer_x = -1,
        .pointer_y = -1,
    };
    if (!app.context.id) {
        return EXIT_FAILURE;
    }
    run_in_context(&app);
    lum_context_destroy(app.context);
    return failure_seen() ? EXIT_FAILURE : EXIT_SUCCESS;
}

int main(int argc, char **argv) {
    return run_with_utf8_arguments(argc, argv, run);
}
