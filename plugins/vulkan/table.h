/* A hash table of entries that the caller embeds at the start of its own structs. */
#ifndef LUM_VULKAN_TABLE_H
#define LUM_VULKAN_TABLE_H

#include "base.h"

typedef struct vk_entry {
    struct vk_entry *next;
    const void *key; /* in the caller's struct */
    uint32_t hash;
} vk_entry;

/* All zero is empty. Keys have one size, a multiple of 8, and no padding that is not zero. */
typedef struct vk_table {
    vk_entry **buckets;
    uint32_t bucket_count, count;
} vk_table;

static inline uint64_t vk_hash_word(uint64_t hash, uint64_t word) {
    return (hash + word + (hash >> 29)) * UINT64_C(0x9E3779B97F4A7C15);
}

void *vk_table_find(const vk_table *table, const void *key, size_t size);
lum_result vk_table_add(const lum_device *device, vk_table *table, vk_entry *entry, const void *key,
                        size_t size);
void vk_table_remove(vk_table *table, const vk_entry *entry);

/* Empties the table, and gives its entries as a list. */
vk_entry *vk_table_free(const lum_device *device, vk_table *table);

#endif
