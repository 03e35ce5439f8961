/* The queue of tasks that other threads leave for the context thread. Tasks run in the order in
 * which they were queued, and each keeps its object alive. The context's lock guards the queue. */
#ifndef LCORE_DEVICE_QUEUE_H
#define LCORE_DEVICE_QUEUE_H

#include "device/object.h"

/* The most that may wait in one context's queue. Each task counts its data, and
 * LCORE_QUEUE_TASK_BYTES for itself. */
#define LCORE_QUEUE_LIMIT ((size_t)(SIZE_MAX > UINT32_MAX ? 2048 : 512) << 20)
enum { LCORE_QUEUE_TASK_BYTES = 128 };

/* On the context thread, runs the queue and then this task. On any other, queues a copy of the task
 * and of its bytes; if that copy fails when it runs, the next present returns the failure. */
lum_result lcore_task_submit(const lcore_task *task);

/* LUM_ERROR_LIMIT if lcore_task_submit() would refuse a task with this much data. Creating an
 * object asks first, so that a creation which is refused leaves nothing in the queue. */
lum_result lcore_queue_check_space(const lcore_context_object *context, uint64_t bytes);

/* These queue the object's `lifecycle_task`, so they need no memory and meet no limit. They fail
 * only if the context has ended. */
lum_result lcore_queue_build(lcore_object *object);
bool lcore_queue_disposal(lcore_object *object);

/* Runs the queued tasks, unless the context's `queue_pause_depth` forbids it. Context thread. */
void lcore_queue_drain(lcore_context_object *context);

#endif
