/* A hash table of entries that the caller embeds at the start of its own structs. */
#ifndef LVK_BASE_TABLE_H
#define LVK_BASE_TABLE_H

#include "base/host.h"

typedef struct lvk_entry {
    struct lvk_entry *next;
    const void *key; /* points into the struct that embeds this entry */
    uint32_t hash;
} lvk_entry;

/* A zeroed table is empty. All keys of a table have the same size, a multiple of 8. Keys are
 * compared as bytes, so their padding must be zero. */
typedef struct lvk_table {
    lvk_entry **buckets;
    uint32_t bucket_count, count;
} lvk_table;

static inline uint64_t lvk_hash_word(uint64_t hash, uint64_t word) {
    return (hash + word + (hash >> 29)) * UINT64_C(0x9E3779B97F4A7C15);
}

void *lvk_table_find(const lvk_table *table, const void *key, size_t size);
lum_result lvk_table_add(const lum_device *device, lvk_table *table, lvk_entry *entry,
                         const void *key, size_t size);
void lvk_table_remove(lvk_table *table, const lvk_entry *entry);

/* Frees the buckets, and returns the entries, linked by `next`, for the caller to free. */
lvk_entry *lvk_table_free(const lum_device *device, lvk_table *table);

#endif
