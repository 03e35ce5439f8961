/* From texture to texture: copies, blits and mipmaps. */
#ifndef LVK_RESOURCE_BLIT_H
#define LVK_RESOURCE_BLIT_H

#include "resource/texture.h"

/* One end of a copy or blit. */
typedef struct lvk_side {
    lvk_texture *texture;
    lum_box box;
} lvk_side;

lum_result lvk_copy_texture(lum_device *device, void *from, const lum_box *from_box, void *to,
                            const lum_box *to_box);
lum_result lvk_blit(lum_device *device, void *from, const lum_box *from_box, void *to,
                    const lum_box *to_box, lum_aspects aspects, bool linear);
lum_result lvk_generate_mipmaps(lum_device *device, void *object);

/* Converts all of level 0, between textures of one size. */
lum_result lvk_blit_base(lum_device *device, lvk_texture *from, lvk_texture *to);

/* Makes `side` one whose bytes a blit reads as `stored`, through a copy if it must. Needs an open
 * batch. */
lum_result lvk_side_retype(lum_device *device, lvk_side *side, VkFormat stored);

#endif
