/* Loads a plugin, agrees on the ABI with it, and checks its tables. */
#ifndef LCORE_DISCOVERY_MODULE_H
#define LCORE_DISCOVERY_MODULE_H

#include "discovery/search.h"

/* Free it with lcore_module_free(). */
lum_result lcore_module_load(const lcore_candidate *candidate, lcore_module **loaded);

#endif
