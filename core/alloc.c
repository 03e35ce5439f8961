#include "alloc.h"

#include "fail.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static lum_allocator allocator;
static void *allocator_user;

void lum_set_allocator(lum_allocator function, void *user) {
    allocator = function;
    allocator_user = user;
}

void lum_free(void *memory) {
    if (!allocator) {
        free(memory);
    } else if (memory) {
        allocator(allocator_user, memory, 0);
    }
}

static void *out_of_memory(size_t size) {
    lum_fail(LUM_ERROR_OUT_OF_MEMORY, "out of host memory for %zu bytes", size);
    return NULL;
}

void *lum_realloc(void *memory, size_t size) {
    if (size == 0) {
        lum_free(memory);
        return NULL;
    }
    if (size > PTRDIFF_MAX) {
        return out_of_memory(size);
    }
    void *resized = allocator ? allocator(allocator_user, memory, size) : realloc(memory, size);
    return resized ? resized : out_of_memory(size);
}

void *lum_alloc(size_t size) {
    void *memory = lum_realloc(NULL, size ? size : 1);
    return memory ? memset(memory, 0, size) : NULL;
}

void *lum_alloc_array(size_t count, size_t size) {
    return lum_alloc(size && count > SIZE_MAX / size ? SIZE_MAX : count * size);
}

/* The byte before the elements holds their distance from the start of the allocation. */
void *lum_alloc_elements(size_t size) {
    enum { ALIGNMENT = 32 };
    uint8_t *start = lum_alloc(size > PTRDIFF_MAX ? size : size + ALIGNMENT);
    if (!start) {
        return NULL;
    }
    uint8_t distance = (uint8_t)(ALIGNMENT - (uintptr_t)start % ALIGNMENT);
    start[distance - 1] = distance;
    return start + distance;
}

void lum_free_elements(void *memory) {
    uint8_t *elements = memory;
    lum_free(elements ? elements - elements[-1] : NULL);
}

char *lum_strdup(const char *text) {
    size_t size = strlen(text) + 1;
    char *copy = lum_realloc(NULL, size);
    return copy ? memcpy(copy, text, size) : NULL;
}

char *lum_sprintf(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    size_t size = length < 0 ? 1 : (size_t)length + 1;
    char *text = lum_alloc(size);
    if (text) {
        va_start(arguments, format);
        (void)vsnprintf(text, size, format, arguments);
        va_end(arguments);
    }
    return text;
}

bool lum_grow(void *items, uint32_t *capacity, size_t needed, size_t item_size) {
    if (needed <= *capacity) {
        return true;
    }
    uint64_t grown = *capacity ? (uint64_t)*capacity * 2 : 8;
    grown = grown < needed ? needed : grown;
    grown = grown > UINT32_MAX ? UINT32_MAX : grown;
    if (grown < needed || grown > SIZE_MAX / item_size) {
        return out_of_memory(SIZE_MAX) != NULL;
    }
    void *array = NULL;
    memcpy(&array, items, sizeof array);
    array = lum_realloc(array, (size_t)grown * item_size);
    if (!array) {
        return false;
    }
    memcpy(items, &array, sizeof array);
    *capacity = (uint32_t)grown;
    return true;
}

enum { ARENA_ALIGNMENT = 16, ARENA_BLOCK_SIZE = 1024 };

struct lum_arena_block {
    struct lum_arena_block *next;
    size_t used, size;
    _Alignas(ARENA_ALIGNMENT) char bytes[];
};

void *lum_arena_alloc(lum_arena *arena, size_t size) {
    if (size > PTRDIFF_MAX) {
        return out_of_memory(size);
    }
    size = (size + ARENA_ALIGNMENT - 1) / ARENA_ALIGNMENT * ARENA_ALIGNMENT;
    struct lum_arena_block *block = arena->blocks;
    if (!block || block->size - block->used < size) {
        size_t room = size > ARENA_BLOCK_SIZE ? size : ARENA_BLOCK_SIZE;
        block = lum_alloc(sizeof *block + room);
        if (!block) {
            return NULL;
        }
        block->next = arena->blocks;
        block->used = 0;
        block->size = room;
        arena->blocks = block;
    }
    block->used += size;
    return block->bytes + block->used - size;
}

char *lum_arena_strdup(lum_arena *arena, const char *text) {
    size_t size = strlen(text) + 1;
    char *copy = lum_arena_alloc(arena, size);
    return copy ? memcpy(copy, text, size) : NULL;
}

void lum_arena_free(lum_arena *arena) {
    while (arena->blocks) {
        struct lum_arena_block *block = arena->blocks;
        arena->blocks = block->next;
        lum_free(block);
    }
}

uint64_t lum_hash(uint64_t hash, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001b3);
    }
    return hash;
}

uint64_t lum_hash_text(uint64_t hash, const char *text) {
    return lum_hash(hash, text, strlen(text) + 1);
}

lum_result lum_check_unknown_fields(const void *fields, size_t size) {
    for (size_t i = 0; i < size; i++) {
        if (((const uint8_t *)fields)[i]) {
            return lum_fail(LUM_ERROR_UNSUPPORTED,
                            "the descriptor sets a field that lum %s does not have", lum_version());
        }
    }
    return LUM_OK;
}

bool lum_read_desc(void *ours, size_t our_size, const void *theirs, size_t their_size) {
    if (theirs && their_size == our_size) {
        memcpy(ours, theirs, our_size);
        return true;
    }
    memset(ours, 0, our_size);
    if (!theirs) {
        return true;
    }
    if (their_size > our_size && lum_check_unknown_fields((const char *)theirs + our_size,
                                                          their_size - our_size) != LUM_OK) {
        return false;
    }
    memcpy(ours, theirs, their_size < our_size ? their_size : our_size);
    return true;
}

size_t lum_text_fit(const char *text, size_t room) {
    size_t length = 0;
    while (length < room && text[length]) {
        length++;
    }
    while (length > 0 && ((unsigned char)text[length] & 0xc0) == 0x80) {
        length--;
    }
    return length;
}
