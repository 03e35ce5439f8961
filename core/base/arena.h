/* An arena: many allocations that are freed together. It takes no lock. Allocating returns null,
 * with the failure noted, for lack of memory. */
#ifndef LCORE_BASE_ARENA_H
#define LCORE_BASE_ARENA_H

#include "base/alloc.h"

/* Zero is an empty arena. */
typedef struct lcore_arena {
    struct lcore_arena_block *blocks;
} lcore_arena;

void *lcore_arena_alloc(lcore_arena *arena, size_t size); /* zeroed */
char *lcore_arena_strdup(lcore_arena *arena, const char *text);
void lcore_arena_free(lcore_arena *arena);

#endif
