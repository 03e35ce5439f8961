/* A backend cannot write to a multisampled texture, so the slot is drawn into it: one pass for each
 * slot, with a quad for each stale rectangle. A shader cannot give a stencil value either, so
 * each stencil bit takes a further quad. The texels go through host memory, because the slot
 * itself receives that pass's resolve. All this needs nothing of a backend but ordinary drawing. */
#include "transfer/sample_restore.h"

#include "base/arithmetic.h"
#include "format/texel.h"
#include "os/float_env.h"
#include "program/program.h"

#include <stdio.h>
#include <string.h>

enum { STENCIL_BITS = 8, DRAWS_PER_RECT = 1 + STENCIL_BITS };

static const char label[] = "sample restoration";

/* The quad is the rectangle itself. A scissor would not do: llvmpipe moves its edges by half a
 * pixel, and so would overwrite samples of the pixels around it. */
static const char vertex_source[] =
    "uniform vec4 corners;\n"
    "void main() {\n"
    "    gl_Position = vec4(gl_VertexID % 2 == 0 ? corners.x : corners.z,\n"
    "                       gl_VertexID < 2 ? corners.y : corners.w, 0, 1);\n"
    "}\n";

static const char depth_source[] =
    "uniform usampler2D slot;\n"
    "uniform uint bit;\n"
    "void main() {\n"
    "    uvec2 texel = texelFetch(slot, ivec2(gl_FragCoord.xy), 0).xy;\n"
    "    if ((texel.y & bit) != bit) discard;\n"
    "    gl_FragDepth = uintBitsToFloat(texel.x);\n"
    "}\n";

typedef struct restoration {
    lcore_texture_object *slot;
    lcore_samples *samples;
    bool is_depth;

    lcore_texture_object *copy; /* of the slot, for the shader to read */
    lcore_executable *program;
    lum_backend_ref quad;
    void *target; /* the backend's, with this slot alone */

    lcore_arena arena;
    lum_command *commands;
    lum_backend_state *states;
    uint32_t command_count, state_count;
    uint8_t *uniforms; /* a block for each draw, as there is a state for each */
    lcore_uniform_target corners, bit;
    uint32_t uniform_stride;
} restoration;

/* sRGB is copied as stored, and depth and stencil as the bits of DEPTH32F_STENCIL8. */
static lum_result copy_slot(restoration *work) {
    lcore_texture_object *slot = work->slot;
    lum_box box = {.width = slot->width, .height = slot->height, .depth = 1};
    lum_format format = work->is_depth                      ? LUM_FORMAT_RG32UI
                        : slot->format == LUM_FORMAT_SRGBA8 ? LUM_FORMAT_RGBA8
                        : slot->format == LUM_FORMAT_SRGB8  ? LUM_FORMAT_RGB8
                                                            : slot->format;
    size_t size = lcore_box_bytes(format, &box);
    uint8_t *texels = lcore_alloc_array(work->is_depth ? 2 : 1, size);
    if (!texels) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    uint8_t *downloaded = work->is_depth ? texels + size : texels;
    lum_result result = lcore_texture_download(slot, &box, downloaded);
    if (result == LUM_OK) {
        if (work->is_depth) {
            lcore_texels_convert(texels, LUM_FORMAT_DEPTH32F_STENCIL8, downloaded, slot->format,
                                 (size_t)box.width * box.height);
        }
        lum_texture_desc desc = {.label = label,
                                 .format = format,
                                 .size = {box.width, box.height},
                                 .data = lum_bytes(texels, size)};
        result = lcore_texture_make_slot(slot->base.context, &desc, 1, &work->copy);
    }
    lcore_free(texels);
    return result;
}

static lum_result make_program(restoration *work) {
    lum_scalar scalar = lcore_encoding_scalar(lum_format_describe(work->slot->format)->encoding);
    const char *prefix = scalar == LUM_SCALAR_U32 ? "u" : scalar == LUM_SCALAR_I32 ? "i" : "";
    char color_source[256];
    (void)snprintf(color_source, sizeof color_source,
                   "uniform %ssampler2D slot;\n"
                   "out %svec4 color;\n"
                   "void main() { color = texelFetch(slot, ivec2(gl_FragCoord.xy), 0); }\n",
                   prefix, prefix);
    lum_program_desc desc = {
        .label = label,
        .sources.vertex.text = vertex_source,
        .sources.fragment.text = work->is_depth ? depth_source : color_source,
    };
    LCORE_TRY(lcore_executable_create(work->slot->base.context, &desc, &work->program));
    return lcore_object_publish(&work->program->base);
}

