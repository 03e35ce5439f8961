/* A plugin's functions, each wrapped so that it runs on a large stack. Drivers compile shaders in
 * almost any call: in a draw, but also in a blit, a clear or an upload. */
#ifndef LCORE_DEVICE_DRIVER_CALLS_H
#define LCORE_DEVICE_DRIVER_CALLS_H

#include "discovery/discovery.h"

/* Copies the module's tables, with a wrapper in place of each function that returns a result. The
 * copy owns nothing. */
void lcore_driver_calls_init(lcore_module *wrapped, const lcore_module *module);

/* Names the module whose function the next wrapper on this thread calls. */
void lcore_driver_calls_select(const lcore_module *module);

#endif
