/* Vertex formats that a device lacks, attributes that are not aligned, and 8-bit indices are
 * converted into a twin buffer, which is what gets drawn. The buffer itself keeps the caller's
 * bytes, so reading it back is exact. */
#ifndef LUM_CORE_TWIN_H
#define LUM_CORE_TWIN_H

#include "buffer.h"

typedef struct lum_twin {
    uint32_t stride; /* 0 if the buffer needs no twin */
    /* For each of the buffer's columns; the format is LUM_VERTEX_NONE if it is not converted. */
    lum_column columns[LUM_MAX_ATTRIBUTES];
} lum_twin;

void lum_twin_plan(const lum_buffer_object *buffer, const lum_caps *caps, lum_twin *twin);
void lum_twin_convert(const lum_buffer_object *buffer, const lum_twin *twin, void *to,
                      const void *from, size_t count);

#endif
