/* Drawing a multisampled framebuffer's slots back into its samples. It is rare, so it goes through
 * host memory and lum's own gates, and needs nothing of a backend. */
#include "execute.h"
#include "pipeline.h"
#include "texel.h"

#include <stdio.h>
#include <string.h>

static const char vertex_source[] = "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, "
                                    "gl_VertexID == 2 ? 3 : -1, 0, 1); }";

typedef struct restoration {
    lum_framebuffer_object *framebuffer;
    lum_aspects aspects;
    lum_texture copies[LUM_ATTACHMENT_COUNT];
    char names[LUM_ATTACHMENT_COUNT][2][16]; /* of each output and each sampler */
    lum_color_slot slots[LUM_MAX_COLOR_SLOTS];
    lum_uniform_desc uniforms[LUM_ATTACHMENT_COUNT + 1]; /* the stencil bit, then the samplers */
    uint32_t uniform_count;
    char declarations[1024], statements[1024];
    lum_program program;
    lum_tess triangle;
} restoration;

/* sRGB is copied as stored, and depth and stencil as the bits of DEPTH32F_STENCIL8. */
static lum_result copy_slot(restoration *work, uint32_t index) {
    lum_texture_object *texture = work->framebuffer->attachments[index].texture;
    lum_box box = lum_texture_level(texture, 0);
    bool depth = index == LUM_DEPTH_ATTACHMENT;
    lum_format format = depth                                  ? LUM_FORMAT_RG32UI
                        : texture->format == LUM_FORMAT_SRGBA8 ? LUM_FORMAT_RGBA8
                        : texture->format == LUM_FORMAT_SRGB8  ? LUM_FORMAT_RGB8
                                                               : texture->format;
    size_t size = lum_box_bytes(format, &box);
    uint8_t *texels = lum_realloc(NULL, depth ? 2 * size : size);
    lum_result result = texels ? lum_texture_download(texture, &box, depth ? texels + size : texels)
                               : LUM_ERROR_OUT_OF_MEMORY;
    if (result == LUM_OK) {
        if (depth) {
            lum_texels_convert(texels, LUM_FORMAT_DEPTH32F_STENCIL8, texels + size, texture->format,
                               (size_t)box.width * box.height);
        }
        lum_texture_desc desc = {
            .format = format, .size = {box.width, box.height}, .data = lum_bytes(texels, size)};
        work->copies[index] =
            lum_texture_create((lum_context){texture->base.context->base.handle}, &desc);
        result = work->copies[index].id ? LUM_OK : lum_last_error();
    }
    lum_free(texels);
    return result;
}

static void LUM_PRINTF(2, 3) append(char text[1024], const char *format, ...) {
    size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text + used, 1024 - used, format, arguments);
    va_end(arguments);
}

static void describe_slot(restoration *work, uint32_t index) {
    const lum_texture_object *texture = work->framebuffer->attachments[index].texture;
    char *output = work->names[index][0];
    char *sampler = work->names[index][1];
    lum_type type = index == LUM_DEPTH_ATTACHMENT ? LUM_TYPE_USAMPLER_2D : texture->sampler_type;
    (void)snprintf(output, sizeof work->names[0][0], "c%u", index);
    (void)snprintf(sampler, sizeof work->names[0][1], "s%u", index);
    work->uniforms[work->uniform_count++] = (lum_uniform_desc){.name = sampler, .type = type};
    append(work->declarations, "uniform %s %s;\n", lum_type_describe(type)->name, sampler);
    if (index == LUM_DEPTH_ATTACHMENT) {
        append(work->statements,
               "uvec2 z = texelFetch(%s, p, 0).xy;\nif ((z.y & bit) != bit) discard;\n"
               "gl_FragDepth = uintBitsToFloat(z.x);\n",
               sampler);
        return;
    }
    lum_type value = type == LUM_TYPE_SAMPLER_2D    ? LUM_TYPE_VEC4
                     : type == LUM_TYPE_ISAMPLER_2D ? LUM_TYPE_IVEC4
                                                    : LUM_TYPE_UVEC4;
    work->slots[index] = (lum_color_slot){output, value};
    append(work->declarations, "out %s %s;\n", lum_type_describe(value)->name, output);
    append(work->statements, "%s = texelFetch(%s, p, 0);\n", output, sampler);
}

