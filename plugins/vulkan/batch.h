/* Batches: the commands between two submissions. Each has a serial, which a timeline semaphore
 * reaches when the batch is finished, and what a batch uses lives until then. */
#ifndef LUM_VULKAN_BATCH_H
#define LUM_VULKAN_BATCH_H

#include "base.h"

enum { VK_BATCHES = 16 };

/* The start of everything that commands can use. */
typedef struct vk_object {
    uint64_t last_use; /* a serial, or 0 */
    void (*free)(lum_device *device, struct vk_object *object);
    struct vk_object *next;
} vk_object;

typedef struct vk_resource vk_resource;

typedef struct vk_queue {
    VkQueue handle;
    VkSemaphore progress;
} vk_queue;

/* A batch's part for one queue. */
typedef struct vk_recording {
    VkCommandPool pool;
    VkCommandBuffer commands;
    enum { VK_UNUSED, VK_RECORDING, VK_RECORDED, VK_SENT } phase;
} vk_recording;

typedef struct vk_batch {
    vk_recording graphics;
    vk_recording transfer; /* runs after `graphics`, beside the next batches */
    vk_resource *loans;    /* what `transfer` writes */
    uint64_t awaited_transfer;
    VkSemaphore acquired;    /* for a swapchain to signal */
    VkSemaphore presentable; /* if set, the batch waits for `acquired` and signals this */
    bool host_reads;
    uint64_t weight; /* roughly, the bytes that it keeps alive */
    vk_object *garbage;
    struct vk_batch *next;
} vk_batch;

typedef struct vk_timeline {
    VkCommandBuffer commands; /* of the open batch */
    vk_batch *open;           /* or null */
    uint64_t serial;          /* of the open or the next batch */
    uint64_t finished;        /* all up to this one are known to be, and are recycled */
    uint64_t last_frame;
    uint64_t weight; /* of those between */
    vk_queue graphics, transfer;
    vk_batch *by_serial[VK_BATCHES];
    vk_batch *spare;
    vk_batch batches[VK_BATCHES];
} vk_timeline;

lum_result vk_timeline_start(lum_device *device);
void vk_timeline_stop(lum_device *device);

/* Opens a batch if there is none. It may send off the last one, so call it before recording
 * anything of an operation, and after vk_expect() for each of its resources. */
lum_result vk_begin(lum_device *device);

lum_result vk_recording_begin(lum_device *device, vk_recording *recording, uint32_t family);

/* Sends the open batch off. After LUM_ERROR_OUT_OF_MEMORY, a later call tries again. */
lum_result vk_flush(lum_device *device);

/* Sends the batch off if it is the open one, and waits for it: LUM_OK or LUM_BUSY. */
lum_result vk_wait(lum_device *device, uint64_t serial, uint64_t nanoseconds);

lum_result vk_timeline_finish(lum_device *device);
lum_result vk_timeline_end_frame(lum_device *device);

/* Leaves the device idle and everything recycled, whatever fails. */
void vk_timeline_drain(lum_device *device);

/* Frees an object, which holds that many bytes, as soon as no batch uses it. */
void vk_release(lum_device *device, vk_object *object, uint64_t bytes);

#endif
