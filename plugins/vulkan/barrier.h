/* Automatic barriers. Each buffer and image remembers how it was last used, as a whole. An image
 * has a layout to rest in, and is back in it at the end of every batch. */
#ifndef LUM_VULKAN_BARRIER_H
#define LUM_VULKAN_BARRIER_H

#include "batch.h"

/* Where a batch waits for its swapchain image. */
#define VK_PRESENT_STAGE VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT

typedef struct vk_scope {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 access;
} vk_scope;

typedef struct vk_history {
    vk_scope write;   /* the last write or change of layout */
    vk_scope visible; /* where a barrier has made that visible */
    VkPipelineStageFlags2 reads;
} vk_history;

struct vk_resource {
    vk_object object;
    VkBuffer buffer; /* one of these two */
    VkImage image;
    VkImageAspectFlags aspects;
    VkImageLayout layout, resting; /* VK_IMAGE_LAYOUT_UNDEFINED for a buffer */
    vk_history history;
    bool away; /* in the list of those that have left their resting layout in this batch */
    vk_resource *next_away;
    uint64_t loan; /* the serial of the batch whose transfer part has it, or 0 */
    vk_resource *next_loan;
};

typedef struct vk_barriers {
    vk_scope from, to; /* one barrier for everything that keeps its layout */
    VkImageMemoryBarrier2 images[16];
    uint32_t image_count;
    vk_resource *away;
    bool needs_loan; /* the next operation needs what the open batch has lent out */
} vk_barriers;

/* Announces a resource of the next operation, before vk_begin(). */
void vk_expect(lum_device *device, const vk_resource *resource);

/* vk_expect() for one or two resources, then vk_begin(). */
lum_result vk_begin_with(lum_device *device, const vk_resource *first, const vk_resource *second);

/* Gathers the barrier that the next command needs; vk_barriers_send() records them all. */
void vk_use(lum_device *device, vk_resource *resource, vk_scope scope, VkImageLayout layout);
void vk_barriers_send(lum_device *device);

/* Both steps, for a transfer command. Either may be null, and they may be one buffer. */
void vk_use_for_transfer(lum_device *device, vk_resource *from, vk_resource *to);

/* Over the whole image. */
VkImageMemoryBarrier2 vk_image_barrier(const vk_resource *image, vk_scope from, vk_scope to,
                                       VkImageLayout old_layout, VkImageLayout new_layout);

/* Records one barrier now, with no tracking. */
void vk_record_image_barrier(const lum_device *device, VkCommandBuffer commands,
                             const VkImageMemoryBarrier2 *barrier);
void vk_record_barrier(const lum_device *device, VkCommandBuffer commands, vk_scope from,
                       vk_scope to);

void vk_barriers_end_batch(lum_device *device);
void vk_barriers_abandon(lum_device *device);

#define VK_TRANSFER_READ                                                                           \
    ((vk_scope){VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_READ_BIT})
#define VK_TRANSFER_WRITE                                                                          \
    ((vk_scope){VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT})

#endif
