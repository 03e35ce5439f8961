/* Framebuffers: named colour slots and a depth slot to draw into. */
#ifndef LUM_FRAMEBUFFER_H
#define LUM_FRAMEBUFFER_H

#include <lum/texture.h>

LUM_BEGIN_DECLS

#define LUM_MAX_COLOR_SLOTS 12

typedef struct lum_color_slot {
    const char *name; /* as in the fragment shader; "name[1]" for an item of an array */
    lum_type type;    /* a float, int or uint scalar or vector */
} lum_color_slot;

/* A program and a framebuffer fit when their semantics list the same slots in the same order. Null
 * stands for at most one slot, with no name, that takes the shader's only output whatever it is
 * called. Back buffers have those. */
typedef struct lum_color_semantics {
    const char *name; /* for messages */
    const lum_color_slot *slots;
    uint32_t count;
} lum_color_semantics;

/* A format, for a texture that the framebuffer makes; or a texture that exists, which it keeps
 * alive; or both, if they agree. */
typedef struct lum_slot_desc {
    lum_format format;
    lum_texture texture;
} lum_slot_desc;

/* With more than one layer (a cubemap, an array, 3D) all layers are cleared, and a geometry shader
 * picks one with gl_Layer. The depth slot of a 3D framebuffer is a 2D array. */
typedef struct lum_framebuffer_desc {
    const char *label;
    lum_dimension dimension;
    lum_size size; /* if zero, the size and dimension of the first texture given */
    const lum_color_semantics *semantics;
    lum_slot_desc color[LUM_MAX_COLOR_SLOTS]; /* in the order of the semantics */
    lum_slot_desc depth;                      /* none means no depth or stencil test */
    uint32_t mipmaps;                         /* of the textures that it makes */
    lum_sampler sampler; /* likewise; `compare` applies to the depth slot alone */
    lum_usage usage;     /* likewise, for the colour slots */
    /* More than 1 (2D only) draws into hidden samples, and resolves them into the slots at the end
     * of each pipeline: the average of colours, and one sample of integers, depth and stencil.
     * The samples belong to the slot's texture: framebuffers with the same count share them. */
    uint32_t samples;
} lum_framebuffer_desc;

LUM_API lum_framebuffer lum_framebuffer_create_sized(lum_context context,
                                                     const lum_framebuffer_desc *desc, size_t size);
static inline lum_framebuffer lum_framebuffer_create(lum_context context,
                                                     const lum_framebuffer_desc *desc) {
    return lum_framebuffer_create_sized(context, desc, sizeof *desc);
}

/* A new framebuffer over one layer (face, slice) and level of another's textures. The caller
 * destroys it. */
LUM_API lum_framebuffer lum_framebuffer_create_layer(lum_framebuffer framebuffer, uint32_t layer,
                                                     uint32_t level);

LUM_API lum_result lum_framebuffer_destroy(lum_framebuffer framebuffer);

/* As lum_texture_size(). */
LUM_API lum_size lum_framebuffer_size(lum_framebuffer framebuffer);

/* A slot's texture. A null name gives the first colour slot. */
LUM_API lum_texture lum_framebuffer_color(lum_framebuffer framebuffer, const char *name);
LUM_API lum_texture lum_framebuffer_depth(lum_framebuffer framebuffer);

/* Reads all of the first colour slot. Context thread. */
LUM_API lum_result lum_framebuffer_read(lum_framebuffer framebuffer, lum_out out);

/* Slots keep their handles and become zero. They get the mipmaps that the descriptor asked for, or
 * as many of those as the new size has. Only for a framebuffer that made all its textures and
 * shares none. Context thread. */
LUM_API lum_result lum_framebuffer_resize(lum_framebuffer framebuffer, lum_size size);

/* Copies and scales between framebuffers of one layer each. Stored values are filtered as they are,
 * with no sRGB conversion. Float-like colour formats convert among themselves; integer, depth and
 * stencil formats must be the same on both sides. */
typedef struct lum_blit_desc {
    lum_framebuffer from, to;
    const char *from_slot, *to_slot; /* the first colour slots */
    lum_rect from_rect, to_rect;     /* zero: the whole */
    lum_aspects aspects;             /* LUM_ASPECT_COLOR */
    lum_filter filter;               /* LUM_FILTER_NEAREST; or LINEAR, for float-like colour */
} lum_blit_desc;

/* Context thread; see lum_commands_blit() for others. */
LUM_API lum_result lum_framebuffer_blit_sized(const lum_blit_desc *desc, size_t size);
static inline lum_result lum_framebuffer_blit(const lum_blit_desc *desc) {
    return lum_framebuffer_blit_sized(desc, sizeof *desc);
}

LUM_END_DECLS

#endif
