/* Blits into R11G11B10F on a device that draws to it but cannot blit to it. They go to half floats,
 * which the host packs, so they wait for the device. */
#ifndef LUM_VULKAN_PACKED_H
#define LUM_VULKAN_PACKED_H

#include "blit.h"

lum_result vk_packed_blit(lum_device *device, const vk_side *from, const vk_side *to, bool linear);
lum_result vk_packed_mipmaps(lum_device *device, vk_texture *texture);

#endif
