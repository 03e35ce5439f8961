/* The queue of work that other threads leave for the context thread. */
#ifndef LCORE_DEVICE_QUEUE_H
#define LCORE_DEVICE_QUEUE_H

#include "device/object.h"

/* The most that may wait in one context's queue. Each task counts its data, and
 * LCORE_QUEUE_TASK_BYTES for itself. */
#define LCORE_QUEUE_LIMIT ((size_t)(SIZE_MAX > UINT32_MAX ? 2048 : 512) << 20)
enum { LCORE_QUEUE_TASK_BYTES = 128 };

/* Runs a task now on the context thread, and queues a copy of it and its bytes on any other. */
lum_result lcore_task_submit(const lcore_task *task);

/* LUM_ERROR_LIMIT if lcore_task_submit() would refuse a task with this much data. A creation asks
 * first, so that one which is refused leaves nothing in the queue. */
lum_result lcore_queue_check_space(const lcore_context_object *context, uint64_t bytes);

/* These queue the task that is part of the object, so they need no memory and meet no limit. They
 * fail only if the context has ended. */
lum_result lcore_queue_build(lcore_object *object);
bool lcore_queue_disposal(lcore_object *object);

/* Runs the queued tasks. Context thread. */
void lcore_queue_drain(lcore_context_object *context);

#endif
