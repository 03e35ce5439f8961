/* Occlusion and time queries. */
#ifndef LUM_QUERY_H
#define LUM_QUERY_H

#include <lum/pipeline.h>

LUM_BEGIN_DECLS

typedef enum lum_query_kind {
    LUM_QUERY_OCCLUSION, /* samples that passed the depth and stencil tests */
    LUM_QUERY_TIME       /* nanoseconds on the device */
} lum_query_kind;

LUM_API lum_query lum_query_create(lum_context context, lum_query_kind kind, const char *label);
LUM_API lum_result lum_query_destroy(lum_query query);

/* Measures the draws or dispatches between the two calls, anywhere inside one pipeline. One query
 * of each kind can be running; the pipeline's end ends them. */
LUM_API void lum_pipeline_begin_query(lum_pipeline pipeline, lum_query query);
LUM_API void lum_pipeline_end_query(lum_pipeline pipeline, lum_query query);

/* The newest measurement that the device has finished, so one query can be used every frame;
 * LUM_BUSY if there is none yet. Never waits: to get the last one made, wait for a fence first.
 * Context thread. */
LUM_API lum_result lum_query_read(lum_query query, uint64_t *value);

LUM_END_DECLS

#endif
