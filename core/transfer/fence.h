#ifndef LCORE_TRANSFER_FENCE_H
#define LCORE_TRANSFER_FENCE_H

#include "device/context_state.h"

/* Making one is apart from placing it, so that a submission can fail for memory before it runs.
 * Context thread. */
lum_result lcore_fence_make(lcore_context_object *context, lcore_object **fence);
lum_result lcore_fence_insert(lcore_object *fence);

#endif