static lum_result prepare(restoration *work) {
    const lum_framebuffer_object *framebuffer = work->framebuffer;
    lum_context context = {framebuffer->base.context->base.handle};
    uint32_t colors = work->aspects & LUM_ASPECT_COLOR ? framebuffer->slot_count : 0;
    work->uniforms[work->uniform_count++] =
        (lum_uniform_desc){.name = "bit", .type = LUM_TYPE_UINT};
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        if (i < colors || (i == LUM_DEPTH_ATTACHMENT && work->aspects != LUM_ASPECT_COLOR)) {
            LUM_TRY(copy_slot(work, i));
            describe_slot(work, i);
        }
    }
    char source[sizeof work->declarations + sizeof work->statements + 128];
    (void)snprintf(source, sizeof source,
                   "uniform uint bit;\n%svoid main() {\nivec2 p = ivec2(gl_FragCoord.xy);\n%s}\n",
                   work->declarations, work->statements);
    lum_program_desc desc = {
        .label = "sample restoration",
        .sources = {.vertex = {vertex_source}, .fragment = {source}},
        .outputs = &(lum_color_semantics){.slots = work->slots, .count = colors},
        .uniforms = &(lum_uniform_interface){NULL, work->uniforms, work->uniform_count},
    };
    work->program = lum_program_create(context, &desc);
    if (work->program.id) {
        work->triangle = lum_tess_create(
            context, &(lum_tess_desc){.mode = LUM_MODE_TRIANGLE, .vertex_count = 3});
    }
    return work->triangle.id ? LUM_OK : lum_last_error();
}

static void draw(lum_shading shading, lum_tess triangle, uint32_t bit,
                 const lum_render_state *state) {
    lum_shading_set(shading, 0, LUM_TYPE_UINT, &bit, sizeof bit);
    lum_render render = lum_render_begin(shading, state);
    lum_render_draw(render, triangle);
    lum_render_end(render);
}

static lum_result record_and_run(const restoration *work, lum_recorder *recorder) {
    lum_pipeline pipeline;
    recorder->any_colors = true;
    LUM_TRY(lum_pipeline_open(recorder, work->framebuffer,
                              &(lum_pipeline_desc){.label = "sample restoration"}, &pipeline));
    lum_shading shading = lum_shading_begin(pipeline, work->program);
    for (uint32_t i = 0, uniform = 1; i < LUM_ATTACHMENT_COUNT; i++) {
        if (work->copies[i].id) {
            lum_binding binding = lum_pipeline_bind_texture(pipeline, work->copies[i]);
            lum_shading_set(shading, uniform, work->uniforms[uniform].type, &binding,
                            sizeof binding);
            uniform++;
        }
    }
    draw(shading, work->triangle, 0, &(lum_render_state){.depth_test = LUM_COMPARE_ALWAYS});
    for (uint32_t bit = 1; (work->aspects & LUM_ASPECT_STENCIL) && bit <= UINT8_MAX; bit *= 2) {
        lum_render_state one_bit = {
            .color_mask = LUM_CHANNEL_NONE,
            .depth_test = LUM_COMPARE_OFF,
            .stencil = {.reference = bit, .write_mask = bit, .pass = LUM_STENCIL_REPLACE},
        };
        draw(shading, work->triangle, bit, &one_bit);
    }
    lum_shading_end(shading);
    LUM_TRY(lum_pipeline_end(pipeline));
    return lum_recorder_run_steps(recorder);
}

lum_result lum_samples_restore(lum_framebuffer_object *framebuffer, const lum_pass *next) {
    if (framebuffer->samples == 1 || framebuffer->restoring ||
        framebuffer->resolved_changes == lum_framebuffer_changes(framebuffer)) {
        return LUM_OK;
    }
    bool whole = next->clear_rect.width == framebuffer->width &&
                 next->clear_rect.height == framebuffer->height;
    restoration work = {
        .framebuffer = framebuffer,
        .aspects = framebuffer->aspects & ~(whole ? next->clear : 0),
    };
    if (work.aspects == 0) {
        return LUM_OK;
    }
    lum_recorder *recorder = lum_recorder_create(framebuffer->base.context, false);
    lum_result result = recorder ? prepare(&work) : LUM_ERROR_OUT_OF_MEMORY;
    if (result == LUM_OK) {
        framebuffer->restoring = true;
        result = record_and_run(&work, recorder);
        framebuffer->restoring = false;
    }
    if (recorder) {
        lum_recorder_destroy(recorder);
    }
    lum_tess_destroy(work.triangle);
    lum_program_destroy(work.program);
    for (uint32_t i = 0; i < LUM_ATTACHMENT_COUNT; i++) {
        lum_texture_destroy(work.copies[i]);
    }
    return lum_explain(result, "restoring the samples of %s", framebuffer->base.name);
}
