/* The gates: a pipeline picks a framebuffer, a shading gate in it a program, a render gate in that
 * a render state, and there tessellations are drawn.
 *
 * A gate is open from its begin to its end, has at most one child open, and is used by one thread
 * at a time. The first error inside a pipeline sticks: what came before it takes effect, what
 * follows is skipped in silence, and lum_pipeline_end() returns it. So a gate whose begin failed
 * can be used and ended like any other.
 *
 * The context's own gates refuse other threads with LUM_ERROR_THREAD. For speed, lum_shading_set(),
 * lum_pipeline_bind_texture() and direct draws do not check that when they have nothing else to
 * check.
 */
#ifndef LUM_PIPELINE_H
#define LUM_PIPELINE_H

#include <lum/program.h>
#include <lum/render_state.h>
#include <lum/tess.h>

LUM_BEGIN_DECLS

typedef struct lum_recorder lum_recorder;

/* clang-format off */
typedef struct lum_pipeline { lum_recorder *recorder; uint64_t serial; } lum_pipeline;
typedef struct lum_shading { lum_recorder *recorder; uint64_t serial; } lum_shading;
typedef struct lum_render { lum_recorder *recorder; uint64_t serial; } lum_render;
/* clang-format on */

/* By default colour, depth and stencil are all cleared. */
typedef struct lum_pipeline_desc {
    const char *label;
    float clear_color[4]; /* all zero: opaque black. Integer slots take the whole parts */
    float clear_depth;    /* 0: 1.0 */
    uint32_t clear_stencil;
    lum_aspects clear_to_zero; /* what a zero above cannot say: transparent black, depth 0 */
    lum_aspects keep;          /* not cleared */
    lum_rect clear_scissor;    /* limits the clear alone; all zero: the whole */
    lum_rect viewport;         /* all zero: the whole */
    bool srgb;                 /* encode what is drawn and cleared into sRGB slots */
} lum_pipeline_desc;

/* Context thread; see lum_commands_begin_pipeline() for others. */
LUM_API lum_pipeline lum_pipeline_begin_sized(lum_context context, lum_framebuffer target,
                                              const lum_pipeline_desc *desc, size_t size);
static inline lum_pipeline lum_pipeline_begin(lum_context context, lum_framebuffer target,
                                              const lum_pipeline_desc *desc) {
    return lum_pipeline_begin_sized(context, target, desc, sizeof *desc);
}

/* Closes any gate still open in it, which is an error. */
LUM_API lum_result lum_pipeline_end(lum_pipeline pipeline);

/* Closes a pipeline and every gate in it, and reports LUM_ERROR_GATE. What was drawn so far stays.
 * For a caller that has lost track of its gates, such as after a longjmp(). */
LUM_API void lum_pipeline_abandon(lum_pipeline pipeline);

/* A texture or buffer as the value of a uniform, valid in the pipeline that bound it. */
typedef struct lum_binding {
    uint64_t id;
    uint64_t pipeline;
    uint32_t level;
    uint32_t kind;
} lum_binding;

/* Not a slot of the pipeline's own target. */
LUM_API lum_binding lum_pipeline_bind_texture(lum_pipeline pipeline, lum_texture texture);
/* One level, with all its layers, as a storage image. */
LUM_API lum_binding lum_pipeline_bind_image(lum_pipeline pipeline, lum_texture texture,
                                            uint32_t level);
LUM_API lum_binding lum_pipeline_bind_buffer(lum_pipeline pipeline, lum_buffer buffer);

LUM_API lum_shading lum_shading_begin(lum_pipeline pipeline, lum_program program);
LUM_API void lum_shading_end(lum_shading shading);

/* Whether the gate has begun and has not been ended. False for a zero gate and for one whose begin
 * failed. Reports no error. Call it on the thread that uses the gate. */
LUM_API bool lum_shading_is_open(lum_shading shading);

/* Sets the uniform at `index` in the program's interface, also from inside a render gate. `type` is
 * the uniform's type. Values are tightly packed, matrices by columns, bools 32 bits each; an array
 * may be set in part, from its start. Samplers, images and blocks take lum_binding values.
 *
 * Values stay in the program, from frame to frame; a binding does while its object lives. Each
 * sampler, image and block that the shader uses must have one by the time of a draw. */
LUM_API void lum_shading_set(lum_shading shading, uint32_t index, lum_type type, const void *value,
                             size_t size);

/* The same for any uniform that the shader declares, looked up on each call. "weights[2]" sets from
 * that item on. */
LUM_API void lum_shading_set_named(lum_shading shading, const char *name, lum_type type,
                                   const void *value, size_t size);

LUM_API lum_render lum_render_begin_sized(lum_shading shading, const lum_render_state *state,
                                          size_t size);
static inline lum_render lum_render_begin(lum_shading shading, const lum_render_state *state) {
    return lum_render_begin_sized(shading, state, sizeof *state);
}
LUM_API void lum_render_end(lum_render render);

/* As lum_shading_is_open(). */
LUM_API bool lum_render_is_open(lum_render render);

/* The tess must have the program's semantics, and each attribute that the shader reads. */
LUM_API void lum_render_draw(lum_render render, lum_tess tess);
LUM_API void lum_render_draw_view(lum_render render, lum_tess tess, lum_view view);

/* The elements of an indirect buffer, for a tess without and with indices. */
typedef struct lum_draw_args {
    uint32_t count, instances, first;
    uint32_t first_instance; /* must be 0 */
} lum_draw_args;

typedef struct lum_draw_indexed_args {
    uint32_t count, instances, first;
    int32_t base_vertex;
    uint32_t first_instance; /* must be 0 */
} lum_draw_indexed_args;

/* One draw for each of `count` elements from `first` on, which start with those structs. */
LUM_API void lum_render_draw_indirect(lum_render render, lum_tess tess, lum_buffer arguments,
                                      uint32_t first, uint32_t count);

LUM_END_DECLS

#endif
