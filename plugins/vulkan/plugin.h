#ifndef LUM_VULKAN_PLUGIN_H
#define LUM_VULKAN_PLUGIN_H

#include <lum/backend.h>

extern const lum_plugin vk_plugin;

#endif
