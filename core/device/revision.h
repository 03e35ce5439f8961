/* How other threads see a resize. An object's `revision` is the counter of a sequence lock.
 *
 * Any thread may read an object's size, and only the context thread changes it. A resize builds the
 * new backing first, and stores the size only once nothing can fail any more, so a resize that is
 * refused is never seen. It stores the size under the context's lock, with `revision` odd for that
 * time and even again afterwards.
 *
 * A reader must read `revision` first and the size second. The size is then good for as long as
 * `revision` stays the same; in the other order, an old size could be paired with a new revision.
 * Queued tasks and recorded commands keep the revision that they were checked against, and the
 * context thread compares it before it runs them. */
#ifndef LCORE_DEVICE_REVISION_H
#define LCORE_DEVICE_REVISION_H

#include "device/context_state.h"

/* Call these before and after storing a new size, with the context's lock held. If several objects
 * change together, begin all before ending any. */
static inline void lcore_revision_begin(lcore_object *object) {
    object->revision++;
}

static inline void lcore_revision_end(lcore_object *object) {
    object->revision++;
}

/* Returns the revision, after waiting for a size that is being stored. To read a size of several
 * numbers, repeat until the object's revision is still this one afterwards. */
static inline uint32_t lcore_revision_read(const lcore_object *object) {
    uint32_t revision = object->revision;
    if (revision % 2) {
        lcore_mutex_lock(&object->context->lock);
        revision = object->revision;
        lcore_mutex_unlock(&object->context->lock);
    }
    return revision;
}

#endif