static lum_result make_quad_and_target(restoration *work, lcore_driver *driver) {
    lum_backend_tess_desc tess = {
        .size = sizeof tess, .label = label, .mode = LUM_MODE_TRIANGLE_STRIP};
    void *created = NULL;
    LCORE_TRY(LCORE_CALL(driver, drawing.create_tess, &tess, &created));
    work->quad.object = created;

    lum_backend_target_desc target = {
        .size = sizeof target,
        .label = label,
        .color_count = work->is_depth ? 0 : 1,
        .width = work->slot->width,
        .height = work->slot->height,
        .layers = 1,
        .samples = work->samples->texture->samples,
    };
    *(work->is_depth ? &target.depth : &target.colors[0]) = (lum_backend_attachment){
        work->samples->texture->base.backing.ref.object, work->slot->base.backing.ref.object};
    LCORE_TRY(LCORE_CALL(driver, framebuffers.create, &target, &created));
    work->target = created;
    return LUM_OK;
}

/* The first draw of a rectangle discards nothing, and each of the others tests one stencil bit. */
static uint32_t stencil_bit(uint32_t draw) {
    return (1U << draw) >> 1;
}

static lum_result find_uniforms(restoration *work, const lcore_caps *caps) {
    uint32_t size = work->program->reflection->uniform_size;
    work->uniform_stride = (uint32_t)lcore_align(size, caps->uniform_alignment);
    LCORE_TRY(lcore_variable_find(work->program, "corners", &work->corners));
    return work->is_depth ? lcore_variable_find(work->program, "bit", &work->bit) : LUM_OK;
}

/* It computes in the default floating-point modes, and leaves the caller's flags alone. */
static void fill_uniforms(const restoration *work, uint8_t *block, lum_rect rect, uint32_t draw) {
    lcore_float_env callers_env;
    lcore_float_env_enter(&callers_env);
    float width = (float)work->slot->width;
    float height = (float)work->slot->height;
    float corners[4] = {
        (float)rect.x * 2 / width - 1,
        (float)rect.y * 2 / height - 1,
        ((float)rect.x + (float)rect.width) * 2 / width - 1,
        ((float)rect.y + (float)rect.height) * 2 / height - 1,
    };
    lcore_variable_store(&work->corners, block, corners, 1);
    lcore_float_env_leave(&callers_env);
    if (work->is_depth) {
        uint32_t bit = stencil_bit(draw);
        lcore_variable_store(&work->bit, block, &bit, 1);
    }
}

static lum_backend_state state_for(const restoration *work, lcore_stale_rect stale, uint32_t draw) {
    lum_backend_state state = {.scissor = {0, 0, work->slot->width, work->slot->height},
                               .depth_test = LUM_COMPARE_OFF};
    for (uint32_t i = 0; i < LUM_MAX_COLOR_SLOTS; i++) {
        state.slots[i].equation = LUM_BLEND_OFF;
    }
    state.slots[0].color_mask = stale.aspects & LUM_ASPECT_COLOR ? LUM_CHANNEL_ALL : 0;
    if (draw == 0 && (stale.aspects & LUM_ASPECT_DEPTH)) {
        state.depth_test = LUM_COMPARE_ALWAYS;
        state.depth_write = true;
    }
    state.stencil_front.test = LUM_COMPARE_OFF;
    if (stale.aspects & LUM_ASPECT_STENCIL) { /* the first draw zeroes every bit */
        state.stencil_front = (lum_backend_stencil){
            .test = LUM_COMPARE_ALWAYS,
            .pass = LUM_STENCIL_REPLACE,
            .reference = (uint8_t)stencil_bit(draw),
            .read_mask = UINT8_MAX,
            .write_mask = (uint8_t)(draw ? stencil_bit(draw) : UINT8_MAX),
        };
    }
    state.stencil_back = state.stencil_front;
    return state;
}

static void add_command(restoration *work, lum_op op, uint32_t slot, const lum_backend_ref *ref) {
    work->commands[work->command_count++] =
        (lum_command){.op = op, .slot = slot, .as.object = {ref}};
}

