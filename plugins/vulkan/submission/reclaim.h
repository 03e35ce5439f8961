/* Recovering from a lack of device memory by waiting for the batches that keep some alive. */
#ifndef LVK_SUBMISSION_RECLAIM_H
#define LVK_SUBMISSION_RECLAIM_H

#include "memory/memory.h"

/* As lvk_memory_allocate(), but when memory runs out, this waits for all batches, frees what they
 * kept alive, and tries again. That submits the open batch, so call it before lvk_batch_begin(),
 * never in the middle of an operation. */
lum_result lvk_allocate_or_wait(lum_device *device, const VkMemoryRequirements *needs,
                                lvk_purpose purpose, lvk_allocation *allocation);

#endif
