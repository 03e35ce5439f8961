/* Vertex semantics and formats. */
#ifndef LCORE_FORMAT_VERTEX_H
#define LCORE_FORMAT_VERTEX_H

#include "base/arena.h"

#include <lum/error.h>
#include <lum/type.h>
#include <lum/vertex.h>

/* Checks a caller's semantics, which may be null, and copies them into the arena. Equal semantics
 * get equal hashes. */
lum_result lcore_vertex_semantics_copy(lcore_arena *arena, const lum_vertex_semantics *given,
                                       lum_vertex_semantics *copy, uint64_t *hash);

/* The attribute and its first location, or null. */
const lum_attribute *lcore_vertex_semantics_find(const lum_vertex_semantics *semantics,
                                                 const char *name, uint32_t *location);

uint32_t lcore_vertex_format_size(lum_vertex_format format);

/* The vector of 32-bit scalars that a shader sees for this format, or for each column of a
 * matrix. */
lum_vertex_format lcore_vertex_format_wide(lum_vertex_format format);

/* The type with which a storage block would declare this attribute, or LUM_TYPE_NONE. */
lum_type lcore_vertex_format_storage_type(lum_vertex_format format);

#endif
