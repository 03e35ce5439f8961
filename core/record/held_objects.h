/* The objects that a recorder holds references to, and the buffers and textures that its present
 * pass uses. */
#ifndef LCORE_RECORD_HELD_OBJECTS_H
#define LCORE_RECORD_HELD_OBJECTS_H

#include "record/recorder.h"

lcore_held *lcore_hold(lum_recorder *recorder, lcore_object *object);
lcore_held *lcore_hold_new_handle(lum_recorder *recorder, uint64_t id, const lcore_kind *kind);

/* Null, with the reason noted, unless the handle is alive, of this kind and of this context. */
static inline lcore_held *lcore_hold_handle(lum_recorder *recorder, uint64_t id,
                                            const lcore_kind *kind) {
    lcore_held *held = lcore_held_find(&recorder->held, id);
    if (held && held->object->id == id && held->object->kind == kind) {
        return held;
    }
    return lcore_hold_new_handle(recorder, id, kind);
}

/* Adds a buffer or texture to the pass's uses. */
lum_result lcore_recorder_add_use(lum_recorder *recorder, lcore_held *held, uint32_t how);
static inline lum_result lcore_recorder_use(lum_recorder *recorder, lcore_held *held,
                                            uint32_t how) {
    if (held->last_pass != recorder->pass.number) {
        return lcore_recorder_add_use(recorder, held, how);
    }
    recorder->stream.uses[held->use_index].how |= how;
    return LUM_OK;
}

/* For the recorder's own start and reset. Growing makes the table, or doubles it. */
bool lcore_held_grow(lum_recorder *recorder);
void lcore_held_release_all(lum_recorder *recorder);

#endif
