/* The compute gate. Each dispatch sees all that came before it, and all that follows sees the
 * dispatch: there are no barriers to place. */
#ifndef LUM_COMPUTE_H
#define LUM_COMPUTE_H

#include <lum/pipeline.h>

LUM_BEGIN_DECLS

/* Bind and query through `pipeline`, and set uniforms through `shading`. Errors stick as they do in
 * a pipeline. */
typedef struct lum_compute {
    lum_pipeline pipeline;
    lum_shading shading;
} lum_compute;

/* Context thread; see lum_commands_begin_compute() for others. */
LUM_API lum_compute lum_compute_begin(lum_context context, lum_program program);
LUM_API lum_result lum_compute_end(lum_compute compute);

/* Counts of work groups. */
LUM_API void lum_compute_dispatch(lum_compute compute, uint32_t x, uint32_t y, uint32_t z);

typedef struct lum_dispatch_args {
    uint32_t x, y, z;
} lum_dispatch_args;

/* The element at `index` starts with a lum_dispatch_args. */
LUM_API void lum_compute_dispatch_indirect(lum_compute compute, lum_buffer arguments,
                                           uint32_t index);

LUM_END_DECLS

#endif
