/* A plugin's functions, each wrapped so that it runs on a large stack. Drivers compile shaders in
 * almost any call: in a draw, but also in a blit, a clear or an upload. */
#ifndef LUM_CORE_DRIVER_CALLS_H
#define LUM_CORE_DRIVER_CALLS_H

#include "discovery/discovery.h"

/* Copies the module's tables, with a wrapper in place of each function that returns a result. The
 * copy owns nothing. */
void lum_driver_calls_init(lum_module *wrapped, const lum_module *module);

/* Names the module whose function the next wrapper on this thread calls. */
void lum_driver_calls_select(const lum_module *module);

#endif
