#ifndef LUM_CORE_FRAMEBUFFER_H
#define LUM_CORE_FRAMEBUFFER_H

#include "arena.h"
#include "color.h"
#include "samples.h"

typedef struct lum_attachment {
    lum_texture_object *texture; /* null if there is no such slot */
    lum_samples *samples;        /* what is drawn to, if it is multisampled; context thread */
    uint32_t revision; /* of the texture, when the new framebuffer was checked against it */
    bool made;         /* by this framebuffer */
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
    bool is_attached; /* its textures count it among their framebuffers */
    uint32_t samples;

    /* Context thread. */
    const lum_object *window; /* of a back buffer, until that window is destroyed */
    bool size_settled;        /* the back buffer has taken its window's size in this frame */
} lum_framebuffer_object;

extern const lum_kind lum_framebuffer_kind;

/* With a reference beside its handle's. */
lum_result lum_framebuffer_make_back_buffer(lum_context_object *context,
                                            const lum_framebuffer_desc *desc,
                                            lum_framebuffer_object **made);

/* Its width, height and layers, read as one. Any thread. */
lum_extent lum_framebuffer_extent(const lum_framebuffer_object *framebuffer);

/* Whether a device can draw into this extent. */
lum_result lum_framebuffer_check_extent(const lum_framebuffer_object *framebuffer,
                                        lum_extent extent, const lum_caps *caps);

/* LUM_ERROR_STATE for a back buffer, which the application neither resizes nor destroys. */
lum_result lum_framebuffer_check_not_back_buffer(lum_object *framebuffer);

/* A null name gives the first. */
lum_result lum_framebuffer_find_slot(const lum_framebuffer_object *framebuffer, const char *name,
                                     uint32_t *index);
bool lum_framebuffer_has(const lum_framebuffer_object *framebuffer, const lum_object *texture);

/* Gives a back buffer its window's size, once a frame. Does nothing for other framebuffers, and on
 * other threads than the context's. */
lum_result lum_window_follow_size(lum_framebuffer_object *framebuffer);

/* Context thread, as is the rest. */
lum_size lum_window_surface_size(const lum_object *window);

/* Makes the backend's target, over the present forms of its textures. */
lum_result lum_framebuffer_build(lum_framebuffer_object *framebuffer, lum_driver *driver,
                                 lum_extent extent);

/* After a pass. The samples that it drew into agree with the slots, and any others that the slots
 * have are stale where it could write. */
void lum_framebuffer_drawn(lum_framebuffer_object *framebuffer, const lum_pass *pass);

#endif
