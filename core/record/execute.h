/* Handing what was recorded to the backend. Context thread. */
#ifndef LCORE_RECORD_EXECUTE_H
#define LCORE_RECORD_EXECUTE_H

#include "record/stream.h"

/* Arrays that are filled anew for each pass that runs, and are kept only to save allocations. */
typedef struct lcore_execute_scratch {
    lum_backend_use *uses; /* the pass's uses, and those of its buffers' converted copies */
    void **queries;        /* the backend's query for each of the pass's query parts */
    uint32_t use_capacity, query_capacity;
} lcore_execute_scratch;

/* Runs one pass. On a lost device it does nothing and succeeds. */
lum_result lcore_pass_run(lum_recorder *recorder, const lcore_pass_step *step);

/* Checks a command buffer's steps against all that can have changed since they were recorded:
 * sizes, mappings, indices and the backend. Nothing runs, so a refusal has no effect. */
lum_result lcore_recorder_check_steps(lum_recorder *recorder);

/* Runs steps that have just been checked, in order, and stops at the first failure. */
lum_result lcore_recorder_run_steps(lum_recorder *recorder);

#endif
