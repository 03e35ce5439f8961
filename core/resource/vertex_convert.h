/* Vertex formats that a device lacks, attributes that are not aligned, and 8-bit indices are
 * converted into a twin buffer, which is what gets drawn. The buffer itself keeps the caller's
 * bytes, so reading it back is exact. */
#ifndef LCORE_RESOURCE_VERTEX_CONVERT_H
#define LCORE_RESOURCE_VERTEX_CONVERT_H

#include "resource/buffer.h"

typedef struct lcore_conversion {
    uint32_t stride; /* 0 if the buffer needs no twin */
    /* For each of the buffer's columns; the format is LUM_VERTEX_NONE if it is not converted. */
    lcore_column columns[LUM_MAX_ATTRIBUTES];
} lcore_conversion;

void lcore_conversion_plan(const lcore_buffer_object *buffer, const lcore_caps *caps,
                           lcore_conversion *conversion);
void lcore_conversion_apply(const lcore_buffer_object *buffer, const lcore_conversion *conversion,
                            void *to, const void *from, size_t count);

#endif
