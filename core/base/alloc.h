/* Allocating host memory, through the application's allocator if it has set one. A function that
 * fails notes LUM_ERROR_OUT_OF_MEMORY and returns null. Any thread. */
#ifndef LCORE_BASE_ALLOC_H
#define LCORE_BASE_ALLOC_H

#include <lum/error.h>

void *lcore_alloc(size_t size); /* zeroed */
void *lcore_alloc_array(size_t count, size_t size);
void *lcore_realloc(void *memory, size_t size); /* not zeroed; a size of 0 frees */
void lcore_free(void *memory);
/* Zeroed, and aligned for any GLSL type: a dvec4 asks for more than malloc() gives. */
void *lcore_alloc_elements(size_t size);
void lcore_free_elements(void *memory);
char *lcore_strdup(const char *text);
char *lcore_sprintf(const char *format, ...) LUM_PRINTF(1, 2);

/* Whether the application has set an allocator. */
bool lcore_has_custom_allocator(void);

/* Notes LUM_ERROR_OUT_OF_MEMORY for a request of `size` bytes, and returns null. */
void *lcore_out_of_memory(size_t size);

#endif
