#ifndef LUM_VULKAN_PASS_H
#define LUM_VULKAN_PASS_H

#include "base.h"

lum_result vk_execute_pipeline(lum_device *device, const lum_pass *pass);
lum_result vk_execute_compute(lum_device *device, const lum_pass *pass);

#endif
