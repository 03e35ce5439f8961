/* A recorder's table of the objects that it holds references to. Looking an object up here needs no
 * atomic write, unlike acquiring its handle, and finds what was already checked about it. */
#ifndef LCORE_RECORD_HELD_TABLE_H
#define LCORE_RECORD_HELD_TABLE_H

#include "program/program.h"

/* The value of a new entry's union. */
#define LCORE_HELD_UNSET UINT32_MAX

typedef struct lcore_held {
    uint64_t id; /* the object's handle, even once that is destroyed; `object->id` tells */
    lcore_object *object;
    uint32_t revision;  /* when it was first held; a command buffer is refused after a resize */
    uint32_t last_pass; /* the number of the last pass that used it */
    uint32_t use_index; /* for a buffer or texture: its position in the stream's `uses` then */
    union {
        uint32_t interface_index;   /* for a program: the entry of its interface */
        uint32_t values_offset;     /* for an executable: its place in the stream's `value_store` */
        uint32_t needs_index_check; /* for a tess: not 0 if each draw's indices must be checked */
    };

    /* Checks that have passed, and that the fast paths therefore skip. */
    uint64_t bound_in_pipeline; /* for a texture: the serial of the last pipeline that bound it */
    /* These two count only while `last_pass` is the current pass. */
    const lcore_executable *drawn_by; /* for a tess: the last program that cached a draw of it */
    uint32_t sampled_as;              /* for a texture: the sampler's lum_type, or LUM_TYPE_NONE */
} lcore_held;

/* A pointer to an entry lasts only until the next object is added. */
typedef struct lcore_held_table {
    lcore_held *entries; /* in the order in which they were added */
    uint32_t count, capacity;
    /* A hash table by id, with linear probing. It is rebuilt when `entries` moves, and has enough
     * empty buckets at its end that a search never wraps. */
    lcore_held **buckets;
    uint32_t hash_shift;
} lcore_held_table;

/* Fibonacci hashing spreads evenly spaced ids, such as those of objects made in a loop. */
static inline uint32_t lcore_held_hash(const lcore_held_table *table, uint64_t id) {
    return (uint32_t)id * 0x9e3779b9U >> table->hash_shift;
}

/* Returns null if the object is not held. */
static inline lcore_held *lcore_held_find(const lcore_held_table *table, uint64_t id) {
    lcore_held *const *bucket = &table->buckets[lcore_held_hash(table, id)];
    while (*bucket && (*bucket)->id != id) {
        bucket++;
    }
    return *bucket;
}

/* The object must be held. */
static inline lcore_held *lcore_held_get(const lcore_held_table *table, uint64_t id) {
    lcore_held *const *bucket = &table->buckets[lcore_held_hash(table, id)];
    while ((*bucket)->id != id) {
        bucket++;
    }
    return *bucket;
}

#endif
