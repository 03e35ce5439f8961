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
    for (lum_shading_scope_ name##_scope_ = ( \
             LUM_CHECK_(!LUM_HAS_TYPE_(pipeline, lum_context), "a shading gate opens in a pipeline"), \
             LUM_CHECK_KIND_(pipeline, lum_pipeline, "a shading gate opens in a pipeline"), \
             LUM_CHECK_PROGRAM_(program), \
             LUM_CHECK_(!LUM_NUMBER_((program).compute_), "a compute program runs in LUM_COMPUTE(), not in LUM_SHADE()"), \
             LUM_CHECK_(LUM_SAME_((pipeline).colors_, (program).colors_), \
                        "the program and the framebuffer have different colour semantics"), \
             lum_shading_open_((pipeline).plain, (program).plain)); \
         !name##_scope_.done; lum_shading_end(name##_scope_.shading), name##_scope_.done = true) \
        LUM_ONCE_(LUM_POINTEE_((program).gate_), name, name##_scope_.shading)

/* LUM_RENDER(name, shading, fields of lum_render_state... or LUM_WITH(state)) { ... } */
#define LUM_RENDER(...) LUM_RENDER_(__VA_ARGS__, )

/* LUM_MEASURE(pipeline or compute gate, query) { ... } runs a query over its block. */
#define LUM_MEASURE(gate, query) LUM_MEASURE_(LUM_JOIN_(lum_measure_scope_, __COUNTER__), gate, query)

/* The types of gates, for functions that take one. */
#define LUM_PIPELINE_GATE(Colors) union lum_pipeline_of_##Colors
#define LUM_SHADING_GATE(Program) union lum_shading_of_##Program
#define LUM_RENDER_GATE(Program) struct lum_render_of_##Program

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

/* Private from here on. A gate is two loops that run once. `break` leaves only the inner one, which
 * declares the gate; the outer one then ends it. */
#define LUM_ONCE_(Gate, name, ...) \
    for (Gate name = {__VA_ARGS__}; (void)name, !name##_scope_.done; name##_scope_.done = true)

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

/* Evaluates the options and keywords into a scope. */
#define LUM_ARGUMENTS_(PREFIX, Desc, scope, ...) \
    scope.desc = LUM_OPTIONS_AT_(Desc, __VA_ARGS__), \
    LUM_KEYWORDS_(PREFIX, (scope, LUM_HAS_OPTIONS_(__VA_ARGS__), ~), __VA_ARGS__)

#define LUM_PIPELINE_(name, on, target, ...) \
    for (lum_pipeline_scope_ name##_scope_ LUM_ON_EXIT_(lum_pipeline_leave_) = \
             (LUM_CHECK_ON_(on), LUM_CHECK_FRAMEBUFFER_(target), lum_pipeline_scope_new_()); \
         !name##_scope_.done; lum_pipeline_close_(&name##_scope_)) \
        LUM_ONCE_(LUM_POINTEE_((target).colors_->pipeline), name, \
                  (LUM_ARGUMENTS_(LUM_PIPELINE_TAKES_, lum_pipeline_desc, name##_scope_, __VA_ARGS__) \
                   lum_pipeline_keep_(&name##_scope_, LUM_ON_(on, lum_pipeline_begin, lum_commands_begin_pipeline)( \
                                                          on, (target).plain, name##_scope_.desc))))
#define LUM_PIPELINE_TAKES_RESULT_ LUM_KEEP_RESULT_
#define LUM_PIPELINE_TAKES_WITH_(scope, whole) \
    LUM_FIRST_ scope.desc = LUM_WITH_AT_(lum_pipeline_desc, LUM_SECOND_ scope, whole),

#define LUM_RENDER_(name, parent, ...) \
    for (lum_render_scope_ name##_scope_ = \
             (LUM_CHECK_KIND_(parent, lum_shading, "a render gate opens in a shading gate"), \
              lum_render_scope_in_((parent).plain)); \
         !name##_scope_.done; lum_render_end(name##_scope_.render), name##_scope_.done = true) \
        LUM_ONCE_(LUM_POINTEE_((parent).render_), name, \
                  (LUM_ARGUMENTS_(LUM_RENDER_TAKES_, lum_render_state, name##_scope_, __VA_ARGS__) \
                   name##_scope_.render = lum_render_begin(name##_scope_.shading, name##_scope_.desc)), \
                  {name##_scope_.shading})
#define LUM_RENDER_TAKES_WITH_(scope, whole) \
    LUM_FIRST_ scope.desc = LUM_WITH_AT_(lum_render_state, LUM_SECOND_ scope, whole),

#define LUM_MEASURE_(scope, gate, measured) \
    for (lum_measure_scope_ scope = (LUM_CHECK_BINDER_(gate), lum_measure_open_((gate).pipeline_, measured)); \
         !scope.done; lum_pipeline_end_query(scope.pipeline, scope.query), scope.done = true) \
        for (; !scope.done; scope.done = true)
/* clang-format on */

typedef struct lum_pipeline_scope_ {
    lum_pipeline pipeline;
    lum_shading shading; /* of a compute gate */
    const lum_pipeline_desc *desc;
    lum_result *result;
    bool open, done;
} lum_pipeline_scope_;

static inline lum_pipeline_scope_ lum_pipeline_scope_new_(void) {
    lum_pipeline_scope_ scope = {{NULL, 0}, {NULL, 0}, NULL, NULL, false, false};
    return scope;
}

/* Until the block ends in good order, its result is that it did not. */
static inline lum_pipeline lum_pipeline_keep_(lum_pipeline_scope_ *scope, lum_pipeline pipeline) {
    scope->pipeline = pipeline;
    scope->open = true;
    lum_store_result_(scope->result, LUM_ERROR_GATE);
    return pipeline;
}

static inline void lum_pipeline_ended_(lum_pipeline_scope_ *scope, lum_result result) {
    lum_store_result_(scope->result, result);
    scope->open = false;
    scope->done = true;
}

static inline void lum_pipeline_close_(lum_pipeline_scope_ *scope) {
    lum_pipeline_ended_(scope, lum_pipeline_end(scope->pipeline));
}

static inline void lum_pipeline_leave_(const lum_pipeline_scope_ *scope) {
    if (scope->open) {
        lum_pipeline_abandon(scope->pipeline);
    }
}

typedef struct lum_shading_scope_ {
    lum_shading shading;
    bool done;
} lum_shading_scope_;

static inline lum_shading_scope_ lum_shading_open_(lum_pipeline pipeline, lum_program program) {
    lum_shading_scope_ scope = {lum_shading_begin(pipeline, program), false};
    return scope;
}

typedef struct lum_render_scope_ {
    lum_shading shading;
    lum_render render;
    const lum_render_state *desc;
    bool done;
} lum_render_scope_;

static inline lum_render_scope_ lum_render_scope_in_(lum_shading shading) {
    lum_render_scope_ scope = {shading, {NULL, 0}, NULL, false};
    return scope;
}

typedef struct lum_measure_scope_ {
    lum_pipeline pipeline;
    lum_query query;
    bool done;
} lum_measure_scope_;

static inline lum_measure_scope_ lum_measure_open_(lum_pipeline pipeline, lum_query query) {
    lum_measure_scope_ scope = {pipeline, query, false};
    lum_pipeline_begin_query(pipeline, query);
    return scope;
}

#endif
