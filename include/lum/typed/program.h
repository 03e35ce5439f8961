/* Programs by vertex semantics, colour semantics and uniform interface. */
#ifndef LUM_TYPED_PROGRAM_H
#define LUM_TYPED_PROGRAM_H

#include <lum/typed/framebuffer.h>
#include <lum/typed/uniform.h>
#include <lum/typed/vertex.h>

/* clang-format off */
/* Declares the handle type `Name`. Each of the three may be none, and Colors may be default. */
#define LUM_PROGRAM(Name, Semantics, Colors, Uniforms) \
    LUM_UNUSED_ static const lum_program_type_ lum_program_type_of_##Name = { \
        #Name, &lum_vertex_semantics_of_##Semantics, LUM_PLAIN_COLORS_(Colors), &lum_interface_of_##Uniforms}; \
    union lum_render_of_##Name { \
        lum_render_gate_ whole_; \
        LUM_EXTENSION_ struct { lum_render plain; lum_shading shading_; }; \
        struct lum_uniforms_of_##Uniforms *uniforms_; \
        struct lum_attributes_of_##Semantics *vertex_semantics_; \
    }; \
    union lum_shading_of_##Name { \
        lum_shading plain; \
        lum_shading shading_; \
        struct lum_uniforms_of_##Uniforms *uniforms_; \
        union lum_render_of_##Name *render_; \
    }; \
    LUM_PROGRAM_TYPE_(Name, Semantics, Colors, union lum_shading_of_##Name, false)

#define LUM_COMPUTE_PROGRAM(Name, Uniforms) \
    LUM_UNUSED_ static const lum_program_type_ lum_program_type_of_##Name = { \
        #Name, NULL, NULL, &lum_interface_of_##Uniforms}; \
    union lum_compute_of_##Name { \
        lum_compute plain; \
        LUM_EXTENSION_ struct { lum_pipeline pipeline_; lum_shading shading_; }; \
        struct lum_uniforms_of_##Uniforms *uniforms_; \
    }; \
    LUM_PROGRAM_TYPE_(Name, none, none, union lum_compute_of_##Name, true)

/* lum_new_program(Name, context, fields of lum_sources... or LUM_WITH(sources), LUM_LABEL(text)) */
#define lum_new_program(...) LUM_NEW_PROGRAM_(__VA_ARGS__, )
/* In messages and debuggers, in place of the type's name. */
#define LUM_LABEL(text) (LUM_KEYWORD_, LABEL_, text)

/* lum_reload(program, fields of lum_sources... or LUM_WITH(sources)), as lum_program_reload(). */
#define lum_reload(program, ...) \
    (LUM_CHECK_PROGRAM_(program), LUM_CHECK_KEYWORDS_(LUM_KEY_WITH_, 0, __VA_ARGS__), \
     lum_program_reload((program).plain, LUM_DESCRIPTOR_(lum_sources, __VA_ARGS__)))

/* The program as a `Name`, which differs only in its uniforms; as lum_program_adapt(). */
#define lum_adapt(Name, program) \
    (LUM_CHECK_PROGRAM_(program), \
     LUM_CHECK_(LUM_SAME_((program).vertex_semantics_, LUM_SOME_(Name).vertex_semantics_) && \
                LUM_SAME_((program).colors_, LUM_SOME_(Name).colors_) && \
                LUM_SAME_((program).compute_, LUM_SOME_(Name).compute_), \
                "a program adapts only to a type that differs in nothing but its uniforms"), \
     LUM_MAKE_(Name, lum_program_adapt((program).plain, lum_program_type_of_##Name.uniforms)))

/* Private from here on. */
#define LUM_PROGRAM_TYPE_(Name, Semantics, Colors, Gate, is_compute) \
    typedef union Name { \
        LUM_HANDLE_MEMBERS_(lum_program); \
        struct lum_attributes_of_##Semantics *vertex_semantics_; \
        struct lum_colors_##Colors *colors_; \
        Gate *gate_; \
        LUM_FACT_(compute_, is_compute); \
    } Name
#define LUM_CHECK_PROGRAM_(program) LUM_CHECK_KIND_(program, lum_program, "expected a program")

#define LUM_NEW_PROGRAM_(Name, context, ...) \
    (LUM_CHECK_KEYWORDS_(LUM_KEY_LABEL_ | LUM_KEY_WITH_, 0, __VA_ARGS__), \
     LUM_MAKE_(Name, lum_new_program_(context, &lum_program_type_of_##Name, LUM_DESCRIPTOR_(lum_sources, __VA_ARGS__), \
                                      LUM_KEYWORD_OR_(LUM_TEXT_FROM_, ~, NULL, __VA_ARGS__))))
#define LUM_TEXT_FROM_LABEL_(context, text) ~, (text)
/* clang-format on */

/* A render gate also holds its shading gate, to set uniforms through. */
typedef struct lum_render_gate_ {
    lum_render render;
    lum_shading shading;
} lum_render_gate_;

typedef struct lum_program_type_ {
    const char *name;
    const lum_vertex_semantics *semantics;
    const lum_color_semantics *outputs;
    const lum_uniform_interface *uniforms;
} lum_program_type_;

LUM_INLINE_ lum_program lum_new_program_(lum_context context, const lum_program_type_ *type,
                                         const lum_sources *sources, const char *label) {
    lum_program_desc desc = LUM_ZERO_;
    desc.label = label ? label : type->name;
    desc.sources = *sources;
    desc.inputs = type->semantics;
    desc.outputs = type->outputs;
    desc.uniforms = type->uniforms;
    return lum_program_create(context, &desc);
}

#endif
