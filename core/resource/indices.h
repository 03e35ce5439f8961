/* Keeping draws inside their vertices, which OpenGL 3.3 does not promise. An upper bound on all of
 * a buffer's indices settles most draws; the rest are checked against a copy in host memory.
 * Context thread. */
#ifndef LCORE_RESOURCE_INDICES_H
#define LCORE_RESOURCE_INDICES_H

#include "resource/buffer.h"

/* After a write, which the mirror has too. Null indices are zeros. */
void lcore_indices_written(lcore_buffer_object *buffer, uint32_t first, const void *indices,
                           uint32_t count);
void lcore_indices_free_group_bounds(lcore_buffer_object *buffer);

lum_result lcore_indices_check(lcore_buffer_object *buffer, uint32_t first, uint32_t count,
                               int32_t base_vertex, uint32_t vertex_count);

#endif
