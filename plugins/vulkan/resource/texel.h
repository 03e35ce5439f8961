/* Texels in buffers. Vulkan keeps depth and stencil in planes of their own, one after the other
 * here, and 24 bits of depth at the bottom of their word. Colour is one plane, as lum has it. */
#ifndef LVK_RESOURCE_TEXEL_H
#define LVK_RESOURCE_TEXEL_H

#include "resource/texture.h"

size_t lvk_planes_size(lum_format format, const lum_box *box);

/* Gives how many of the two it filled. */
uint32_t lvk_planes_copies(const lvk_texture *texture, const lum_box *box,
                           VkImageAspectFlags aspects, VkDeviceSize offset,
                           VkBufferImageCopy copies[2]);

void lvk_planes_from_texels(lum_format format, const lum_box *box, uint8_t *planes,
                            const uint8_t *texels);
void lvk_planes_to_texels(lum_format format, const lum_box *box, uint8_t *texels,
                          const uint8_t *planes);

#endif
