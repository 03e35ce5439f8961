/* A linked backend that passes each call on to a real plugin, unless a fault strikes it. It also
 * holds core to its side of backend.h: after a loss it only destroys, and it destroys every object
 * before the device. */
#ifndef LUM_TEST_STRESS_FAULTY_H
#define LUM_TEST_STRESS_FAULTY_H

#include "fault.h"

#include <lum/backend.h>

#define FAULTY "faulty"

const lum_linked_backend *faulty_wrap(const char *backend);

/* Whether a device that was lost has not been destroyed yet. */
bool faulty_has_lost_device(void);

/* If set, it is called before each call of the plugin that can fail. */
extern void (*before_backend_call)(void);

/* How often core has made the backend wait for its device: to read, or to reach a mark. */
unsigned faulty_wait_count(void);

/* The name of a function of the plugin that can fail and never was made to, or null. */
const char *faulty_function_never_struck(bool windowed);

#endif
