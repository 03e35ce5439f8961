/* Adding objects to a recorder's table, and to the uses of its current pass. */
#include "record/held_objects.h"

#include "base/array.h"

enum { FIRST_TABLE_BITS = 6 };

/* The bucket that points to `held`. If `held` is null, the first empty bucket for the id. */
static lcore_held **find_bucket(const lum_recorder *recorder, uint64_t id, const lcore_held *held) {
    lcore_held **bucket = &recorder->held.buckets[lcore_held_hash(&recorder->held, id)];
    while (*bucket != held) {
        bucket++;
    }
    return bucket;
}

/* There are four buckets for each entry, and a fifth at the end so that no search has to wrap. */
bool lcore_held_grow(lum_recorder *recorder) {
    uint32_t bits = recorder->held.buckets ? 33 - recorder->held.hash_shift : FIRST_TABLE_BITS;
    uint32_t capacity = 1U << (bits - 2);
    lcore_held **buckets = lcore_alloc_array((size_t)capacity * 5, sizeof *buckets);
    lcore_held *held = buckets ? lcore_alloc_array(capacity, sizeof *held) : NULL;
    if (!held) {
        lcore_free(buckets);
        return false;
    }
    lcore_free(recorder->held.buckets);
    recorder->held.buckets = buckets;
    recorder->held.hash_shift = 32 - bits;
    for (uint32_t i = 0; i < recorder->held.count; i++) {
        held[i] = recorder->held.entries[i];
        *find_bucket(recorder, held[i].id, NULL) = &held[i];
    }
    lcore_free(recorder->held.entries);
    recorder->held.entries = held;
    recorder->held.capacity = capacity;
    return true;
}

void lcore_held_release_all(lum_recorder *recorder) {
    /* Removing the newest entry first leaves no gap in the probe sequence of an older one. */
    while (recorder->held.count) {
        const lcore_held *held = &recorder->held.entries[--recorder->held.count];
        *find_bucket(recorder, held->id, held) = NULL;
        lcore_release(held->object);
    }
}

lcore_held *lcore_hold(lum_recorder *recorder, lcore_object *object) {
    lcore_held *held = lcore_held_find(&recorder->held, object->handle);
    if (held) {
        return held;
    }
    if (recorder->held.count == recorder->held.capacity && !lcore_held_grow(recorder)) {
        return NULL;
    }
    held = &recorder->held.entries[recorder->held.count++];
    *held = (lcore_held){.id = object->handle,
                         .object = lcore_retain(object),
                         .revision = object->revision,
                         .interface_index = LCORE_HELD_UNSET};
    *find_bucket(recorder, held->id, NULL) = held;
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
    if (!lcore_grow(&recorder->stream.uses, &recorder->stream.capacity.uses,
                    (size_t)recorder->stream.use_count + 1, sizeof *recorder->stream.uses)) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    held->last_pass = recorder->pass.number;
    held->use_index = recorder->stream.use_count++;
    held->sampled_as = LUM_TYPE_NONE;
    recorder->stream.uses[held->use_index] = (lum_backend_use){&held->object->backing.ref, how};
    return LUM_OK;
}
