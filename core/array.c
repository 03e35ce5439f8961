#include "array.h"

#include <string.h>

bool lum_grow(void *items, uint32_t *capacity, size_t needed, size_t item_size) {
    if (needed <= *capacity) {
        return true;
    }
    uint64_t grown = *capacity ? (uint64_t)*capacity * 2 : 8;
    grown = grown < needed ? needed : grown;
    grown = grown > UINT32_MAX ? UINT32_MAX : grown;
    if (grown < needed || grown > SIZE_MAX / item_size) {
        return lum_out_of_memory(SIZE_MAX) != NULL;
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
