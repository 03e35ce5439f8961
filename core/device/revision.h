/* How other threads see a resize.
 *
 * Any thread may read an object's size, and only the context thread changes it. A resize builds the
 * new form on the device first, and stores the size only once nothing can fail any more, so a
 * resize that is refused is never seen. It stores the size under the context's lock, with
 * `revision` odd for that time and even again afterwards.
 *
 * So a thread that reads `revision` first and the size second has a size that is good for as long
 * as `revision` stays the same. Queued tasks and recorded commands keep that number, and the
 * context thread compares it before it runs them. */
#ifndef LCORE_DEVICE_REVISION_H
#define LCORE_DEVICE_REVISION_H

#include "device/context_state.h"

/* Around storing a new size. The caller holds the context's lock. Objects that change together are
 * all begun before any is ended. */
static inline void lcore_revision_begin(lcore_object *object) {
    object->revision++;
}

static inline void lcore_revision_end(lcore_object *object) {
    object->revision++;
}

/* The revision, after waiting for a size that is being stored. To read a size of several numbers,
 * repeat until the object's revision is still this one afterwards. */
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
