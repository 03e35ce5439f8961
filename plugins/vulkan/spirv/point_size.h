/* Removing gl_PointSize. The compiler makes every vertex stage write a point size, which costs an
 * output for each vertex. Pipelines that draw no points use a copy without it. */
#ifndef LVK_SPIRV_POINT_SIZE_H
#define LVK_SPIRV_POINT_SIZE_H

#include "base/host.h"

/* Copies SPIR-V without its stores to gl_PointSize, and gives the number of words, at most `count`.
 * Gives 0 if there is no such store, or if the size is read too. */
size_t lvk_drop_point_size(const uint32_t *words, size_t count, uint32_t *copy);

#endif
