/* lum's formats as Vulkan's, and what the device can do with them. */
#ifndef LVK_SETUP_FORMAT_H
#define LVK_SETUP_FORMAT_H

#include "base/host.h"

/* Both return VK_FORMAT_UNDEFINED for a format that core converts to a wider one. */
VkFormat lvk_format_of(lum_format format);
VkFormat lvk_vertex_format_of(lum_vertex_format format);
VkImageAspectFlags lvk_aspects_of(lum_aspects aspects);
bool lvk_is_integer(lum_format format);

VkFormatFeatureFlags lvk_format_features(const lum_device *device, VkFormat format);
lum_format_support lvk_format_support(lum_device *device, lum_format format,
                                      lum_dimension dimension);

/* Whether blits into the format must go through resource/blit_packed.h. */
bool lvk_needs_packing(const lum_device *device, lum_format format);

bool lvk_has_1d_depth_images(const lum_device *device);

/* The dimension of the image that holds a texture. It differs only where 1D is stored as 2D. */
lum_dimension lvk_stored_dimension(const lum_device *device, lum_dimension dimension);

/* Fills in the type, format, flags and usage of a texture's image. `dimension` must come from
 * lvk_stored_dimension(). The caller adds the extent, levels, layers and samples. */
VkImageCreateInfo lvk_image_info(lum_format format, lum_dimension dimension, bool renders,
                                 bool storage, bool multisampled);

#endif
