/* Suspending the calling thread. */
#ifndef LCORE_OS_SLEEP_H
#define LCORE_OS_SLEEP_H

#include <stdint.h>

/* Suspends the calling thread. Windows rounds the time to its timer's ticks. */

/* Windows rounds the time to its timer's ticks. */
void lcore_os_sleep(uint32_t milliseconds);

#endif
