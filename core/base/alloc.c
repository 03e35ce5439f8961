#include "base/alloc.h"

#include "base/fail.h"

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

bool lcore_has_custom_allocator(void) {
    return allocator != NULL;
}

void lcore_free(void *memory) {
    if (!allocator) {
        free(memory);
    } else if (memory) {
        allocator(allocator_user, memory, 0);
    }
}

void *lcore_out_of_memory(size_t size) {
    lcore_fail(LUM_ERROR_OUT_OF_MEMORY, "out of host memory for %zu bytes", size);
    return NULL;
}

void *lcore_realloc(void *memory, size_t size) {
    if (size == 0) {
        lcore_free(memory);
        return NULL;
    }
    if (size > PTRDIFF_MAX) {
        return lcore_out_of_memory(size);
    }
    void *resized = allocator ? allocator(allocator_user, memory, size) : realloc(memory, size);
    return resized ? resized : lcore_out_of_memory(size);
}

void *lcore_alloc(size_t size) {
    void *memory = lcore_realloc(NULL, size ? size : 1);
    return memory ? memset(memory, 0, size) : NULL;
}

void *lcore_alloc_array(size_t count, size_t size) {
    return lcore_alloc(size && count > SIZE_MAX / size ? SIZE_MAX : count * size);
}

/* The byte before the elements holds their distance from the start of the allocation. */
void *lcore_alloc_elements(size_t size) {
    enum { ALIGNMENT = 32 };
    uint8_t *start = lcore_alloc(size > PTRDIFF_MAX ? size : size + ALIGNMENT);
    if (!start) {
        return NULL;
    }
    uint8_t distance = (uint8_t)(ALIGNMENT - (uintptr_t)start % ALIGNMENT);
    start[distance - 1] = distance;
    return start + distance;
}

void lcore_free_elements(void *memory) {
    uint8_t *elements = memory;
    lcore_free(elements ? elements - elements[-1] : NULL);
}

char *lcore_strdup(const char *text) {
    size_t size = strlen(text) + 1;
    char *copy = lcore_realloc(NULL, size);
    return copy ? memcpy(copy, text, size) : NULL;
}

char *lcore_sprintf(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    size_t size = length < 0 ? 1 : (size_t)length + 1;
    char *text = lcore_alloc(size);
    if (text) {
        va_start(arguments, format);
        (void)vsnprintf(text, size, format, arguments);
        va_end(arguments);
    }
    return text;
}