static void add_rect(restoration *work, lcore_stale_rect stale) {
    uint32_t draws = stale.aspects & LUM_ASPECT_STENCIL ? DRAWS_PER_RECT : 1;
    for (uint32_t draw = 0; stale.aspects && draw < draws; draw++) {
        uint32_t offset = work->state_count * work->uniform_stride;
        fill_uniforms(work, work->uniforms + offset, stale.rect, draw);
        work->states[work->state_count] = state_for(work, stale, draw);
        add_command(work, LUM_OP_STATE, work->state_count++, NULL);
        if (work->state_count == 1) {
            add_command(work, LUM_OP_TESS, 0, &work->quad);
        }
        work->commands[work->command_count++] = (lum_command){
            .op = LUM_OP_DRAW,
            .slot = offset,
            .as.draw = {.count = 4, .instances = 1},
        };
    }
}

static lum_result add_commands(restoration *work, lum_rect full_rect) {
    const lcore_samples *samples = work->samples;
    size_t draws = ((size_t)samples->stale_count + 1) * DRAWS_PER_RECT;
    work->states = lcore_arena_alloc(&work->arena, draws * sizeof *work->states);
    /* A state and a draw each, after the program, its texture and the tess. */
    work->commands = lcore_arena_alloc(&work->arena, (2 * draws + 3) * sizeof *work->commands);
    work->uniforms = lcore_arena_alloc(&work->arena, draws * work->uniform_stride);
    if (!work->states || !work->commands || !work->uniforms) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    add_command(work, LUM_OP_PROGRAM, 0, &work->program->base.backing.ref);
    add_command(work, LUM_OP_TEXTURE, 0, &work->copy->base.backing.ref);
    add_rect(work, (lcore_stale_rect){full_rect, samples->stale_everywhere});
    for (uint32_t i = 0; i < samples->stale_count; i++) {
        lcore_stale_rect stale = samples->stale_rects[i];
        stale.aspects &= ~samples->stale_everywhere;
        add_rect(work, stale);
    }
    return LUM_OK;
}

static lum_result draw_slot(restoration *work, lcore_driver *driver) {
    lum_rect full_rect = {0, 0, work->slot->width, work->slot->height};
    LCORE_TRY(copy_slot(work));
    LCORE_TRY(make_program(work));
    LCORE_TRY(make_quad_and_target(work, driver));
    LCORE_TRY(find_uniforms(work, driver->caps));
    LCORE_TRY(add_commands(work, full_rect));
    lum_backend_use use = {&work->copy->base.backing.ref, LUM_USE_SAMPLED};
    lum_pass pass = {
        .size = sizeof pass,
        .label = label,
        .commands = work->commands,
        .command_count = work->command_count,
        .uses = &use,
        .use_count = 1,
        .uniforms = work->uniforms,
        .uniform_size = work->uniform_stride * work->state_count,
        .states = work->states,
        .state_count = work->state_count,
        .target = work->target,
        .viewport = full_rect,
        .clear_rect = full_rect,
    };
    LCORE_TRY(LCORE_CALL(driver, framebuffers.execute, &pass));
    driver->context->frame.passes++;
    lcore_samples_mark_current(work->samples);
    return LUM_OK;
}

static lum_result restore_slot(const lcore_attachment *attachment, bool is_depth) {
    lcore_driver *driver = attachment->texture->base.context->driver;
    restoration work = {
        .slot = attachment->texture, .samples = attachment->samples, .is_depth = is_depth};
    lum_result result = draw_slot(&work, driver);
    lcore_driver_destroy(driver, driver->module->framebuffers.destroy, work.target);
    lcore_driver_destroy(driver, driver->module->drawing.destroy_tess, work.quad.object);
    lcore_release(work.program);
    lcore_revoke(work.copy);
    lcore_release(work.copy);
    lcore_arena_free(&work.arena);
    return lcore_explain(result, "restoring the samples of %s", work.slot->base.name);
}

lum_result lcore_samples_restore(const lcore_framebuffer_object *framebuffer,
                                 const lum_pass *next) {
    if (framebuffer->samples == 1) {
        return LUM_OK;
    }
    bool clears_everything = next->clear_rect.width == framebuffer->width &&
                             next->clear_rect.height == framebuffer->height;
    lum_aspects cleared = clears_everything ? next->clear : 0;
    for (uint32_t i = 0; i < LCORE_ATTACHMENT_COUNT; i++) {
        const lcore_attachment *attachment = &framebuffer->attachments[i];
        bool is_depth = i == LCORE_DEPTH_ATTACHMENT;
        if (attachment->samples && (is_depth || i < framebuffer->slot_count) &&
            (lcore_samples_stale_aspects(attachment->samples) & ~cleared)) {
            LCORE_TRY(restore_slot(attachment, is_depth));
        }
    }
    return LUM_OK;
}
