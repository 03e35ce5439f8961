/* Holding objects in a recorder, and listing the buffers and textures that its current pass uses.
 * The recorder keeps one reference to each held object until it is cleared. */
#ifndef LCORE_RECORD_HELD_OBJECTS_H
#define LCORE_RECORD_HELD_OBJECTS_H

#include "record/recorder.h"

/* Returns the object's entry, which is added if there is none. Null for lack of memory. */
lcore_held *lcore_hold(lum_recorder *recorder, lcore_object *object);

/* The slow path of lcore_hold_handle(), which goes through the process's table of handles. */
lcore_held *lcore_hold_new_handle(lum_recorder *recorder, uint64_t id, const lcore_kind *kind);

/* Holds the object of a handle. Returns null, with the reason noted, unless the handle is alive, of
 * this kind and of the recorder's context. */
static inline lcore_held *lcore_hold_handle(lum_recorder *recorder, uint64_t id,
                                            const lcore_kind *kind) {
    lcore_held *held = lcore_held_find(&recorder->held, id);
    if (held && held->object->id == id && held->object->kind == kind) {
        return held;
    }
    return lcore_hold_new_handle(recorder, id, kind);
}

/* lcore_recorder_use() notes that the pass accesses a buffer or texture as the LUM_USE_ flags in
 * `how` say. lcore_recorder_add_use() is its slow path, for the first access in a pass, and refuses
 * a buffer that is mapped. */
lum_result lcore_recorder_add_use(lum_recorder *recorder, lcore_held *held, uint32_t how);
static inline lum_result lcore_recorder_use(lum_recorder *recorder, lcore_held *held,
                                            uint32_t how) {
    if (held->last_pass != recorder->pass.number) {
        return lcore_recorder_add_use(recorder, held, how);
    }
    recorder->stream.uses[held->use_index].how |= how;
    return LUM_OK;
}

/* Creates the table, or doubles it. False for lack of memory, and the table is then unchanged. */
bool lcore_held_grow(lum_recorder *recorder);
void lcore_held_release_all(lum_recorder *recorder);

#endif
