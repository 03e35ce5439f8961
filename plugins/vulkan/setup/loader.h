/* Finding the system's Vulkan loader at run time. Tests link a stand-in in place of loader.c. */
#ifndef LVK_SETUP_LOADER_H
#define LVK_SETUP_LOADER_H

#include "base/dispatch.h"

/* Gives the loader's vkGetInstanceProcAddr. The library is never unloaded. */
lum_result lvk_loader_open(const lum_host *host, PFN_vkGetInstanceProcAddr *entry);

#endif
