#ifndef LVK_SETUP_CAPS_H
#define LVK_SETUP_CAPS_H

#include "base/host.h"

void lvk_describe(const lum_device *device, lum_backend_caps *caps);

/* The counts that every multisampled format must have. */
VkSampleCountFlags lvk_sample_counts(const lum_device *device);

/* The most bytes in a uniform block. */
uint32_t lvk_uniform_range(const lum_device *device);

#endif
