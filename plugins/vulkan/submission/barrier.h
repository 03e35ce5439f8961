/* Automatic barriers and layout transitions. Each buffer and image is tracked as a whole, not by
 * range or subresource. An operation takes these steps:
 * 1. lvk_will_use() for each resource, then lvk_batch_begin().
 * 2. lvk_use() for each resource, which queues the barriers that are needed.
 * 3. lvk_barriers_flush(), which records them, outside of rendering.
 * 4. Its own commands.
 *
 * An image's resting layout is the layout in which shaders access it: GENERAL for a storage image,
 * and otherwise SHADER_READ_ONLY_OPTIMAL. Descriptors always name that layout. Transfers and
 * rendering move the image to other layouts; it returns at its next use by a shader, or at the end
 * of the batch. Multisampled and scratch images have none, and stay in their last layout. */
#ifndef LVK_SUBMISSION_BARRIER_H
#define LVK_SUBMISSION_BARRIER_H

#include "submission/batch.h"

/* The stage at which a batch waits for its swapchain image. */
#define LVK_PRESENT_STAGE VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT

/* One side of a barrier. */
typedef struct lvk_scope {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 access;
} lvk_scope;

/* The accesses to a resource that its next use may have to wait for. They carry over from batch to
 * batch, because a submission is no barrier. */
typedef struct lvk_history {
    lvk_scope write;   /* the last write or layout transition */
    lvk_scope visible; /* the scope to which barriers have made `write` visible */
    /* The stages that have read the resource since `write`. */
    VkPipelineStageFlags2 reads;
} lvk_history;

/* The first member of every buffer and texture. */
struct lvk_resource {
    lvk_object object;
    VkBuffer buffer; /* exactly one of `buffer` and `image` is set */
    VkImage image;
    VkImageAspectFlags aspects;
    /* `layout` holds after all barriers queued so far. Both are VK_IMAGE_LAYOUT_UNDEFINED for a
     * buffer, as is `resting_layout` for an image that has none. */
    VkImageLayout layout, resting_layout;
    lvk_history history;
    bool in_restore_list; /* whether the image is in lvk_barriers.restore_list */
    lvk_resource *next_to_restore;
    /* 0 while the graphics queue owns the resource. Otherwise the serial of the batch that uploads
     * to it on the transfer queue; see transfer_queue.h. */
    uint64_t transfer_serial;
    lvk_resource *next_upload;
};

/* The barriers that are queued but not yet recorded. */
typedef struct lvk_barriers {
    lvk_scope from, to; /* one global memory barrier, for all uses without a layout transition */
    VkImageMemoryBarrier2 images[16];
    uint32_t image_count;
    /* The images that have left their resting layout in the open batch. */
    lvk_resource *restore_list;
    /* The next operation uses a resource that the open batch uploads on the transfer queue. That
     * upload runs after the batch's graphics commands, so the operation needs a new batch. */
    bool needs_new_batch;
} lvk_barriers;

/* Announces a resource of the next operation, so that lvk_batch_begin() can tell whether the open
 * batch must be submitted first. */
void lvk_will_use(lum_device *device, const lvk_resource *resource);

/* Calls lvk_will_use() for both resources, then lvk_batch_begin(). `second` may be null. */
lum_result lvk_batch_begin_using(lum_device *device, const lvk_resource *first,
                                 const lvk_resource *second);

/* Declares that the next command accesses `resource` in `scope` and, if it is an image, in
 * `layout`. This keeps the resource alive for the open batch, acquires it from the transfer queue
 * if need be, and decides which barrier to queue:
 * - If the layout differs: an image barrier after the last write and all reads since.
 * - Otherwise, for a write: a memory barrier after the last write and all reads since.
 * - Otherwise, for a read: a memory barrier after the last write, unless an earlier barrier has
 *   made that write visible to `scope`. So repeated reads cost no barrier.
 *
 * Queued barriers are not ordered among themselves, so declare each resource once for a command,
 * with all its accesses in `scope`. */
void lvk_use(lum_device *device, lvk_resource *resource, lvk_scope scope, VkImageLayout layout);
/* Records the queued barriers, if there are any, in one vkCmdPipelineBarrier2(). */
void lvk_barriers_flush(lum_device *device);

/* Calls lvk_use() and lvk_barriers_flush() for a transfer command that reads `from` and writes
 * `to`. Either may be null. They may be the same buffer, but not the same image. */
void lvk_use_for_transfer(lum_device *device, lvk_resource *from, lvk_resource *to);

/* Describes a barrier over all levels and layers of an image. */
VkImageMemoryBarrier2 lvk_image_barrier(const lvk_resource *image, lvk_scope from, lvk_scope to,
                                        VkImageLayout old_layout, VkImageLayout new_layout);

/* These two record a barrier at once, and update no resource's history or layout. */
void lvk_record_image_barrier(const lum_device *device, VkCommandBuffer commands,
                              const VkImageMemoryBarrier2 *barrier);
void lvk_record_barrier(const lum_device *device, VkCommandBuffer commands, lvk_scope from,
                        lvk_scope to);

/* Returns images to their resting layouts, and makes readbacks visible to the host. */
void lvk_barriers_end_batch(lum_device *device);
/* Forgets the queued barriers of a batch that will never be submitted. */
void lvk_barriers_abandon(lum_device *device);

#define LVK_TRANSFER_READ                                                                          \
    ((lvk_scope){VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_READ_BIT})
#define LVK_TRANSFER_WRITE                                                                         \
    ((lvk_scope){VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT})

#endif
