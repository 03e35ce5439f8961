/* lum's formats as Vulkan's, and what the device can do with them. */
#ifndef LUM_VULKAN_FORMAT_H
#define LUM_VULKAN_FORMAT_H

#include "base.h"

/* VK_FORMAT_UNDEFINED for those that core widens. */
VkFormat vk_format_of(lum_format format);
VkFormat vk_vertex_format_of(lum_vertex_format format);
VkImageAspectFlags vk_aspects_of(lum_aspects aspects);
bool vk_is_integer(lum_format format);

VkFormatFeatureFlags vk_format_features(const lum_device *device, VkFormat format);
lum_format_support vk_format_support(lum_device *device, lum_format format,
                                     lum_dimension dimension);

/* Whether blits into the format have to go through packed.h. */
bool vk_needs_packing(const lum_device *device, lum_format format);

bool vk_has_1d_depth_images(const lum_device *device);

/* The dimension of the image that holds a texture. It differs only where 1D is stored as 2D. */
lum_dimension vk_stored_dimension(const lum_device *device, lum_dimension dimension);

/* The type, format, flags and usage of a texture's image, for its stored dimension. */
VkImageCreateInfo vk_image_kind(lum_format format, lum_dimension dimension, bool renders,
                                bool storage, bool multisampled);

#endif
