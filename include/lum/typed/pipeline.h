/* The gates as blocks. Each declares its gate for the block alone, and ends it however the block is
 * left: at its end, or by `break`, `continue`, `return`, `goto` or a C++ exception. `break` and
 * `continue` leave that one block, and do not reach a loop around it. */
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
               NULL, (name).plain, lum_shading_leave_, lum_shading_end((name).plain), \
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
 * second declares the gate and ends it, and the third is there for `break` to leave. A jump out of
 * them skips `end`, and leaves the scope running: then the function `leave` ends the plain `gate`. */
#define LUM_BLOCK_(scope, checks, result, gate, leave, end, ...) \
    for (lum_scope_ scope LUM_ON_EXIT_(leave) = (checks, lum_scope_new_(result)); scope.running; scope.running = false) \
        for (__VA_ARGS__; scope.running; end, scope.running = false) \
            for (scope.recorder = gate.recorder, scope.serial = gate.serial; scope.running; scope.running = false)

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
               LUM_RESULT_PLACE_(__VA_ARGS__), (name).plain, lum_pipeline_leave_, \
               lum_store_result_(name##_scope_.result, lum_pipeline_end((name).plain)), \
               LUM_POINTEE_((target).colors_->pipeline) name = { \
                   LUM_ON_(on, lum_pipeline_begin, lum_commands_begin_pipeline)( \
                       on, (target).plain, LUM_DESCRIPTOR_(lum_pipeline_desc, __VA_ARGS__))})

#define LUM_RENDER_(name, parent, ...) \
    LUM_BLOCK_(name##_scope_, \
               (LUM_CHECK_KIND_(parent, lum_shading, "a render gate opens in a shading gate"), \
                LUM_CHECK_KEYWORDS_(LUM_KEY_WITH_, 0, __VA_ARGS__)), \
               NULL, (name).plain, lum_render_leave_, lum_render_end((name).plain), \
               LUM_POINTEE_((parent).render_) name = { \
                   lum_render_open_((parent).plain, LUM_DESCRIPTOR_(lum_render_state, __VA_ARGS__))})

#define LUM_MEASURE_(name, gate, measured) \
    LUM_BLOCK_(LUM_JOIN_(name, _scope_), LUM_CHECK_BINDER_(gate), NULL, (name).pipeline, lum_measure_leave_, \
               lum_pipeline_end_query((name).pipeline, (name).query), \
               lum_measure_ name = lum_measure_open_(&LUM_JOIN_(name, _scope_), (gate).pipeline_, measured))
/* clang-format on */

/* What a block needs to end its gate when it is left by a jump. The gate is all zero until it has
 * begun, which it has not if an exception comes from one of the block's arguments. */
typedef struct lum_scope_ {
    lum_result *result;
    lum_recorder *recorder; /* with `serial`, the gate, of whichever kind */
    uint64_t serial;
    lum_query query;
    bool running;
} lum_scope_;

/* While the block runs, its result is that a gate is open. */
LUM_INLINE_ lum_scope_ lum_scope_new_(lum_result *result) {
    lum_scope_ scope = {result, NULL, 0, {0}, true};
    lum_store_result_(result, LUM_ERROR_GATE);
    return scope;
}

/* For a compute gate too. One that could not begin has no recorder, and its end gives the error. */
LUM_INLINE_ void lum_pipeline_leave_(const lum_scope_ *scope) {
    lum_pipeline pipeline = {scope->recorder, scope->serial};
    if (scope->running && pipeline.serial != 0) {
        lum_store_result_(scope->result, lum_pipeline_end(pipeline));
    }
}

/* The block may have ended this gate, or a render gate, through `.plain` before it jumped. */
LUM_INLINE_ void lum_shading_leave_(const lum_scope_ *scope) {
    lum_shading shading = {scope->recorder, scope->serial};
    if (scope->running && lum_shading_is_open(shading)) {
        lum_shading_end(shading);
    }
}

LUM_INLINE_ lum_render_gate_ lum_render_open_(lum_shading shading, const lum_render_state *state) {
    lum_render_gate_ gate = {lum_render_begin(shading, state), shading};
    return gate;
}

LUM_INLINE_ void lum_render_leave_(const lum_scope_ *scope) {
    lum_render render = {scope->recorder, scope->serial};
    if (scope->running && lum_render_is_open(render)) {
        lum_render_end(render);
    }
}

typedef struct lum_measure_ {
    lum_pipeline pipeline;
    lum_query query;
} lum_measure_;

LUM_INLINE_ lum_measure_ lum_measure_open_(lum_scope_ *scope, lum_pipeline pipeline,
                                           lum_query query) {
    lum_measure_ measure = {pipeline, query};
    scope->query = query;
    lum_pipeline_begin_query(pipeline, query);
    return measure;
}

LUM_INLINE_ void lum_measure_leave_(const lum_scope_ *scope) {
    lum_pipeline pipeline = {scope->recorder, scope->serial};
    if (scope->running && pipeline.recorder) {
        lum_pipeline_end_query(pipeline, scope->query);
    }
}

#endif
