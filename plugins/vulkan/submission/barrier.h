/* Automatic barriers. Each buffer and image remembers how it was last used, as a whole. An image
 * has a layout to rest in, and is back in it at the end of every batch. */
#ifndef LVK_SUBMISSION_BARRIER_H
#define LVK_SUBMISSION_BARRIER_H

#include "submission/batch.h"

/* Where a batch waits for its swapchain image. */
#define LVK_PRESENT_STAGE VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT

typedef struct lvk_scope {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 access;
} lvk_scope;

typedef struct lvk_history {
    lvk_scope write;   /* the last write or change of layout */
    lvk_scope visible; /* where a barrier has made that visible */
    VkPipelineStageFlags2 reads;
} lvk_history;

struct lvk_resource {
    lvk_object object;
    VkBuffer buffer; /* one of these two */
    VkImage image;
    VkImageAspectFlags aspects;
    VkImageLayout layout, resting; /* VK_IMAGE_LAYOUT_UNDEFINED for a buffer */
    lvk_history history;
    bool away; /* in the list of those that have left their resting layout in this batch */
    lvk_resource *next_away;
    uint64_t loan; /* the serial of the batch whose transfer part has it, or 0 */
    lvk_resource *next_loan;
};

typedef struct lvk_barriers {
    lvk_scope from, to; /* one barrier for everything that keeps its layout */
    VkImageMemoryBarrier2 images[16];
    uint32_t image_count;
    lvk_resource *away;
    bool needs_loan; /* the next operation needs what the open batch has lent out */
} lvk_barriers;

/* Announces a resource of the next operation, before lvk_begin(). */
void lvk_expect(lum_device *device, const lvk_resource *resource);

/* lvk_expect() for one or two resources, then lvk_begin(). */
lum_result lvk_begin_with(lum_device *device, const lvk_resource *first,
                          const lvk_resource *second);

/* Gathers the barrier that the next command needs; lvk_barriers_send() records them all. */
void lvk_use(lum_device *device, lvk_resource *resource, lvk_scope scope, VkImageLayout layout);
void lvk_barriers_send(lum_device *device);

/* Both steps, for a transfer command. Either may be null, and they may be one buffer. */
void lvk_use_for_transfer(lum_device *device, lvk_resource *from, lvk_resource *to);

/* Over the whole image. */
VkImageMemoryBarrier2 lvk_image_barrier(const lvk_resource *image, lvk_scope from, lvk_scope to,
                                        VkImageLayout old_layout, VkImageLayout new_layout);

/* Records one barrier now, with no tracking. */
void lvk_record_image_barrier(const lum_device *device, VkCommandBuffer commands,
                              const VkImageMemoryBarrier2 *barrier);
void lvk_record_barrier(const lum_device *device, VkCommandBuffer commands, lvk_scope from,
                        lvk_scope to);

void lvk_barriers_end_batch(lum_device *device);
void lvk_barriers_abandon(lum_device *device);

#define LVK_TRANSFER_READ                                                                          \
    ((lvk_scope){VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_READ_BIT})
#define LVK_TRANSFER_WRITE                                                                         \
    ((lvk_scope){VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT})

#endif
