/* The queue of work that other threads leave for the context thread. */
#ifndef LUM_CORE_QUEUE_H
#define LUM_CORE_QUEUE_H

#include "object.h"

/* The most that may wait in one context's queue. Each task counts its data, and
 * LUM_QUEUE_TASK_BYTES for itself. */
#define LUM_QUEUE_LIMIT ((size_t)(SIZE_MAX > UINT32_MAX ? 2048 : 512) << 20)
enum { LUM_QUEUE_TASK_BYTES = 128 };

/* Runs a task now on the context thread, and queues a copy of it and its bytes on any other. */
lum_result lum_run(const lum_task *task);

/* LUM_ERROR_LIMIT if lum_run() would refuse a task with this much data. A creation asks first, so
 * that one which is refused leaves nothing in the queue. */
lum_result lum_queue_check_room(const lum_context_object *context, uint64_t bytes);

/* These queue the task that is part of the object, so they need no memory and meet no limit. They
 * fail only if the context has ended. */
lum_result lum_queue_build(lum_object *object);
bool lum_queue_disposal(lum_object *object);

/* Runs the queued tasks. Context thread. */
void lum_drain(lum_context_object *context);

#endif
