/* Fences. Context thread, except to destroy one. */
#ifndef LUM_FENCE_H
#define LUM_FENCE_H

#include <lum/error.h>

LUM_BEGIN_DECLS

#define LUM_FOREVER UINT64_MAX

/* Sends all work so far to the device, and gives a fence behind it. */
LUM_API lum_fence lum_fence_create(lum_context context);

/* LUM_OK once the work is done, LUM_BUSY if the time runs out first. 0 only polls. */
LUM_API lum_result lum_fence_wait(lum_fence fence, uint64_t nanoseconds);

/* Does not wait. */
LUM_API lum_result lum_fence_destroy(lum_fence fence);

LUM_END_DECLS

#endif
