/* The disk cache, for compiled shaders and for plugins. Any thread. */
#ifndef LUM_CORE_CACHE_H
#define LUM_CORE_CACHE_H

#include <lum/error.h>

enum { LUM_CACHE_LARGEST_ENTRY = 64 << 20 };

typedef struct lum_cache {
    char *folder; /* absolute; null if the cache is off */
} lum_cache;

/* Takes the fields of lum_context_desc. Fails only for lack of memory. */
lum_result lum_cache_open(lum_cache *cache, lum_toggle enabled, const char *folder);
void lum_cache_close(lum_cache *cache);

/* Memory to lum_free(); null if the entry is missing or damaged. */
void *lum_cache_load(const lum_cache *cache, const char *key, size_t *size);

/* Replaces the key's entry. False if the bytes are over the limit, and the key then has no entry.
 * Any other failure, such as a folder that cannot be written, only costs time and is not told. */
bool lum_cache_store(const lum_cache *cache, const char *key, const void *bytes, size_t size);

#endif
