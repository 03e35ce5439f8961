/* Whether anything has gone wrong, on any thread. */
#ifndef LUM_EXAMPLES_FAILURE_H
#define LUM_EXAMPLES_FAILURE_H

#include <lum/error.h>

/* A lum_logger. Errors count as failures, and so do a driver's warnings. */
void failure_log(void *user, const lum_message *message);
bool failure_seen(void);

#endif
