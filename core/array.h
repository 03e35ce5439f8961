/* Arrays that grow. */
#ifndef LUM_CORE_ARRAY_H
#define LUM_CORE_ARRAY_H

#include "alloc.h"

/* Makes room for `needed` items. `items` is the address of the array's pointer, which starts as
 * null and is freed with lum_free(). For lack of memory it notes the failure, returns false and
 * leaves the array as it was. */
bool lum_grow(void *items, uint32_t *capacity, size_t needed, size_t item_size);

#endif
