#include "base/handle.h"

#include "base/alloc.h"
#include "base/fail.h"
#include "os/os.h"

#include <stdatomic.h>

/* An id has a generation in its high 32 bits and a slot's index in the low ones. A slot's state has
 * the generation in its high bits and the reference count in the low ones, so that one atomic
 * operation can check an id and add a reference. A generation is odd while its id is alive. */
#define GENERATION (UINT64_C(1) << 32)

enum { CHUNK_SLOTS = 1 << 12, MAX_CHUNKS = 1 << 14 };

typedef struct slot {
    _Atomic uint64_t state;
    void *object;
    uint32_t next_free; /* an index plus one */
} slot;

/* Chunks never move and are never freed, so a lookup needs no lock. The lock guards `slot_count`,
 * the list of free slots, and the adding of chunks. */
static _Atomic(slot *) chunks[MAX_CHUNKS];
static lcore_mutex lock = LCORE_MUTEX_INIT;
static uint32_t slot_count, first_free;

static slot *slot_of(uint64_t id) {
    uint32_t index = (uint32_t)id;
    return &chunks[index / CHUNK_SLOTS][index % CHUNK_SLOTS];
}

static slot *find_slot(uint64_t id) {
    uint32_t chunk = (uint32_t)id / CHUNK_SLOTS;
    return (id & GENERATION) && chunk < MAX_CHUNKS && chunks[chunk] ? slot_of(id) : NULL;
}

static bool take_index(uint32_t *index) {
    if (first_free) {
        *index = first_free - 1;
        first_free = slot_of(*index)->next_free;
        return true;
    }
    if (slot_count == CHUNK_SLOTS * MAX_CHUNKS) {
        lcore_fail(LUM_ERROR_LIMIT, "a process can have %u objects at most", slot_count);
        return false;
    }
    if (slot_count % CHUNK_SLOTS == 0) {
        slot *chunk = lcore_alloc_array(CHUNK_SLOTS, sizeof *chunk);
        if (!chunk) {
            return false;
        }
        chunks[slot_count / CHUNK_SLOTS] = chunk;
    }
    *index = slot_count++;
    return true;
}

uint64_t lcore_handle_add(void *object) {
    uint32_t index = 0;
    lcore_mutex_lock(&lock);
    bool taken = take_index(&index);
    lcore_mutex_unlock(&lock);
    if (!taken) {
        return 0;
    }
    slot *entry = slot_of(index);
    uint64_t generation = entry->state + GENERATION;
    entry->object = object;
    entry->state = generation | 1;
    return generation | index;
}

void *lcore_handle_acquire(uint64_t id) {
    slot *entry = find_slot(id);
    if (!entry) {
        return NULL;
    }
    uint64_t state = entry->state;
    while (state >> 32 == id >> 32) {
        if (atomic_compare_exchange_weak(&entry->state, &state, state + 1)) {
            return entry->object;
        }
    }
    return NULL;
}

bool lum_is_alive(uint64_t id) {
    const slot *entry = find_slot(id);
    return entry && entry->state >> 32 == id >> 32;
}

void lcore_handle_retain(uint64_t id) {
    atomic_fetch_add(&slot_of(id)->state, 1);
}

void lcore_handle_revoke(uint64_t id) {
    atomic_fetch_add(&slot_of(id)->state, GENERATION);
}

bool lcore_handle_release(uint64_t id) {
    return (uint32_t)atomic_fetch_sub(&slot_of(id)->state, 1) == 1;
}

void lcore_handle_recycle(uint64_t id) {
    slot *entry = slot_of(id);
    entry->object = NULL;
    if (entry->state == 0) {
        return; /* its generations are used up */
    }
    lcore_mutex_lock(&lock);
    entry->next_free = first_free;
    first_free = (uint32_t)id + 1;
    lcore_mutex_unlock(&lock);
}
