#ifndef LUM_VULKAN_CAPS_H
#define LUM_VULKAN_CAPS_H

#include "base.h"

void vk_describe(const lum_device *device, lum_backend_caps *caps);

/* The counts that every multisampled format must have. */
VkSampleCountFlags vk_sample_counts(const lum_device *device);

/* The most bytes in a uniform block. */
uint32_t vk_uniform_range(const lum_device *device);

#endif
