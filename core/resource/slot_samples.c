#include "resource/slot_samples.h"

#include "base/array.h"

/* The link that points to the samples with this count, or the null one at the end of the list. */
static lcore_samples **find(lcore_texture_object *slot, uint32_t count) {
    lcore_samples **link = &slot->sample_list;
    while (*link && (*link)->texture->samples != count) {
        link = &(*link)->next;
    }
    return link;
}

static void drop(lcore_samples **link) {
    lcore_samples *samples = *link;
    *link = samples->next;
    lcore_release(samples->texture);
    lcore_free(samples->stale_rects);
    lcore_free(samples);
}

static lum_result create(lcore_texture_object *slot, uint32_t count, lcore_samples **created) {
    lcore_context_object *context = slot->base.context;
    lcore_samples *samples = lcore_alloc(sizeof *samples);
    if (!samples) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    lum_texture_desc desc = {
        .label = slot->base.label, .format = slot->format, .size = {slot->width, slot->height}};
    context->queue_pause_depth++; /* a queued framebuffer could make the same samples meanwhile */
    lum_result result = lcore_texture_make_slot(context, &desc, count, &samples->texture);
    context->queue_pause_depth--;
    if (result != LUM_OK) {
        lcore_free(samples);
        return result;
    }
    lcore_revoke(samples->texture);
    samples->stale_everywhere = lum_format_aspects(slot->format);
    samples->next = slot->sample_list;
    *created = slot->sample_list = samples;
    return LUM_OK;
}

lum_result lcore_samples_attach(lcore_texture_object *slot, uint32_t count,
                                lcore_samples **attached) {
    lcore_samples **link = find(slot, count);
    if (!*link) {
        return create(slot, count, attached);
    }
    lcore_texture_object *texture = (*link)->texture;
    if (texture->framebuffer_count == 0 &&
        !texture->base.backing.ref.object) { /* a switch did not rebuild it */
        drop(link);
        return create(slot, count, attached);
    }
    texture->framebuffer_count++;
    *attached = *link;
    return LUM_OK;
}

void lcore_samples_detach(lcore_texture_object *slot, lcore_samples *samples) {
    /* Once the context has ended, any thread may free a framebuffer, so the list is left alone. */
    if (--samples->texture->framebuffer_count > 0 || !slot->base.context->driver) {
        return;
    }
    lcore_samples **link = find(slot, samples->texture->samples);
    if (*link && samples->stale_everywhere == lum_format_aspects(slot->format)) {
        drop(link); /* the samples are all stale, so nothing is lost */
    }
}

void lcore_samples_drop_unused(lcore_texture_object *slot) {
    for (lcore_samples **link = &slot->sample_list; *link;) {
        if ((*link)->texture->framebuffer_count == 0) {
            drop(link);
        } else {
            link = &(*link)->next;
        }
    }
}

static bool contains(lum_rect outer, lum_rect inner) {
    return outer.x <= inner.x && outer.y <= inner.y &&
           (int64_t)outer.x + outer.width >= (int64_t)inner.x + inner.width &&
           (int64_t)outer.y + outer.height >= (int64_t)inner.y + inner.height;
}

static void add_stale_rect(lcore_samples *samples, lum_rect rect, lum_aspects aspects) {
    aspects &= ~samples->stale_everywhere;
    for (uint32_t i = 0; aspects && i < samples->stale_count; i++) {
        if (contains(samples->stale_rects[i].rect, rect)) {
            aspects &= ~samples->stale_rects[i].aspects;
        }
    }
    if (aspects == 0) {
        return;
    }
    bool covers_all =
        rect.width == samples->texture->width && rect.height == samples->texture->height;
    if (covers_all || samples->stale_count == LCORE_MAX_STALE_RECTS ||
        !lcore_grow(&samples->stale_rects, &samples->stale_capacity,
                    (size_t)samples->stale_count + 1, sizeof *samples->stale_rects)) {
        samples->stale_everywhere |= aspects;
    } else {
        samples->stale_rects[samples->stale_count++] = (lcore_stale_rect){rect, aspects};
    }
}

void lcore_samples_invalidate(lcore_texture_object *slot, lum_rect rect, lum_aspects aspects,
                              const lcore_samples *source) {
    for (lcore_samples *samples = slot->sample_list; samples; samples = samples->next) {
        if (samples != source && rect.width && rect.height) {
            add_stale_rect(samples, rect, aspects & lum_format_aspects(slot->format));
        }
    }
}

void lcore_samples_invalidate_box(lcore_texture_object *slot, const lum_box *box,
                                  lum_aspects aspects) {
    if (box->level == 0) {
        lum_rect rect = {(int32_t)box->x, (int32_t)box->y, box->width, box->height};
        lcore_samples_invalidate(slot, rect, aspects, NULL);
    }
}

void lcore_samples_invalidate_all(lcore_texture_object *slot) {
    for (lcore_samples *samples = slot->sample_list; samples; samples = samples->next) {
        samples->stale_everywhere = lum_format_aspects(slot->format);
        samples->stale_count = 0;
    }
}

lum_aspects lcore_samples_stale_aspects(const lcore_samples *samples) {
    lum_aspects aspects = samples->stale_everywhere;
    for (uint32_t i = 0; i < samples->stale_count; i++) {
        aspects |= samples->stale_rects[i].aspects;
    }
    return aspects;
}
