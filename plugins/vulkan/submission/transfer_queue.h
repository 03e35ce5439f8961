/* Uploads beside the drawing. The graphics queue lends a resource to the transfer queue, which
 * writes it after the open batch; the first later use takes it back. */
#ifndef LVK_SUBMISSION_TRANSFER_QUEUE_H
#define LVK_SUBMISSION_TRANSFER_QUEUE_H

#include "submission/barrier.h"

bool lvk_has_transfer_queue(const lum_device *device);

/* Readies a resource for one copy into it, on the transfer queue if `lend`, and gives the command
 * buffer for that. An image is then in VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL. Call it after
 * lvk_begin(), and if `lend`, with no lvk_expect(). */
lum_result lvk_upload_to(lum_device *device, lvk_resource *resource, bool lend,
                         VkCommandBuffer *commands);

/* The batch that lent it must have been sent. */
void lvk_loan_take_back(lum_device *device, lvk_resource *resource);

void lvk_loans_end_batch(lum_device *device);

#endif
