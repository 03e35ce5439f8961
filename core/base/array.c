#include "base/array.h"

#include <string.h>

bool lcore_grow(void *items, uint32_t *capacity, size_t needed, size_t item_size) {
    if (needed <= *capacity) {
        return true;
    }
    uint64_t grown = *capacity ? (uint64_t)*capacity * 2 : 8;
    grown = grown < needed ? needed : grown;
    grown = grown > UINT32_MAX ? UINT32_MAX : grown;
    if (grown < needed || grown > SIZE_MAX / item_size) {
        return lcore_out_of_memory(SIZE_MAX) != NULL;
    }
    void *array = NULL;
    memcpy(&array, items, sizeof array);
    array = lcore_realloc(array, (size_t)grown * item_size);
    if (!array) {
        return false;
    }
    memcpy(items, &array, sizeof array);
    *capacity = (uint32_t)grown;
    return true;
}
