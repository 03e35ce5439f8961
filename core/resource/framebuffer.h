#ifndef LCORE_RESOURCE_FRAMEBUFFER_H
#define LCORE_RESOURCE_FRAMEBUFFER_H

#include "base/arena.h"
#include "format/color.h"
#include "resource/slot_samples.h"

typedef struct lcore_attachment {
    lcore_texture_object *texture; /* null if there is no such slot */
    lcore_samples *samples;        /* what is drawn to, if it is multisampled; context thread */
    uint32_t revision;    /* of the texture, when the new framebuffer was checked against it */
    bool created_texture; /* by this framebuffer */
} lcore_attachment;

enum { LCORE_DEPTH_ATTACHMENT = LUM_MAX_COLOR_SLOTS, LCORE_ATTACHMENT_COUNT };

typedef struct lcore_framebuffer_object {
    lcore_object base;
    lcore_arena arena;
    lcore_color_set colors;
    lcore_attachment attachments[LCORE_ATTACHMENT_COUNT];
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
    const lcore_object *window; /* of a back buffer, until that window is destroyed */
    bool size_is_current;       /* the back buffer has taken its window's size in this frame */
} lcore_framebuffer_object;

extern const lcore_kind lcore_framebuffer_kind;

/* With a reference beside its handle's. */
lum_result lcore_framebuffer_make_back_buffer(lcore_context_object *context,
                                              const lum_framebuffer_desc *desc,
                                              lcore_framebuffer_object **made);

/* Its width, height and layers, read as one. Any thread. */
lcore_extent lcore_framebuffer_extent(const lcore_framebuffer_object *framebuffer);

/* Whether a device can draw into this extent. */
lum_result lcore_framebuffer_check_extent(const lcore_framebuffer_object *framebuffer,
                                          lcore_extent extent, const lcore_caps *caps);

/* LUM_ERROR_STATE for a back buffer, which the application neither resizes nor destroys. */
lum_result lcore_framebuffer_check_not_back_buffer(lcore_object *framebuffer);

/* A null name gives the first. */
lum_result lcore_framebuffer_find_slot(const lcore_framebuffer_object *framebuffer,
                                       const char *name, uint32_t *index);
bool lcore_framebuffer_has(const lcore_framebuffer_object *framebuffer,
                           const lcore_object *texture);

/* Gives a back buffer its window's size, once a frame. Does nothing for other framebuffers, and on
 * other threads than the context's. */
lum_result lcore_window_follow_size(lcore_framebuffer_object *framebuffer);

/* Context thread, as is the rest. */
lum_size lcore_window_surface_size(const lcore_object *window);

/* Makes the backend's target, over the present forms of its textures. */
lum_result lcore_framebuffer_build(lcore_framebuffer_object *framebuffer, lcore_driver *driver,
                                   lcore_extent extent);

/* After a pass. The samples that it drew into agree with the slots, and any others that the slots
 * have are stale where it could write. */
void lcore_framebuffer_drawn(lcore_framebuffer_object *framebuffer, const lum_pass *pass);

#endif
