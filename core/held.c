#include "held.h"

#include "array.h"

enum { FIRST_TABLE_BITS = 6 };

/* Where the table has `held`, or with null, where it has room for the id. */
static lum_held **place_of(const lum_recorder *recorder, uint64_t id, const lum_held *held) {
    lum_held **place = &recorder->table[lum_held_hash(recorder, id)];
    while (*place != held) {
        place++;
    }
    return place;
}

/* The table has four places for each object, and then enough that a search need not wrap. */
bool lum_held_grow(lum_recorder *recorder) {
    uint32_t bits = recorder->table ? 33 - recorder->table_shift : FIRST_TABLE_BITS;
    uint32_t capacity = 1U << (bits - 2);
    lum_held **table = lum_alloc_array((size_t)capacity * 5, sizeof *table);
    lum_held *held = table ? lum_alloc_array(capacity, sizeof *held) : NULL;
    if (!held) {
        lum_free(table);
        return false;
    }
    lum_free(recorder->table);
    recorder->table = table;
    recorder->table_shift = 32 - bits;
    for (uint32_t i = 0; i < recorder->held_count; i++) {
        held[i] = recorder->held[i];
        *place_of(recorder, held[i].id, NULL) = &held[i];
    }
    lum_free(recorder->held);
    recorder->held = held;
    recorder->held_capacity = capacity;
    return true;
}

void lum_held_release_all(lum_recorder *recorder) {
    while (recorder->held_count) {
        const lum_held *held = &recorder->held[--recorder->held_count];
        *place_of(recorder, held->id, held) = NULL;
        lum_release(held->object);
    }
}

lum_held *lum_hold(lum_recorder *recorder, lum_object *object) {
    lum_held *held = lum_held_find(recorder, object->handle);
    if (held) {
        return held;
    }
    if (recorder->held_count == recorder->held_capacity && !lum_held_grow(recorder)) {
        return NULL;
    }
    held = &recorder->held[recorder->held_count++];
    *held = (lum_held){.id = object->handle,
                       .object = lum_retain(object),
                       .revision = object->revision,
                       .extra = UINT32_MAX};
    *place_of(recorder, held->id, NULL) = held;
    return held;
}

lum_held *lum_hold_new_handle(lum_recorder *recorder, uint64_t id, const lum_kind *kind) {
    lum_object *object = lum_acquire_in(recorder->context, id, kind);
    lum_held *held = object ? lum_hold(recorder, object) : NULL;
    lum_release(object);
    return held;
}

lum_result lum_recorder_add_use(lum_recorder *recorder, lum_held *held, uint32_t how) {
    if (!(how & LUM_USE_ANY_TEXTURE)) {
        LUM_TRY(lum_buffer_check_unmapped((const lum_buffer_object *)held->object));
    }
    if (!lum_grow(&recorder->uses, &recorder->capacity.uses, (size_t)recorder->use_count + 1,
                  sizeof *recorder->uses)) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    held->pass = recorder->pass_number;
    held->use = recorder->use_count++;
    held->sampled_as = LUM_TYPE_NONE;
    recorder->uses[held->use] = (lum_backend_use){&held->object->on.ref, how};
    return LUM_OK;
}
