/* Copies, blits and mipmap generation, from texture to texture. */
#ifndef LVK_RESOURCE_BLIT_H
#define LVK_RESOURCE_BLIT_H

#include "resource/texture.h"

/* The source or the destination of a copy or blit. */
typedef struct lvk_texture_box {
    lvk_texture *texture;
    lum_box box;
} lvk_texture_box;

lum_result lvk_copy_texture(lum_device *device, void *from, const lum_box *from_box, void *to,
                            const lum_box *to_box);
lum_result lvk_blit(lum_device *device, void *from, const lum_box *from_box, void *to,
                    const lum_box *to_box, lum_aspects aspects, bool linear);
lum_result lvk_generate_mipmaps(lum_device *device, void *object);

/* Blits all of level 0 between two textures of equal size, converting the format. */
lum_result lvk_blit_base(lum_device *device, lvk_texture *from, lvk_texture *to);

/* Makes `side` refer to a 2D image of `image_format` with the same bytes. Unless its texture is
 * such an image already, the bytes are copied to a scratch image. Needs an open batch. */
lum_result lvk_reinterpret(lum_device *device, lvk_texture_box *side, VkFormat image_format);

#endif
