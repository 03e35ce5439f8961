/* Converting vertex data that a device cannot read: formats that it lacks, attributes that are not
 * aligned, and 8-bit indices. They go into a second buffer on the device, the "converted copy",
 * which draws read instead. The first buffer keeps the caller's bytes, so reading it back is
 * exact. */
#ifndef LCORE_RESOURCE_VERTEX_CONVERT_H
#define LCORE_RESOURCE_VERTEX_CONVERT_H

#include "resource/buffer.h"

/* The layout of a converted copy's elements. */
typedef struct lcore_conversion {
    uint32_t stride; /* 0 if the buffer needs no converted copy */
    /* For each of the buffer's columns; the format is LUM_VERTEX_NONE if it is not converted. */
    lcore_column columns[LUM_MAX_ATTRIBUTES];
} lcore_conversion;

void lcore_conversion_plan(const lcore_buffer_object *buffer, const lcore_caps *caps,
                           lcore_conversion *conversion);

/* Converts `count` elements. `to` needs `stride` bytes for each. */
void lcore_conversion_apply(const lcore_buffer_object *buffer, const lcore_conversion *conversion,
                            void *to, const void *from, size_t count);

#endif
