/* Many allocations that are freed together. */
#ifndef LUM_CORE_ARENA_H
#define LUM_CORE_ARENA_H

#include "alloc.h"

/* Zero is an empty arena. */
typedef struct lum_arena {
    struct lum_arena_block *blocks;
} lum_arena;

void *lum_arena_alloc(lum_arena *arena, size_t size); /* zeroed */
char *lum_arena_strdup(lum_arena *arena, const char *text);
void lum_arena_free(lum_arena *arena);

#endif
