/* Core's memory. What can fail notes LUM_ERROR_OUT_OF_MEMORY and returns null or false. */
#ifndef LUM_CORE_ALLOC_H
#define LUM_CORE_ALLOC_H

#include <lum/error.h>

void *lum_alloc(size_t size); /* zeroed */
void *lum_alloc_array(size_t count, size_t size);
void *lum_realloc(void *memory, size_t size); /* not zeroed; a size of 0 frees */
void lum_free(void *memory);
/* Zeroed, and aligned for any GLSL type: a dvec4 asks for more than malloc() gives. */
void *lum_alloc_elements(size_t size);
void lum_free_elements(void *memory);
char *lum_strdup(const char *text);
char *lum_sprintf(const char *format, ...) LUM_PRINTF(1, 2);

/* The length of as many whole UTF-8 characters of `text` as fit in `room` bytes. */
size_t lum_text_fit(const char *text, size_t room);

static inline uint64_t lum_align(uint64_t size, uint64_t alignment) {
    return (size + alignment - 1) / alignment * alignment;
}

static inline uint32_t lum_min(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static inline uint32_t lum_max(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

/* Makes room for `needed` items. `items` is the address of the array's pointer. */
bool lum_grow(void *items, uint32_t *capacity, size_t needed, size_t item_size);

/* Many allocations that are freed together. Zero is an empty arena. */
typedef struct lum_arena {
    struct lum_arena_block *blocks;
} lum_arena;

void *lum_arena_alloc(lum_arena *arena, size_t size); /* zeroed */
char *lum_arena_strdup(lum_arena *arena, const char *text);
void lum_arena_free(lum_arena *arena);

/* FNV-1a, to be chained from LUM_HASH_START. A text's terminator is hashed too. */
#define LUM_HASH_START UINT64_C(0xcbf29ce484222325)
uint64_t lum_hash(uint64_t hash, const void *bytes, size_t size);
uint64_t lum_hash_text(uint64_t hash, const char *text);

/* Copies a caller's descriptor, which may be null, older or newer, into a whole one of ours. Fails
 * if a newer one sets a field that we do not know. */
bool lum_read_desc(void *ours, size_t our_size, const void *theirs, size_t their_size);
lum_result lum_check_unknown_fields(const void *fields, size_t size);

#endif
