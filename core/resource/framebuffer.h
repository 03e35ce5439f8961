/* Framebuffers. A "slot" is the API's word for an attachment: a colour or depth texture that a
 * framebuffer draws into. */
#ifndef LCORE_RESOURCE_FRAMEBUFFER_H
#define LCORE_RESOURCE_FRAMEBUFFER_H

#include "base/arena.h"
#include "format/color.h"
#include "resource/slot_samples.h"

typedef struct lcore_attachment {
    lcore_texture_object *texture; /* a reference; null if there is no such slot */
    /* The multisampled texture that passes draw into and resolve from, or null. Context thread. */
    lcore_samples *samples;
    uint32_t revision;    /* the texture's, when the framebuffer was checked against it */
    bool created_texture; /* the framebuffer created the texture, and was not given it */
} lcore_attachment;

enum { LCORE_DEPTH_ATTACHMENT = LUM_MAX_COLOR_SLOTS, LCORE_ATTACHMENT_COUNT };

typedef struct lcore_framebuffer_object {
    lcore_object base;
    lcore_arena arena;
    lcore_color_set colors;
    lcore_attachment attachments[LCORE_ATTACHMENT_COUNT];
    /* The number of colour slots. A framebuffer with no slot at all gets a hidden colour texture,
     * which is not counted here. */
    uint32_t slot_count;
    lum_aspects aspects;
    lum_dimension dimension;
    /* Only these change in a resize; lcore_framebuffer_extent() reads them as one. */
    _Atomic uint32_t width, height, layers;
    uint32_t level, layer;
    bool layered;
    bool is_back_buffer;
    bool is_attached; /* it is counted in its textures' `framebuffer_count` */
    uint32_t samples;

    /* Only the context thread may use these. */
    const lcore_object *window; /* of a back buffer, until that window is destroyed */
    bool size_is_current;       /* the back buffer has taken its window's size in this frame */
} lcore_framebuffer_object;

extern const lcore_kind lcore_framebuffer_kind;

/* Creates a window's back buffer. The caller gets a reference, besides that of the handle. */
lum_result lcore_framebuffer_make_back_buffer(lcore_context_object *context,
                                              const lum_framebuffer_desc *desc,
                                              lcore_framebuffer_object **made);

/* The width, height and layers, all from the same revision. Any thread. */
lcore_extent lcore_framebuffer_extent(const lcore_framebuffer_object *framebuffer);

/* Whether a device can draw into this extent. */
lum_result lcore_framebuffer_check_extent(const lcore_framebuffer_object *framebuffer,
                                          lcore_extent extent, const lcore_caps *caps);

/* LUM_ERROR_STATE for a back buffer, which the application neither resizes nor destroys. */
lum_result lcore_framebuffer_check_not_back_buffer(lcore_object *framebuffer);

/* Finds the index of a colour slot by its name. A null name gives the first slot. */
lum_result lcore_framebuffer_find_slot(const lcore_framebuffer_object *framebuffer,
                                       const char *name, uint32_t *index);
bool lcore_framebuffer_has(const lcore_framebuffer_object *framebuffer,
                           const lcore_object *texture);

/* Gives a back buffer its window's size, once a frame. Does nothing for other framebuffers, and on
 * other threads than the context's. */
lum_result lcore_window_follow_size(lcore_framebuffer_object *framebuffer);

/* The size that the platform reports. This and all below are for the context thread. */
lum_size lcore_window_surface_size(const lcore_object *window);

/* Builds the backend's render target on the textures' current backings. */
lum_result lcore_framebuffer_build(lcore_framebuffer_object *framebuffer, lcore_driver *driver,
                                   lcore_extent extent);

/* Call this after a pass on the framebuffer. The samples that the pass drew into agree with the
 * slots, and the slots' other samples become stale wherever the pass could write. */
void lcore_framebuffer_drawn(lcore_framebuffer_object *framebuffer, const lum_pass *pass);

#endif
