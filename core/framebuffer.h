#ifndef LUM_CORE_FRAMEBUFFER_H
#define LUM_CORE_FRAMEBUFFER_H

#include "arena.h"
#include "color.h"
#include "texture.h"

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
    const lum_object *window; /* of a back buffer, until that window is destroyed */
    bool size_settled;        /* the back buffer has taken its window's size in this frame */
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

/* Gives a back buffer its window's size, once a frame. Does nothing for other framebuffers, and on
 * other threads than the context's. */
lum_result lum_window_follow_size(lum_framebuffer_object *framebuffer);

/* Context thread, as is the rest. */
lum_size lum_window_surface_size(const lum_object *window);

/* Samples are not textures that can be written, so what changed the slots from outside (a write, a
 * copy, a switch of backend) is drawn into them before a pass that does not clear it all. */
lum_result lum_samples_restore(lum_framebuffer_object *framebuffer, const lum_pass *next);

/* After a pass, which has changed the slots and left any samples in agreement with them. */
void lum_framebuffer_drawn(lum_framebuffer_object *framebuffer);
uint64_t lum_framebuffer_changes(const lum_framebuffer_object *framebuffer);

#endif
