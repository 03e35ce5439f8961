/* Batches: the commands between two submissions. Each has a serial, which a timeline semaphore
 * reaches when the batch is finished, and what a batch uses lives until then. */
#ifndef LVK_SUBMISSION_BATCH_H
#define LVK_SUBMISSION_BATCH_H

#include "base/host.h"

enum { LVK_BATCHES = 16 };

/* The start of everything that commands can use. */
typedef struct lvk_object {
    uint64_t last_use; /* a serial, or 0 */
    void (*free)(lum_device *device, struct lvk_object *object);
    struct lvk_object *next;
} lvk_object;

typedef struct lvk_resource lvk_resource;

typedef struct lvk_queue {
    VkQueue handle;
    VkSemaphore progress;
} lvk_queue;

/* A batch's part for one queue. */
typedef struct lvk_recording {
    VkCommandPool pool;
    VkCommandBuffer commands;
    enum { LVK_UNUSED, LVK_RECORDING, LVK_RECORDED, LVK_SENT } phase;
} lvk_recording;

typedef struct lvk_batch {
    lvk_recording graphics;
    lvk_recording transfer; /* runs after `graphics`, beside the next batches */
    lvk_resource *loans;    /* what `transfer` writes */
    uint64_t awaited_transfer;
    VkSemaphore acquired;    /* for a swapchain to signal */
    VkSemaphore presentable; /* if set, the batch waits for `acquired` and signals this */
    bool host_reads;
    uint64_t weight; /* roughly, the bytes that it keeps alive */
    lvk_object *garbage;
    struct lvk_batch *next;
} lvk_batch;

typedef struct lvk_timeline {
    VkCommandBuffer commands; /* of the open batch */
    lvk_batch *open;          /* or null */
    uint64_t serial;          /* of the open or the next batch */
    uint64_t finished;        /* all up to this one are known to be, and are recycled */
    uint64_t last_frame;
    uint64_t weight; /* of those between */
    lvk_queue graphics, transfer;
    lvk_batch *by_serial[LVK_BATCHES];
    lvk_batch *spare;
    lvk_batch batches[LVK_BATCHES];
} lvk_timeline;

lum_result lvk_timeline_start(lum_device *device);
void lvk_timeline_stop(lum_device *device);

/* Opens a batch if there is none. It may send off the last one, so call it before recording
 * anything of an operation, and after lvk_expect() for each of its resources. */
lum_result lvk_begin(lum_device *device);

lum_result lvk_recording_begin(lum_device *device, lvk_recording *recording, uint32_t family);

/* Sends the open batch off. After LUM_ERROR_OUT_OF_MEMORY, a later call tries again. */
lum_result lvk_flush(lum_device *device);

/* Sends the batch off if it is the open one, and waits for it: LUM_OK or LUM_BUSY. */
lum_result lvk_wait(lum_device *device, uint64_t serial, uint64_t nanoseconds);

lum_result lvk_timeline_finish(lum_device *device);
lum_result lvk_timeline_end_frame(lum_device *device);

/* Leaves the device idle and everything recycled, whatever fails. */
void lvk_timeline_drain(lum_device *device);

/* Frees an object, which holds that many bytes, as soon as no batch uses it. */
void lvk_release(lum_device *device, lvk_object *object, uint64_t bytes);

#endif
