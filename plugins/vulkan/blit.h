/* From texture to texture: copies, blits and mipmaps. */
#ifndef LUM_VULKAN_BLIT_H
#define LUM_VULKAN_BLIT_H

#include "texture.h"

/* One end of a copy or blit. */
typedef struct vk_side {
    vk_texture *texture;
    lum_box box;
} vk_side;

lum_result vk_copy_texture(lum_device *device, void *from, const lum_box *from_box, void *to,
                           const lum_box *to_box);
lum_result vk_blit(lum_device *device, void *from, const lum_box *from_box, void *to,
                   const lum_box *to_box, lum_aspects aspects, bool linear);
lum_result vk_generate_mipmaps(lum_device *device, void *object);

/* Converts all of level 0, between textures of one size. */
lum_result vk_blit_base(lum_device *device, vk_texture *from, vk_texture *to);

/* Makes `side` one whose bytes a blit reads as `stored`, through a copy if it must. Needs an open
 * batch. */
lum_result vk_side_retype(lum_device *device, vk_side *side, VkFormat stored);

#endif
