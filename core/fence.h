#ifndef LUM_CORE_FENCE_H
#define LUM_CORE_FENCE_H

#include "context.h"

/* Making one is apart from placing it, so that a submission can fail for memory before it runs.
 * Context thread. */
lum_result lum_fence_make(lum_context_object *context, lum_object **fence);
lum_result lum_fence_place(lum_object *fence);

#endif
