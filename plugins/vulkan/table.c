#include "table.h"

#include <string.h>

enum { FIRST_BUCKETS = 8 };

static uint32_t hash_of(const void *key, size_t size) {
    uint64_t hash = 0;
    for (size_t at = 0; at < size; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        memcpy(&word, (const char *)key + at, sizeof word);
        hash = vk_hash_word(hash, word);
    }
    return (uint32_t)(vk_hash_word(hash, 0) >> 32);
}

static vk_entry **bucket_of(const vk_table *table, uint32_t hash) {
    return &table->buckets[hash & (table->bucket_count - 1)];
}

void *vk_table_find(const vk_table *table, const void *key, size_t size) {
    uint32_t hash = hash_of(key, size);
    vk_entry *entry = table->count ? *bucket_of(table, hash) : NULL;
    while (entry && (entry->hash != hash || memcmp(entry->key, key, size) != 0)) {
        entry = entry->next;
    }
    return entry;
}

static void insert(vk_table *table, vk_entry *entry) {
    vk_entry **bucket = bucket_of(table, entry->hash);
    entry->next = *bucket;
    *bucket = entry;
    table->count++;
}

static lum_result grow(const lum_device *device, vk_table *table) {
    vk_table grown = {.bucket_count = vk_max(table->bucket_count * 2, FIRST_BUCKETS)};
    grown.buckets = (vk_entry **)vk_alloc(device, grown.bucket_count * sizeof(vk_entry *));
    if (!grown.buckets) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    for (vk_entry *rest = vk_table_free(device, table); rest;) {
        vk_entry *entry = rest;
        rest = entry->next;
        insert(&grown, entry);
    }
    *table = grown;
    return LUM_OK;
}

lum_result vk_table_add(const lum_device *device, vk_table *table, vk_entry *entry, const void *key,
                        size_t size) {
    VK_TRY(table->count == table->bucket_count ? grow(device, table) : LUM_OK);
    entry->key = key;
    entry->hash = hash_of(key, size);
    insert(table, entry);
    return LUM_OK;
}

void vk_table_remove(vk_table *table, const vk_entry *entry) {
    vk_entry **link = bucket_of(table, entry->hash);
    while (*link != entry) {
        link = &(*link)->next;
    }
    *link = entry->next;
    table->count--;
}

vk_entry *vk_table_free(const lum_device *device, vk_table *table) {
    vk_entry *all = NULL;
    for (uint32_t i = 0; i < table->bucket_count; i++) {
        while (table->buckets[i]) {
            vk_entry *entry = table->buckets[i];
            table->buckets[i] = entry->next;
            entry->next = all;
            all = entry;
        }
    }
    vk_free(device, (void *)table->buckets);
    *table = (vk_table){0};
    return all;
}
