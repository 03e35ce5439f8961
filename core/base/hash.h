/* A fast hash for tables and for comparing descriptions. It is not cryptographic. */
#ifndef LCORE_BASE_HASH_H
#define LCORE_BASE_HASH_H

#include <stddef.h>
#include <stdint.h>

/* FNV-1a, to be chained from LCORE_HASH_START. A text's terminator is hashed too. */
#define LCORE_HASH_START UINT64_C(0xcbf29ce484222325)
uint64_t lcore_hash(uint64_t hash, const void *bytes, size_t size);
uint64_t lcore_hash_text(uint64_t hash, const char *text);

#endif
