/* Executing a pass: translating core's command list into Vulkan commands in the open batch. */
#ifndef LVK_DRAWING_PASS_H
#define LVK_DRAWING_PASS_H

#include "base/host.h"

lum_result lvk_execute_pipeline(lum_device *device, const lum_pass *pass);
lum_result lvk_execute_compute(lum_device *device, const lum_pass *pass);

#endif
