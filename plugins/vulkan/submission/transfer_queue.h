/* Uploads on a dedicated transfer queue, in parallel with drawing.
 *
 * Buffers and images are exclusive to one queue family, normally the graphics queue's, so an upload
 * transfers ownership there and back:
 * 1. The open batch's graphics commands release the resource, and its `transfer_serial` is set.
 * 2. The same batch's transfer commands wait for its graphics commands, acquire the resource, copy
 *    into it, and release it.
 * 3. The first lvk_use() in a later batch acquires the resource, and makes that batch wait for the
 *    transfer queue. An image arrives in its resting layout.
 *
 * Staging buffers are shared by both families, and need no ownership transfer. */
#ifndef LVK_SUBMISSION_TRANSFER_QUEUE_H
#define LVK_SUBMISSION_TRANSFER_QUEUE_H

#include "submission/barrier.h"

bool lvk_has_transfer_queue(const lum_device *device);

/* Prepares a resource for one copy into it, and gives the command buffer in which to record the
 * copy. An image is then in VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL. Call this after
 * lvk_batch_begin(). With `on_transfer_queue`, leave out lvk_will_use(), so that uploads to one
 * resource share a batch. */
lum_result lvk_prepare_upload(lum_device *device, lvk_resource *resource, bool on_transfer_queue,
                              VkCommandBuffer *commands);

/* Step 3 above. The batch that uploaded to the resource must have been submitted. */
void lvk_acquire_from_transfer_queue(lum_device *device, lvk_resource *resource);

/* Records the releases of step 2, for all uploads of the open batch. */
void lvk_transfer_queue_end_batch(lum_device *device);

#endif
