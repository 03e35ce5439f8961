/* The samples behind a slot of multisampled framebuffers.
 *
 * They belong to the slot's texture, which has one set for each sample count that it was attached
 * with. Framebuffers that share the texture and the count draw into the same samples, and each pass
 * resolves them into the texture. They last until the texture is resized or destroyed.
 *
 * Whatever else changes level 0 of the texture (a write, a copy, a shader's store, a framebuffer
 * with another count) makes the samples stale there, and nowhere else. sample_restore.h draws those
 * parts back from the texture before the next pass that needs them. Context thread. */
#ifndef LCORE_RESOURCE_SLOT_SAMPLES_H
#define LCORE_RESOURCE_SLOT_SAMPLES_H

#include "resource/texture.h"

/* With more stale rectangles than this, the aspects of the further ones are stale everywhere. */
enum { LCORE_MAX_STALE_RECTS = 1024 };

typedef struct lcore_stale_rect {
    lum_rect rect;
    lum_aspects aspects;
} lcore_stale_rect;

typedef struct lcore_samples {
    struct lcore_samples *next;    /* of the same slot, with another count */
    lcore_texture_object *texture; /* multisampled; it has no live handle */
    lum_aspects stale_everywhere;
    lcore_stale_rect *stale_rects;
    uint32_t stale_count, stale_capacity;
} lcore_samples;

/* A framebuffer starts and stops using a slot's samples with this count. Attaching creates them if
 * there are none. The slot owns them. */
lum_result lcore_samples_attach(lcore_texture_object *slot, uint32_t count,
                                lcore_samples **attached);
void lcore_samples_detach(lcore_texture_object *slot, lcore_samples *samples);

/* Frees the slot's sets of samples that no framebuffer uses. */
void lcore_samples_drop_unused(lcore_texture_object *slot);

/* These aspects of the slot have changed in a rectangle of level 0. `source`, which may be null, is
 * the samples that the change came from, and so stays good. */
void lcore_samples_invalidate(lcore_texture_object *slot, lum_rect rect, lum_aspects aspects,
                              const lcore_samples *source);
void lcore_samples_invalidate_box(lcore_texture_object *slot, const lum_box *box,
                                  lum_aspects aspects);
void lcore_samples_invalidate_all(lcore_texture_object *slot);

/* The aspects that are stale anywhere. */
lum_aspects lcore_samples_stale_aspects(const lcore_samples *samples);

static inline void lcore_samples_mark_current(lcore_samples *samples) {
    samples->stale_everywhere = 0;
    samples->stale_count = 0;
}

#endif
