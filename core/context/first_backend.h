/* Starting a new context's backend, on a GPU if there is one. */
#ifndef LCORE_CONTEXT_FIRST_BACKEND_H
#define LCORE_CONTEXT_FIRST_BACKEND_H

#include "device/context_state.h"

/* Sets the context's driver and capabilities, for a back buffer with this many samples. Even after
 * a failure the context may have a driver, which is stopped with the context. */
lum_result lcore_first_backend_start(lcore_context_object *context, uint32_t samples);

#endif
