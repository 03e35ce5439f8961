/* The gates as blocks. Each declares its gate for the block alone, and ends it when the block ends
 * or is left by `break` or `continue`. Leaving by `return` or `goto` is safe, and is reported as
 * LUM_ERROR_GATE. */
#ifndef LUM_TYPED_PIPELINE_H
#define LUM_TYPED_PIPELINE_H

#include <lum/commands.h>
#include <lum/query.h>
#include <lum/typed/program.h>
#include <lum/typed/tess.h>

/* clang-format off */
/* LUM_PIPELINE(name, context or commands, framebuffer, fields of lum_pipeline_desc... or
 *              LUM_WITH(desc), LUM_RESULT(pointer)) { ... } */
#define LUM_PIPELINE(...) LUM_PIPELINE_(__VA_ARGS__, )

/* LUM_SHADE(name, pipeline, program) { ... } */
#define LUM_SHADE(name, pipeline, program) \
    LUM_BLOCK_(name##_scope_, \
               (LUM_CHECK_(!LUM_HAS_TYPE_(pipeline, lum_context), "a shading gate opens in a pipeline"), \
                LUM_CHECK_KIND_(pipeline, lum_pipeline, "a shading gate opens in a pipeline"), \
                LUM_CHECK_PROGRAM_(program), \
                LUM_CHECK_(!LUM_NUMBER_((program).compute_), "a compute program runs in LUM_COMPUTE(), not in LUM_SHADE()"), \
                LUM_CHECK_(LUM_SAME_((pipeline).colors_, (program).colors_), \
                           "the program and the framebuffer have different colour semantics")), \
               NULL, lum_shading_end((name).plain), \
               LUM_POINTEE_((program).gate_) name = {lum_shading_begin((pipeline).plain, (program).plain)})

/* LUM_RENDER(name, shading, fields of lum_render_state... or LUM_WITH(state)) { ... } */
#define LUM_RENDER(...) LUM_RENDER_(__VA_ARGS__, )

/* LUM_MEASURE(pipeline or compute gate, query) { ... } runs a query over its block. */
#define LUM_MEASURE(gate, query) LUM_MEASURE_(LUM_JOIN_(lum_measured_, __COUNTER__), gate, query)

/* The types of gates, for functions that take one. */
#define LUM_PIPELINE_GATE(Colors) union lum_pipeline_of_##Colors
#define LUM_SHADING_GATE(Program) union lum_shading_of_##Program
#define LUM_RENDER_GATE(Program) union lum_render_of_##Program

/* A texture or buffer as the value of a uniform, in a pipeline or compute gate. */
#define lum_bind(gate, object) \
    (LUM_CHECK_BINDER_(gate), \
     LUM_CHECK_(LUM_HAS_TYPE_((object).plain, lum_texture) || LUM_HAS_TYPE_((object).plain, lum_buffer), \
                "only a texture or a buffer can be bound"), \
     LUM_MAKE_(LUM_POINTEE_((object).bound_), \
               LUM_PICK_(LUM_HAS_TYPE_((object).plain, lum_texture), lum_pipeline_bind_texture, \
                         lum_pipeline_bind_buffer)((gate).pipeline_, (object).plain)))
/* A depth texture whose sampler compares, for a shadow sampler. */
#define lum_bind_shadow(gate, texture) \
    (LUM_CHECK_BINDER_(gate), LUM_CHECK_TEXTURE_(texture), \
     LUM_CHECK_(LUM_IS_DEPTH_(texture), "a shadow sampler needs a texture of a depth format"), \
     LUM_MAKE_(LUM_POINTEE_((texture).bound_->shadow_), lum_pipeline_bind_texture((gate).pipeline_, (texture).plain)))
/* One level, for a storage image. */
#define lum_bind_image(gate, texture, level) \
    (LUM_CHECK_BINDER_(gate), LUM_CHECK_TEXTURE_(texture), \
     LUM_CHECK_(LUM_NUMBER_((texture).format_->kind) <= LUM_FORMAT_KIND_PACKED, \
                "a storage image cannot have a depth or compressed format"), \
     LUM_MAKE_(LUM_POINTEE_((texture).bound_->image_), lum_pipeline_bind_image((gate).pipeline_, (texture).plain, level)))

#define lum_draw(gate, tess) \
    (LUM_CHECK_DRAW_(gate, tess), lum_render_draw((gate).plain, (tess).plain))
#define lum_draw_view(gate, tess, view) \
    (LUM_CHECK_DRAW_(gate, tess), lum_render_draw_view((gate).plain, (tess).plain, view))
#define lum_draw_indirect(gate, tess, arguments, first, count) \
    (LUM_CHECK_DRAW_(gate, tess), LUM_CHECK_BUFFER_(arguments), \
     LUM_CHECK_(LUM_HAS_PART_(tess, indices) ? LUM_HAS_TYPE_((arguments).element_, lum_draw_indexed_args *) \
                                             : LUM_HAS_TYPE_((arguments).element_, lum_draw_args *), \
                "a tess with indices is drawn from draw_indexed_args, and one without from draw_args"), \
     lum_render_draw_indirect((gate).plain, (tess).plain, (arguments).plain, first, count))

