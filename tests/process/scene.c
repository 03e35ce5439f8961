#include "scene.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char cover_source[] =
    "void main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1); }";
const char fill_source[] = "uniform vec4 value; out vec4 color; void main() { color = value; }";

scene scene_in(lum_context context, const char *fragment) {
    scene own = {.context = context};
    if (context.id) {
        own.target = lum_framebuffer_create(
            context, &(lum_framebuffer_desc){.size = {1, 1}, .color = {{LUM_FORMAT_RGBA32F}}});
        own.cover = lum_tess_create(context,
                                    &(lum_tess_desc){.mode = LUM_MODE_TRIANGLE, .vertex_count = 3});
    }
    if (own.target.id && own.cover.id) {
        lum_sources sources = {.vertex = {cover_source}, .fragment = {fragment}};
        own.program = lum_program_create(context, &(lum_program_desc){.sources = sources});
    }
    return own;
}

scene scene_open(const char *fragment) {
    return scene_in(lum_headless_create(1, 1, NULL), fragment);
}

lum_result scene_draw(const scene *own, const float value[4]) {
    lum_pipeline pipeline = lum_pipeline_begin(own->context, own->target, NULL);
    lum_shading shading = lum_shading_begin(pipeline, own->program);
    lum_shading_set_named(shading, "value", LUM_TYPE_VEC4, value, 4 * sizeof *value);
    lum_render render = lum_render_begin(shading, NULL);
    lum_render_draw(render, own->cover);
    lum_render_end(render);
    lum_shading_end(shading);
    return lum_pipeline_end(pipeline);
}

lum_result scene_read(const scene *own, const float value[4], float pixel[4]) {
    lum_result result = scene_draw(own, value);
    return result == LUM_OK ? lum_framebuffer_read(own->target, LUM_OUT_ITEMS(pixel, 4)) : result;
}

bool scene_works(const scene *own) {
    static _Thread_local int draws;
    const float value[4] = {(float)(++draws % 1000), 2, 3, 4};
    float pixel[4] = {0};
    return own->program.id && scene_read(own, value, pixel) == LUM_OK && pixel[0] == value[0] &&
           pixel[3] == value[3];
}

lum_result compile_afresh(const char *fragment) {
    lum_shader *shader =
        lum_shader_create(&(lum_shader_desc){.sources.fragment = {fragment}, .cache = LUM_OFF});
    lum_result result = shader ? LUM_OK : lum_last_error();
    lum_shader_destroy(shader);
    return result;
}

bool was_refused(const char *words) {
    /* When several backends are tried, the error that sums them up is LUM_ERROR_BACKEND. */
    return (lum_last_error() == LUM_ERROR_STATE || lum_last_error() == LUM_ERROR_BACKEND) &&
           strstr(lum_last_error_message(), words);
}

void log_driver_messages(void *user, const lum_message *message) {
    (void)user;
    if (message->from_driver && message->level != LUM_LOG_INFO) {
        (void)fprintf(stderr, "the driver says: %s\n", message->text);
        abort();
    }
}
