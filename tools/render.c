/* `lum render`: draws attributeless vertices with the given stages, into a PNG. */
#include "render.h"

#include "image_file.h"
#include "stages.h"
#include "tools.h"

#include <lum/headless.h>

#include <stdlib.h>
#include <string.h>

static bool stages_from_files(stage_files *stages, int count, char **files) {
    for (int i = 0; i < count; i++) {
        if (!stages_add(stages, files[i], "lum render")) {
            return false;
        }
    }
    return true;
}

/* Prints as lum would, but compiler messages bare, so that editors can follow them. A driver's
 * message fails the command, as the picture cannot be trusted then. */
static void log_message(void *user, const lum_message *message) {
    bool *driver_objected = user;
    if (message->level == LUM_LOG_INFO && !getenv("LUM_VERBOSE")) {
        return;
    }
    if (message->from_driver && message->level != LUM_LOG_INFO) {
        *driver_objected = true;
    }
    fprintf(stderr, "%s%s%s\n", message->code == LUM_ERROR_SHADER ? "" : "lum render: ",
            message->level == LUM_LOG_WARNING ? "warning: " : "", message->text);
}

static bool draw(lum_context context, lum_framebuffer target, lum_program program, lum_tess tess,
                 const render_options *options) {
    const lum_reflection *reflection = lum_program_reflection(program);
    lum_pipeline pipeline = lum_pipeline_begin(context, target, NULL);
    lum_shading shading = lum_shading_begin(pipeline, program);
    bool ready = render_set_values(shading, reflection, options) &&
                 render_set_resources(context, pipeline, shading, reflection, options);
    if (ready) {
        lum_render gate = lum_render_begin(shading, NULL);
        lum_render_draw_view(
            gate, tess, lum_view_instanced(lum_view_sub(options->vertices), options->instances));
        lum_render_end(gate);
    }
    lum_shading_end(shading);
    return lum_pipeline_end(pipeline) == LUM_OK && ready;
}

static bool save(lum_framebuffer target, const render_options *options) {
    size_t size = (size_t)options->width * options->height * 4;
    uint8_t *pixels = malloc(size);
    if (!pixels) {
        return render_fail("out of memory for a picture of %ux%u", options->width, options->height);
    }
    bool saved = lum_framebuffer_read(target, lum_out_bytes(pixels, size)) == LUM_OK &&
                 image_write(options->out, (lum_picture){pixels, options->width, options->height});
    free(pixels);
    return saved;
}

static bool render_in(lum_context context, const lum_sources *sources,
                      const render_interface *fitted, const render_options *options) {
    lum_program_desc desc = {
        .sources = *sources,
        .inputs = &fitted->inputs,
        .outputs = &fitted->outputs,
    };
    lum_program program = lum_program_create(context, &desc);
    if (!program.id) {
        return false;
    }
    lum_tess tess = render_create_tess(context, fitted, options);
    if (!tess.id) {
        return false;
    }
    lum_framebuffer target = render_create_target(context, fitted, options);
    return target.id && draw(context, target, program, tess, options) && save(target, options);
}

static bool render_fitted(const lum_sources *sources, const render_interface *fitted,
                          const render_options *options) {
    lum_context context =
        lum_headless_create(0, 0, &(lum_context_desc){.backend = options->backend});
    if (!context.id) {
        return false;
    }
    bool rendered = render_in(context, sources, fitted, options);
    lum_context_destroy(context);
    return rendered;
}

/* The stages are compiled once to learn their inputs and outputs, and again to fit those. */
static bool render(const lum_sources *sources, const render_options *options) {
    bool driver_objected = false;
    lum_set_logger(log_message, &driver_objected);
    lum_shader *shader = lum_shader_create(&(lum_shader_desc){.sources = *sources});
    render_interface fitted;
    bool rendered = shader && render_interface_fit(&fitted, lum_shader_reflection(shader)) &&
                    render_fitted(sources, &fitted, options);
    lum_shader_destroy(shader);
    lum_set_logger(NULL, NULL);
    return rendered && !driver_objected;
}

static bool can_draw(const lum_sources *sources) {
    if (sources->compute.path) {
        return render_fail("%s: a compute stage draws nothing", sources->compute.path);
    }
    if (!sources->vertex.path || !sources->fragment.path) {
        return render_fail("a %s stage is missing", sources->vertex.path ? "fragment" : "vertex");
    }
    return true;
}

static int run(const render_options *options) {
    if (options->help) {
        fputs(render_usage, stdout);
        return EXIT_SUCCESS;
    }
    stage_files stages = {0};
    if (!stages_from_files(&stages, options->file_count, options->files) ||
        !can_draw(&stages.sources)) {
        return TOOL_EXIT_USAGE;
    }
    return render(&stages.sources, options) ? EXIT_SUCCESS : EXIT_FAILURE;
}

int tool_render(int argc, char **argv) {
    render_options options;
    int status = render_options_parse(&options, argc, argv) ? run(&options) : TOOL_EXIT_USAGE;
    render_options_free(&options);
    return status;
}
