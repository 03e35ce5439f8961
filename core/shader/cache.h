/* The disk cache, for compiled shaders and for plugins. Any thread. */
#ifndef LCORE_SHADER_CACHE_H
#define LCORE_SHADER_CACHE_H

#include <lum/error.h>

enum { LCORE_CACHE_LARGEST_ENTRY = 64 << 20 };

typedef struct lcore_cache {
    char *folder; /* absolute; null if the cache is off */
} lcore_cache;

/* Takes the fields of lum_context_desc. Fails only for lack of memory. */
lum_result lcore_cache_open(lcore_cache *cache, lum_toggle enabled, const char *folder);
void lcore_cache_close(lcore_cache *cache);

/* Returns the entry's bytes, which the caller frees with lcore_free(), or null if the entry is
 * missing or damaged. */
void *lcore_cache_load(const lcore_cache *cache, const char *key, size_t *size);

/* Replaces the key's entry. False if the bytes are over the limit, and the key then has no entry.
 * Any other failure, such as a folder that cannot be written, only costs time and is not told. */
bool lcore_cache_store(const lcore_cache *cache, const char *key, const void *bytes, size_t size);

#endif
