#ifndef LUM_VULKAN_WINDOW_H
#define LUM_VULKAN_WINDOW_H

#include "base.h"

extern const lum_backend_windows vk_window_functions;

#endif
