/* Batches. A batch holds the commands between two submissions. Batches are numbered from 1 by a
 * serial, which each queue's timeline semaphore reaches when the batch completes on that queue.
 *
 * A batch goes through these states:
 * - Spare: in `timeline.spare`.
 * - Open: `timeline.open`, with the serial `timeline.serial`. At most one batch is open, and all
 *   commands go into it. If a submission fails for lack of memory, the batch stays open with its
 *   command buffers ended; lvk_batch_begin() submits it before anything else is recorded.
 * - In flight: submitted, with a serial above `timeline.completed`.
 * - Completed: lvk_batch_wait() has seen it finish. Its garbage is freed, and it is spare again. */
#ifndef LVK_SUBMISSION_BATCH_H
#define LVK_SUBMISSION_BATCH_H

#include "base/host.h"

enum { LVK_MAX_BATCHES = 16 };

/* The first member of every object that commands can refer to. Whoever records such a command sets
 * `last_use` to the open batch's serial, and lvk_free_when_unused() relies on that. */
typedef struct lvk_object {
    uint64_t last_use; /* the serial of the last batch that used the object, or 0 */
    void (*free)(lum_device *device, struct lvk_object *object);
    /* The link in a batch's `garbage`. */
    struct lvk_object *next;
} lvk_object;

typedef struct lvk_resource lvk_resource;

typedef struct lvk_queue {
    VkQueue handle;
    /* A timeline semaphore: the serial of the last batch that this queue has finished. */
    VkSemaphore semaphore;
} lvk_queue;

/* A batch's command buffer for one queue. */
typedef struct lvk_command_buffer {
    VkCommandPool pool;
    VkCommandBuffer commands;
    enum { LVK_UNUSED, LVK_RECORDING, LVK_EXECUTABLE, LVK_SUBMITTED } state;
} lvk_command_buffer;

typedef struct lvk_batch {
    lvk_command_buffer graphics;
    lvk_command_buffer transfer; /* runs after `graphics`, in parallel with later batches */
    lvk_resource *uploads;       /* the resources that `transfer` writes, linked by `next_upload` */
    /* `graphics` waits for the transfer queue to reach this serial; 0 for no wait. */
    uint64_t awaited_transfer;
    VkSemaphore image_acquired; /* binary; vkAcquireNextImageKHR() signals it */
    /* Set if the batch presents. It then waits for `image_acquired` and signals this semaphore. */
    VkSemaphore render_finished;
    /* The batch copies into readback memory, so it must end with a barrier to the host. */
    bool host_reads;
    uint64_t retained_bytes; /* an estimate of the memory that the batch keeps alive */
    /* The objects to free when the batch has completed. */
    lvk_object *garbage;
    struct lvk_batch *next;
} lvk_batch;

typedef struct lvk_timeline {
    VkCommandBuffer commands; /* of the open batch */
    lvk_batch *open;          /* null between a submission and the next lvk_batch_begin() */
    uint64_t serial;          /* of the open batch, or else of the next to be opened */
    /* Every batch up to this serial has completed and been recycled. The device may be further on:
     * only lvk_batch_wait() and lvk_timeline_drain() advance this. */
    uint64_t completed;
    /* The serial of the previous frame's last batch. */
    uint64_t last_frame;
    uint64_t retained_bytes; /* the sum over the batches in flight */
    lvk_queue graphics, transfer;
    /* The open batch and those in flight, indexed by serial modulo LVK_MAX_BATCHES. */
    lvk_batch *by_serial[LVK_MAX_BATCHES];
    lvk_batch *spare;
    lvk_batch batches[LVK_MAX_BATCHES];
} lvk_timeline;

lum_result lvk_timeline_start(lum_device *device);
void lvk_timeline_stop(lum_device *device);

/* Makes sure that a batch is open. This may first submit the current batch and wait for older ones,
 * so call it before recording any command of an operation, and after lvk_will_use() for each
 * resource of the operation. */
lum_result lvk_batch_begin(lum_device *device);

lum_result lvk_command_buffer_begin(lum_device *device, lvk_command_buffer *buffer,
                                    uint32_t family);

/* Submits the open batch, if any. After LUM_ERROR_OUT_OF_MEMORY, a later call tries again. */
lum_result lvk_batch_submit(lum_device *device);

/* Waits for the batch `serial`, which is submitted first if it is open, and recycles it and all
 * earlier batches. Returns LUM_BUSY on a timeout. */
lum_result lvk_batch_wait(lum_device *device, uint64_t serial, uint64_t nanoseconds);

/* Submits the open batch and waits for all batches. */
lum_result lvk_timeline_finish(lum_device *device);
/* Submits the open batch and waits for the previous frame, so that two frames are in flight. */
lum_result lvk_timeline_end_frame(lum_device *device);

/* Leaves the device idle and everything recycled, whatever fails. */
void lvk_timeline_drain(lum_device *device);

/* Calls the object's `free` once its last batch has completed, which may be at once. Until then
 * `bytes` counts towards the limit on memory in flight. */
void lvk_free_when_unused(lum_device *device, lvk_object *object, uint64_t bytes);

#endif
