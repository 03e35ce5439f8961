/* Fences, which tell when the device has finished the work before them. Context thread. */
#ifndef LCORE_TRANSFER_FENCE_H
#define LCORE_TRANSFER_FENCE_H

#include "device/context_state.h"

/* Making a fence is separate from inserting it, so that a submission can fail for lack of memory
 * before it runs. Unless `*fence` is null, pass it to lcore_object_created(), even after a
 * failure. */
lum_result lcore_fence_make(lcore_context_object *context, lcore_object **fence);

/* Puts the fence after all the work so far, that of the open pipeline included. */
lum_result lcore_fence_insert(lcore_object *fence);

#endif
