#ifndef LUM_VULKAN_TEXTURE_H
#define LUM_VULKAN_TEXTURE_H

#include "barrier.h"
#include "descriptor.h"
#include "memory.h"
#include "sampler.h"

typedef struct vk_texture {
    vk_resource resource;
    vk_descriptor sampled;
    vk_own_set own_set;
    vk_allocation memory;
    vk_sampler *sampler;
    lum_format format;
    VkFormat stored; /* the image's own format, by which blits convert */
    VkImageType type;
    uint32_t width, height, depth, levels;
    uint32_t level_view_count;
    VkImageView level_views[]; /* of storage */
} vk_texture;

/* A box as transfer commands take it. */
typedef struct vk_region {
    VkImageSubresourceLayers layers;
    VkOffset3D offset;
    VkExtent3D extent;
} vk_region;

extern const lum_backend_textures vk_texture_functions;

vk_region vk_region_of(const vk_texture *texture, const lum_box *box, VkImageAspectFlags aspects);
lum_box vk_texture_level(const vk_texture *texture, uint32_t level);

lum_result vk_view_create(lum_device *device, const vk_texture *texture, VkImageViewType type,
                          VkFormat format, VkImageSubresourceRange range, VkImageView *view);

/* A 2D image for transfers, which goes with the open batch. It has the format of `like`, or the
 * `stored` one of the same size. */
lum_result vk_texture_scratch(lum_device *device, const vk_texture *like, VkFormat stored,
                              uint32_t width, uint32_t height, vk_texture **scratch);

#endif
