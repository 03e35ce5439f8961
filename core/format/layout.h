/* The layouts of buffer elements, and whether they fit a shader's blocks. */
#ifndef LCORE_FORMAT_LAYOUT_H
#define LCORE_FORMAT_LAYOUT_H

#include "base/arena.h"

#include <lum/error.h>
#include <lum/type.h>

/* Checks a caller's layout, and copies it with its defaults filled in. */
lum_result lcore_layout_copy(lcore_arena *arena, const lum_layout *layout, const lum_layout **copy);

/* These take copies. The hash is not 0. */
uint64_t lcore_layout_hash(const lum_layout *layout);
lum_scalar lcore_layout_scalar(const lum_layout *layout); /* unknown if there are several */

/* LUM_ERROR_TYPE, naming the member and both sides. */
lum_result lcore_layout_fit(const lum_layout *element, const lum_layout *block);

#endif
