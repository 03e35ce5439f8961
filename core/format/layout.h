/* The layouts of buffer elements, and whether they fit a shader's blocks. */
#ifndef LCORE_FORMAT_LAYOUT_H
#define LCORE_FORMAT_LAYOUT_H

#include "base/arena.h"

#include <lum/error.h>
#include <lum/type.h>

/* Checks a caller's layout, and copies it with its defaults filled in. */
lum_result lcore_layout_copy(lcore_arena *arena, const lum_layout *layout, const lum_layout **copy);

/* These need a layout from lcore_layout_copy(). The hash is never 0. */
uint64_t lcore_layout_hash(const lum_layout *layout);
lum_scalar lcore_layout_scalar(const lum_layout *layout); /* LUM_SCALAR_UNKNOWN if mixed */

/* Checks that a buffer's element matches a shader's block. A mismatch is LUM_ERROR_TYPE, with a
 * message that names the member and what each side has. */
lum_result lcore_layout_fit(const lum_layout *element, const lum_layout *block);

#endif
