#ifndef LUM_CORE_FRAMEBUFFER_H
#define LUM_CORE_FRAMEBUFFER_H

#include "texture.h"

/* Colour semantics, checked and copied. Null and empty semantics both have the hash 0. */
typedef struct lum_color_set {
    lum_color_semantics semantics;
    uint64_t hash;
} lum_color_set;

lum_result lum_color_set_copy(lum_arena *arena, const lum_color_semantics *theirs,
                              lum_color_set *ours);
const lum_color_slot *lum_color_set_find(const lum_color_set *set, const char *name);

typedef struct lum_attachment {
    lum_texture_object *texture; /* null if there is no such slot */
    lum_texture_object *samples; /* what is drawn to, if it is multisampled */
    bool made;                   /* by this framebuffer */
} lum_attachment;

enum { LUM_DEPTH_ATTACHMENT = LUM_MAX_COLOR_SLOTS, LUM_ATTACHMENT_COUNT };

typedef struct lum_framebuffer_object {
    lum_object base;
    lum_arena arena;
    lum_color_set colors;
    lum_attachment attachments[LUM_ATTACHMENT_COUNT];
    uint32_t slot_count; /* of colours. With no slot at all, a hidden one stands in */
    lum_aspects aspects;
    lum_dimension dimension;
    _Atomic uint32_t width, height, layers;
    uint32_t level, layer;
    bool layered;
    bool is_back_buffer;
    uint32_t samples;

    /* Context thread. */
    struct lum_window_object *window; /* if it is a back buffer */
    bool restoring;
    uint64_t resolved_changes; /* the sum of its textures' changes when the samples last agreed */
} lum_framebuffer_object;

extern const lum_kind lum_framebuffer_kind;

/* With a reference beside its handle's. */
lum_result lum_framebuffer_make_back_buffer(lum_context_object *context,
                                            const lum_framebuffer_desc *desc,
                                            lum_framebuffer_object **made);

/* A null name gives the first. */
lum_result lum_framebuffer_find_slot(const lum_framebuffer_object *framebuffer, const char *name,
                                     uint32_t *index);
bool lum_framebuffer_has(const lum_framebuffer_object *framebuffer, const lum_object *texture);

/* Context thread, as is the rest. */
lum_result lum_framebuffer_change_size(lum_framebuffer_object *framebuffer, lum_size size);

/* A clear value for a slot, from the caller's floats. */
lum_clear_value lum_clear_value_for(lum_format format, const float color[4]);

/* Samples are not textures that can be written, so what changed the slots from outside (a write, a
 * copy, a switch of backend) is drawn into them before a pass that does not clear it all. */
lum_result lum_samples_restore(lum_framebuffer_object *framebuffer, const lum_pass *next);

/* After a pass, which has changed the slots and left any samples in agreement with them. */
void lum_framebuffer_drawn(lum_framebuffer_object *framebuffer);
uint64_t lum_framebuffer_changes(const lum_framebuffer_object *framebuffer);

#endif
