#include "record/held_objects.h"

#include "base/array.h"

enum { FIRST_TABLE_BITS = 6 };

/* Where the table has `held`, or with null, where it has room for the id. */
static lcore_held **place_of(const lum_recorder *recorder, uint64_t id, const lcore_held *held) {
    lcore_held **place = &recorder->table[lcore_held_hash(recorder, id)];
    while (*place != held) {
        place++;
    }
    return place;
}

/* The table has four places for each object, and then enough that a search need not wrap. */
bool lcore_held_grow(lum_recorder *recorder) {
    uint32_t bits = recorder->table ? 33 - recorder->table_shift : FIRST_TABLE_BITS;
    uint32_t capacity = 1U << (bits - 2);
    lcore_held **table = lcore_alloc_array((size_t)capacity * 5, sizeof *table);
    lcore_held *held = table ? lcore_alloc_array(capacity, sizeof *held) : NULL;
    if (!held) {
        lcore_free(table);
        return false;
    }
    lcore_free(recorder->table);
    recorder->table = table;
    recorder->table_shift = 32 - bits;
    for (uint32_t i = 0; i < recorder->held_count; i++) {
        held[i] = recorder->held[i];
        *place_of(recorder, held[i].id, NULL) = &held[i];
    }
    lcore_free(recorder->held);
    recorder->held = held;
    recorder->held_capacity = capacity;
    return true;
}

void lcore_held_release_all(lum_recorder *recorder) {
    while (recorder->held_count) {
        const lcore_held *held = &recorder->held[--recorder->held_count];
        *place_of(recorder, held->id, held) = NULL;
        lcore_release(held->object);
    }
}

lcore_held *lcore_hold(lum_recorder *recorder, lcore_object *object) {
    lcore_held *held = lcore_held_find(recorder, object->handle);
    if (held) {
        return held;
    }
    if (recorder->held_count == recorder->held_capacity && !lcore_held_grow(recorder)) {
        return NULL;
    }
    held = &recorder->held[recorder->held_count++];
    *held = (lcore_held){.id = object->handle,
                         .object = lcore_retain(object),
                         .revision = object->revision,
                         .extra = UINT32_MAX};
    *place_of(recorder, held->id, NULL) = held;
    return held;
}

lcore_held *lcore_hold_new_handle(lum_recorder *recorder, uint64_t id, const lcore_kind *kind) {
    lcore_object *object = lcore_acquire_in(recorder->context, id, kind);
    lcore_held *held = object ? lcore_hold(recorder, object) : NULL;
    lcore_release(object);
    return held;
}

lum_result lcore_recorder_add_use(lum_recorder *recorder, lcore_held *held, uint32_t how) {
    if (!(how & LUM_USE_ANY_TEXTURE)) {
        LCORE_TRY(lcore_buffer_check_unmapped((const lcore_buffer_object *)held->object));
    }
    if (!lcore_grow(&recorder->uses, &recorder->capacity.uses, (size_t)recorder->use_count + 1,
                    sizeof *recorder->uses)) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    held->pass = recorder->pass_number;
    held->use = recorder->use_count++;
    held->sampled_as = LUM_TYPE_NONE;
    recorder->uses[held->use] = (lum_backend_use){&held->object->on.ref, how};
    return LUM_OK;
}
