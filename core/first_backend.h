/* Starting a new context's backend, on a GPU if there is one. */
#ifndef LUM_CORE_FIRST_BACKEND_H
#define LUM_CORE_FIRST_BACKEND_H

#include "context.h"

/* Sets the context's driver and capabilities, for a back buffer with this many samples. Even after
 * a failure the context may have a driver, which is stopped with the context. */
lum_result lum_first_backend_start(lum_context_object *context, uint32_t samples);

#endif
