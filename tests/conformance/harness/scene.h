/* Short ways to make objects and to draw with them. */
#ifndef CONFORMANCE_SCENE_H
#define CONFORMANCE_SCENE_H

#include "test.h"

/* clang-format off */
#define RED {1, 0, 0, 1}
#define GREEN {0, 1, 0, 1}
#define BLUE {0, 0, 1, 1}
#define WHITE {1, 1, 1, 1}
#define NEAREST .min_filter = LUM_FILTER_NEAREST, .mag_filter = LUM_FILTER_NEAREST
/* clang-format on */

/* The calls themselves, from a descriptor's fields; and the same for objects that the test owns. */
#define TRY_BUFFER(...) lum_buffer_create(context, &(lum_buffer_desc){__VA_ARGS__})
#define TRY_TESS(...) lum_tess_create(context, &(lum_tess_desc){__VA_ARGS__})
#define TRY_TEXTURE(...) lum_texture_create(context, &(lum_texture_desc){__VA_ARGS__})
#define TRY_FRAMEBUFFER(...) lum_framebuffer_create(context, &(lum_framebuffer_desc){__VA_ARGS__})
#define TRY_PROGRAM(...) lum_program_create(context, &(lum_program_desc){__VA_ARGS__})
#define BUFFER(...) (HERE, own_buffer(TRY_BUFFER(__VA_ARGS__)))
#define TESS(...) (HERE, own_tess(TRY_TESS(__VA_ARGS__)))
#define TEXTURE(...) (HERE, own_texture(TRY_TEXTURE(__VA_ARGS__)))
#define FRAMEBUFFER(...) (HERE, own_framebuffer(TRY_FRAMEBUFFER(__VA_ARGS__)))
#define PROGRAM(...) (HERE, own_program(TRY_PROGRAM(__VA_ARGS__)))

#define STAGES(vertex_text, fragment_text)                                                         \
    .sources.vertex = {vertex_text}, .sources.fragment = {fragment_text}
#define ARRAY(type, ...)                                                                           \
    LUM_ITEMS(((const type[]){__VA_ARGS__}), LUM_COUNT(((const type[]){__VA_ARGS__})))
#define REGION(...) (&(lum_region){__VA_ARGS__})
#define PIPELINE(...) (&(lum_pipeline_desc){__VA_ARGS__})
#define STATE(...) (&(lum_render_state){__VA_ARGS__})
#define KEEP_ALL PIPELINE(.keep = LUM_ASPECT_ALL)
#define COPY_BUFFER(...) lum_buffer_copy(&(lum_buffer_copy_desc){__VA_ARGS__})
#define COPY_TEXTURE(...) lum_texture_copy(&(lum_texture_copy_desc){__VA_ARGS__})
#define BLIT_FRAMEBUFFER(...) lum_framebuffer_blit(&(lum_blit_desc){__VA_ARGS__})

/* Whether the device can do all of `wanted` with a format. If not, this checks that lum refuses it,
 * and that it is not one which every backend that draws must have. A test in which every such
 * answer was no counts as skipped. */
bool has_format(lum_format format, lum_dimension dimension, lum_format_support wanted);

/* Checks that lum refuses a texture or framebuffer that needs the support in `missing`. */
void expect_format_refused(lum_format format, lum_dimension dimension, lum_format_support missing);

/* A command buffer labelled "recording". */
lum_commands make_commands(void);

/* A framebuffer labelled "canvas" with one RGBA8 slot; and one with depth and stencil too. */
lum_framebuffer make_canvas(uint32_t width, uint32_t height);
lum_framebuffer make_deep_canvas(uint32_t width, uint32_t height);
lum_framebuffer make_target(lum_format format, uint32_t width, uint32_t height);
lum_texture color_of(lum_framebuffer framebuffer);

/* Two vec4 slots, "first" and "second", and a program that writes uniforms of those names with
 * "_color" after them. It declares the outputs in the other order. */
extern const lum_color_semantics two_slots;
lum_program make_two_slot_program(void);

/* An attributeless strip of four vertices, labelled "quad", and a vertex stage with which it covers
 * the viewport at depth 0.5, counter-clockwise, with `uv` from 0 to 1. */
lum_tess make_quad(void);
extern const char cover_stage[];

/* Fragment stages that write the uniform `color`, green, and the sampler2D `image` at `uv`. */
extern const char color_stage[], green_stage[], image_stage[];

/* The three gates, open. */
typedef struct gates {
    lum_pipeline pipeline;
    lum_shading shading;
    lum_render render;
    lum_size size;
    lum_framebuffer target;
} gates;

gates open_gates(lum_framebuffer target, const lum_pipeline_desc *desc, lum_program program,
                 const lum_render_state *state);
gates record_gates(lum_commands commands, lum_framebuffer target, const lum_pipeline_desc *desc,
                   lum_program program);
void change_state(gates *open, const lum_render_state *state);
void change_program(gates *open, lum_program program);
lum_result close_gates(gates open);

/* A pipeline that only clears, and one that draws one tess. */
lum_result clear_target(lum_framebuffer target, const lum_pipeline_desc *desc);
lum_result draw_view(lum_framebuffer target, lum_program program, lum_tess tess, lum_view view);
lum_result draw_tess(lum_framebuffer target, lum_program program, lum_tess tess);

void set_data(lum_shading shading, const char *name, lum_type type, lum_data data);
void set_texture(gates open, const char *name, lum_type type, lum_texture texture);
void set_block(gates open, const char *name, lum_buffer buffer);
void set_storage(gates open, const char *name, lum_buffer buffer);
void set_image(gates open, const char *name, lum_type type, lum_texture texture, uint32_t level);
#define SET_FLOATS(open, name, TYPE, ...)                                                          \
    set_data((open).shading, name, LUM_TYPE_##TYPE, ARRAY(float, __VA_ARGS__))

/* Draws a quad. */
void cover(gates open);

/* The first opens the gates on a new RGBA32F target of one pixel; the second covers it, closes them
 * and gives the pipeline's result. */
gates open_pixel(lum_program program);
lum_result draw_pixel(gates open);

/* A rectangle of one colour, which the brush program draws. */
typedef struct stroke {
    float color[4];
    lum_rect rect; /* zero: the whole viewport */
    float depth;   /* as stored, 0 to 1 */
    bool clockwise;
} stroke;

lum_program brush_program(void);
void brush(gates open, stroke mark);
#define BRUSH(open, ...) brush(open, (stroke){__VA_ARGS__})

/* One stroke in a pipeline of its own, which clears nothing. */
lum_result paint(lum_framebuffer target, const lum_render_state *state, stroke mark);
#define PAINT(target, state, ...) OK(paint(target, state, (stroke){__VA_ARGS__}))

/* Draws a GLSL expression of the sampler `image`, `uv` and the ivec2 `pixel` into a new framebuffer
 * of the sampler's scalar type. */
lum_framebuffer sample(lum_texture texture, lum_type type, const char *expression, uint32_t width,
                       uint32_t height);

/* A size with the fields that a dimension has; `depth` counts slices or layers. */
lum_size size_in(lum_dimension dimension, uint32_t width, uint32_t height, uint32_t depth);

/* One slice, layer or face of a level. */
lum_region layer_region(lum_dimension dimension, uint32_t layer, uint32_t level);

/* The type that goes with a dimension. */
lum_type texture_type(lum_type_kind kind, lum_scalar scalar, lum_dimension dimension);

#endif
