/* The system's Vulkan loader, found at run time. The tests link a stand-in for this file. */
#ifndef LVK_LOADER_H
#define LVK_LOADER_H

#include "base/dispatch.h"

/* The loader stays in the process from here on. */
lum_result lvk_loader_open(const lum_host *host, PFN_vkGetInstanceProcAddr *entry);

#endif
