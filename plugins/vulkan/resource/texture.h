/* Textures: their images, views and samplers. */
#ifndef LVK_RESOURCE_TEXTURE_H
#define LVK_RESOURCE_TEXTURE_H

#include "memory/memory.h"
#include "resource/descriptor_data.h"
#include "resource/sampler.h"
#include "submission/barrier.h"

typedef struct lvk_texture {
    lvk_resource resource;
    /* The combined image sampler, ready to be copied into a program's bindings. */
    lvk_descriptor sampled;
    lvk_texture_set last_set;
    lvk_allocation memory;
    lvk_sampler *sampler;
    lum_format format;
    /* The VkImage's format, which decides how blits convert. For an sRGB texture without mipmaps it
     * is UNORM, and only the views are sRGB. */
    VkFormat image_format;
    VkImageType type;
    uint32_t width, height, depth, levels;
    uint32_t level_view_count;
    VkImageView level_views[]; /* one for each level of a storage texture */
} lvk_texture;

/* A lum_box in the form that transfer commands take. */
typedef struct lvk_region {
    VkImageSubresourceLayers layers;
    VkOffset3D offset;
    VkExtent3D extent;
} lvk_region;

lum_result lvk_texture_create(lum_device *device, const lum_backend_texture_desc *desc,
                              void **made);
void lvk_texture_destroy(lum_device *device, void *object);

lvk_region lvk_region_of(const lvk_texture *texture, const lum_box *box,
                         VkImageAspectFlags aspects);
/* The box that covers all of one mip level. */
lum_box lvk_texture_level(const lvk_texture *texture, uint32_t level);

lum_result lvk_view_create(lum_device *device, const lvk_texture *texture, VkImageViewType type,
                           VkFormat format, VkImageSubresourceRange range, VkImageView *view);

/* Creates a temporary 2D image for transfers, which is freed when the open batch has completed.
 * `image_format` must have the same texel size and aspects as the format of `like`. */
lum_result lvk_texture_scratch(lum_device *device, const lvk_texture *like, VkFormat image_format,
                               uint32_t width, uint32_t height, lvk_texture **scratch);

#endif
