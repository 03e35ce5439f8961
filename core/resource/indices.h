/* Checking that a draw's indices are within its vertices; OpenGL 3.3 does not promise robust
 * access. An upper bound on all of a buffer's indices decides most draws. The others are checked
 * against a bound for each group of indices, and last against each index in the mirror. Context
 * thread. */
#ifndef LCORE_RESOURCE_INDICES_H
#define LCORE_RESOURCE_INDICES_H

#include "resource/buffer.h"

/* Updates the bounds after a write. The mirror must already have the new indices. Null `indices`
 * stands for zeros. */
void lcore_indices_written(lcore_buffer_object *buffer, uint32_t first, const void *indices,
                           uint32_t count);
void lcore_indices_free_group_bounds(lcore_buffer_object *buffer);

/* LUM_ERROR_RANGE if an index plus `base_vertex` is no vertex. It may wait to read the indices
 * back. */
lum_result lcore_indices_check(lcore_buffer_object *buffer, uint32_t first, uint32_t count,
                               int32_t base_vertex, uint32_t vertex_count);

#endif
