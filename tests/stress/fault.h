/* Fails each of a piece of work's allocations, or backend calls, in turn: one in each attempt.
 *
 * Failing the nth in the nth attempt would miss some, since a pool that grew in one attempt is not
 * grown in the next. So a point goes by all that came before it in its attempt, and the first point
 * that is new fails. The work is done when an attempt meets no new point. */
#ifndef LUM_TEST_STRESS_FAULT_H
#define LUM_TEST_STRESS_FAULT_H

#include "stress.h"

typedef enum fault_kind {
    FAULT_NONE,
    FAULT_ALLOCATION,
    FAULT_DEVICE_MEMORY,
    FAULT_DEVICE_LOST
} fault_kind;

/* For the next piece of work. */
void fault_forget_points(void);

void fault_begin_attempt(fault_kind kind);
/* Whether a point failed. */
bool fault_end_attempt(void);

/* `what` tells points apart: a size, or the number of a function. */
bool fault_strikes(fault_kind kind, uint64_t what);

#endif