/* Private from here on. A block is three loops that run once. The first checks the arguments, the
 * second declares the gate and ends it, and the third is there for `break` to leave. */
#define LUM_BLOCK_(scope, checks, result, end, ...) \
    for (lum_scope_ scope = (checks, lum_scope_new_(result)); scope.running; scope.running = false) \
        for (__VA_ARGS__; scope.running; end, scope.running = false) \
            for (; scope.running; scope.running = false)

#define LUM_CHECK_BINDER_(gate) \
    LUM_CHECK_(LUM_HAS_TYPE_((gate).plain, lum_pipeline) || LUM_HAS_TYPE_((gate).plain, lum_compute), \
               "expected a pipeline or a compute gate")
#define LUM_CHECK_DRAW_(gate, tess) \
    (LUM_CHECK_KIND_(gate, lum_render, "drawing needs a render gate"), LUM_CHECK_TESS_(tess), \
     LUM_CHECK_(LUM_SAME_((gate).vertex_semantics_, (tess).vertex_semantics_), \
                "the tess and the program have different vertex semantics"))
#define LUM_CHECK_ON_(on) \
    LUM_CHECK_(LUM_HAS_TYPE_(on, lum_context) || LUM_HAS_TYPE_(on, lum_commands), \
               "expected a context or a command buffer")

#define LUM_PIPELINE_(name, on, target, ...) \
    LUM_BLOCK_(name##_scope_, \
               (LUM_CHECK_ON_(on), LUM_CHECK_FRAMEBUFFER_(target), \
                LUM_CHECK_KEYWORDS_(LUM_KEY_RESULT_ | LUM_KEY_WITH_, 0, __VA_ARGS__)), \
               LUM_RESULT_PLACE_(__VA_ARGS__), \
               lum_pipeline_ended_(name##_scope_, &(name).plain, lum_pipeline_end((name).plain)), \
               LUM_POINTEE_((target).colors_->pipeline) name LUM_ON_EXIT_(lum_pipeline_leave_) = { \
                   LUM_ON_(on, lum_pipeline_begin, lum_commands_begin_pipeline)( \
                       on, (target).plain, LUM_DESCRIPTOR_(lum_pipeline_desc, __VA_ARGS__))})

#define LUM_RENDER_(name, parent, ...) \
    LUM_BLOCK_(name##_scope_, \
               (LUM_CHECK_KIND_(parent, lum_shading, "a render gate opens in a shading gate"), \
                LUM_CHECK_KEYWORDS_(LUM_KEY_WITH_, 0, __VA_ARGS__)), \
               NULL, lum_render_end((name).plain), \
               LUM_POINTEE_((parent).render_) name = { \
                   lum_render_open_((parent).plain, LUM_DESCRIPTOR_(lum_render_state, __VA_ARGS__))})

#define LUM_MEASURE_(name, gate, measured) \
    LUM_BLOCK_(LUM_JOIN_(name, _scope_), LUM_CHECK_BINDER_(gate), NULL, \
               lum_pipeline_end_query((name).pipeline, (name).query), \
               lum_measure_ name = lum_measure_open_((gate).pipeline_, measured))
/* clang-format on */

typedef struct lum_scope_ {
    lum_result *result;
    bool running;
} lum_scope_;

/* Until the block ends in good order, its result is that it did not. */
LUM_INLINE_ lum_scope_ lum_scope_new_(lum_result *result) {
    lum_scope_ scope = {result, true};
    lum_store_result_(result, LUM_ERROR_GATE);
    return scope;
}

LUM_INLINE_ void lum_pipeline_ended_(lum_scope_ scope, lum_pipeline *pipeline, lum_result result) {
    lum_store_result_(scope.result, result);
    pipeline->recorder = NULL;
}

/* Runs however the block of a pipeline or compute gate is left. Both start with a lum_pipeline. */
LUM_INLINE_ void lum_pipeline_leave_(const void *gate) {
    const lum_pipeline *pipeline = (const lum_pipeline *)gate;
    if (pipeline->recorder) {
        lum_pipeline_abandon(*pipeline);
    }
}

LUM_INLINE_ lum_render_gate_ lum_render_open_(lum_shading shading, const lum_render_state *state) {
    lum_render_gate_ gate = {lum_render_begin(shading, state), shading};
    return gate;
}

typedef struct lum_measure_ {
    lum_pipeline pipeline;
    lum_query query;
} lum_measure_;

LUM_INLINE_ lum_measure_ lum_measure_open_(lum_pipeline pipeline, lum_query query) {
    lum_measure_ measure = {pipeline, query};
    lum_pipeline_begin_query(pipeline, query);
    return measure;
}

#endif
