#ifndef LVK_RESOURCE_TEXTURE_H
#define LVK_RESOURCE_TEXTURE_H

#include "drawing/descriptor.h"
#include "memory/memory.h"
#include "resource/sampler.h"
#include "submission/barrier.h"

typedef struct lvk_texture {
    lvk_resource resource;
    lvk_descriptor sampled;
    lvk_own_set own_set;
    lvk_allocation memory;
    lvk_sampler *sampler;
    lum_format format;
    VkFormat stored; /* the image's own format, by which blits convert */
    VkImageType type;
    uint32_t width, height, depth, levels;
    uint32_t level_view_count;
    VkImageView level_views[]; /* of storage */
} lvk_texture;

/* A box as transfer commands take it. */
typedef struct lvk_region {
    VkImageSubresourceLayers layers;
    VkOffset3D offset;
    VkExtent3D extent;
} lvk_region;

extern const lum_backend_textures lvk_texture_functions;

lvk_region lvk_region_of(const lvk_texture *texture, const lum_box *box,
                         VkImageAspectFlags aspects);
lum_box lvk_texture_level(const lvk_texture *texture, uint32_t level);

lum_result lvk_view_create(lum_device *device, const lvk_texture *texture, VkImageViewType type,
                           VkFormat format, VkImageSubresourceRange range, VkImageView *view);

/* A 2D image for transfers, which goes with the open batch. It has the format of `like`, or the
 * `stored` one of the same size. */
lum_result lvk_texture_scratch(lum_device *device, const lvk_texture *like, VkFormat stored,
                               uint32_t width, uint32_t height, lvk_texture **scratch);

#endif
