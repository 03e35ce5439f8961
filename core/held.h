/* The objects that a recorder holds references to, and the buffers and textures that its present
 * pass uses. */
#ifndef LUM_CORE_HELD_H
#define LUM_CORE_HELD_H

#include "recorder.h"

/* Multiplying spreads ids that lie at any even distance, as those of objects made in a loop do. */
static inline uint32_t lum_held_hash(const lum_recorder *recorder, uint64_t id) {
    return (uint32_t)id * 0x9e3779b9U >> recorder->table_shift;
}

/* Holding objects. The pointers last until the next object is added. */
static inline lum_held *lum_held_find(const lum_recorder *recorder, uint64_t id) {
    lum_held *const *place = &recorder->table[lum_held_hash(recorder, id)];
    while (*place && (*place)->id != id) {
        place++;
    }
    return *place;
}

/* The same, for an object that is known to be held. */
static inline lum_held *lum_held_get(const lum_recorder *recorder, uint64_t id) {
    lum_held *const *place = &recorder->table[lum_held_hash(recorder, id)];
    while ((*place)->id != id) {
        place++;
    }
    return *place;
}

lum_held *lum_hold(lum_recorder *recorder, lum_object *object);
lum_held *lum_hold_new_handle(lum_recorder *recorder, uint64_t id, const lum_kind *kind);

/* Null, with the reason noted, unless the handle is alive, of this kind and of this context. */
static inline lum_held *lum_hold_handle(lum_recorder *recorder, uint64_t id, const lum_kind *kind) {
    lum_held *held = lum_held_find(recorder, id);
    if (held && held->object->id == id && held->object->kind == kind) {
        return held;
    }
    return lum_hold_new_handle(recorder, id, kind);
}

/* Adds a buffer or texture to the pass's uses. */
lum_result lum_recorder_add_use(lum_recorder *recorder, lum_held *held, uint32_t how);
static inline lum_result lum_recorder_use(lum_recorder *recorder, lum_held *held, uint32_t how) {
    if (held->pass != recorder->pass_number) {
        return lum_recorder_add_use(recorder, held, how);
    }
    recorder->uses[held->use].how |= how;
    return LUM_OK;
}

/* For the recorder's own start and reset. Growing makes the table, or doubles it. */
bool lum_held_grow(lum_recorder *recorder);
void lum_held_release_all(lum_recorder *recorder);

#endif
