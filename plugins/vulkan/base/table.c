#include "base/table.h"

#include <string.h>

enum { FIRST_BUCKETS = 8 };

static uint32_t hash_of(const void *key, size_t size) {
    uint64_t hash = 0;
    for (size_t at = 0; at < size; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        memcpy(&word, (const char *)key + at, sizeof word);
        hash = lvk_hash_word(hash, word);
    }
    return (uint32_t)(lvk_hash_word(hash, 0) >> 32);
}

static lvk_entry **bucket_of(const lvk_table *table, uint32_t hash) {
    return &table->buckets[hash & (table->bucket_count - 1)];
}

void *lvk_table_find(const lvk_table *table, const void *key, size_t size) {
    uint32_t hash = hash_of(key, size);
    lvk_entry *entry = table->count ? *bucket_of(table, hash) : NULL;
    while (entry && (entry->hash != hash || memcmp(entry->key, key, size) != 0)) {
        entry = entry->next;
    }
    return entry;
}

static void insert(lvk_table *table, lvk_entry *entry) {
    lvk_entry **bucket = bucket_of(table, entry->hash);
    entry->next = *bucket;
    *bucket = entry;
    table->count++;
}

static lum_result grow(const lum_device *device, lvk_table *table) {
    lvk_table grown = {.bucket_count = lvk_max(table->bucket_count * 2, FIRST_BUCKETS)};
    grown.buckets = (lvk_entry **)lvk_alloc(device, grown.bucket_count * sizeof(lvk_entry *));
    if (!grown.buckets) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    for (lvk_entry *rest = lvk_table_free(device, table); rest;) {
        lvk_entry *entry = rest;
        rest = entry->next;
        insert(&grown, entry);
    }
    *table = grown;
    return LUM_OK;
}

lum_result lvk_table_add(const lum_device *device, lvk_table *table, lvk_entry *entry,
                         const void *key, size_t size) {
    if (table->count == table->bucket_count) {
        LVK_TRY(grow(device, table));
    }
    entry->key = key;
    entry->hash = hash_of(key, size);
    insert(table, entry);
    return LUM_OK;
}

void lvk_table_remove(lvk_table *table, const lvk_entry *entry) {
    lvk_entry **link = bucket_of(table, entry->hash);
    while (*link != entry) {
        link = &(*link)->next;
    }
    *link = entry->next;
    table->count--;
}

lvk_entry *lvk_table_free(const lum_device *device, lvk_table *table) {
    lvk_entry *all = NULL;
    for (uint32_t i = 0; i < table->bucket_count; i++) {
        while (table->buckets[i]) {
            lvk_entry *entry = table->buckets[i];
            table->buckets[i] = entry->next;
            entry->next = all;
            all = entry;
        }
    }
    lvk_free(device, (void *)table->buckets);
    *table = (lvk_table){0};
    return all;
}
