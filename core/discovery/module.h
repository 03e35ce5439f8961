/* Loads a plugin, agrees on the ABI with it, and checks its tables. */
#ifndef LUM_CORE_MODULE_H
#define LUM_CORE_MODULE_H

#include "search.h"

/* Free it with lum_module_free(). */
lum_result lum_module_load(const lum_candidate *candidate, lum_module **loaded);

#endif
