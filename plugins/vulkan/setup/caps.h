/* The device's features and limits, in core's terms. */
#ifndef LVK_SETUP_CAPS_H
#define LVK_SETUP_CAPS_H

#include "base/host.h"

void lvk_get_caps(const lum_device *device, lum_backend_caps *caps);

/* The sample counts that a format must support to be reported as multisampled. */
VkSampleCountFlags lvk_sample_counts(const lum_device *device);

/* The largest uniform block, in bytes. */
uint32_t lvk_uniform_range(const lum_device *device);

#endif
