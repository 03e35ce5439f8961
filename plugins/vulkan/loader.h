/* The system's Vulkan loader, found at run time. The tests link a stand-in for this file. */
#ifndef LUM_VULKAN_LOADER_H
#define LUM_VULKAN_LOADER_H

#include "dispatch.h"

/* The loader stays in the process from here on. */
lum_result vk_loader_open(const lum_host *host, PFN_vkGetInstanceProcAddr *entry);

#endif
