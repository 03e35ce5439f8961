#include "base/arena.h"

#include <string.h>

enum { ARENA_ALIGNMENT = 16, ARENA_BLOCK_SIZE = 1024 };

struct lcore_arena_block {
    struct lcore_arena_block *next;
    size_t used, size;
    _Alignas(ARENA_ALIGNMENT) char bytes[];
};

void *lcore_arena_alloc(lcore_arena *arena, size_t size) {
    if (size > PTRDIFF_MAX) {
        return lcore_out_of_memory(size);
    }
    size = (size + ARENA_ALIGNMENT - 1) / ARENA_ALIGNMENT * ARENA_ALIGNMENT;
    struct lcore_arena_block *block = arena->blocks;
    if (!block || block->size - block->used < size) {
        size_t capacity = size > ARENA_BLOCK_SIZE ? size : ARENA_BLOCK_SIZE;
        block = lcore_alloc(sizeof *block + capacity);
        if (!block) {
            return NULL;
        }
        block->next = arena->blocks;
        block->used = 0;
        block->size = capacity;
        arena->blocks = block;
    }
    block->used += size;
    return block->bytes + block->used - size;
}

char *lcore_arena_strdup(lcore_arena *arena, const char *text) {
    size_t size = strlen(text) + 1;
    char *copy = lcore_arena_alloc(arena, size);
    return copy ? memcpy(copy, text, size) : NULL;
}

void lcore_arena_free(lcore_arena *arena) {
    while (arena->blocks) {
        struct lcore_arena_block *block = arena->blocks;
        arena->blocks = block->next;
        lcore_free(block);
    }
}
