/* Arrays that grow. */
#ifndef LCORE_BASE_ARRAY_H
#define LCORE_BASE_ARRAY_H

#include "base/alloc.h"

/* Makes room for `needed` items. `items` is the address of the array's pointer, which starts as
 * null and is freed with lcore_free(). For lack of memory it notes the failure, returns false and
 * leaves the array as it was. */
bool lcore_grow(void *items, uint32_t *capacity, size_t needed, size_t item_size);

#endif
