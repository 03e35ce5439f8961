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

/* Notes LUM_ERROR_OUT_OF_MEMORY for a request of `size` bytes, and returns null. */
void *lum_out_of_memory(size_t size);

#endif
