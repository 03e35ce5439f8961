/* Converting between lum's texels and the buffer layout of Vulkan's image copies. lum interleaves
 * depth and stencil. Vulkan copies each as a plane of its own, with 24-bit depth in the low bits of
 * a word; here the stencil plane follows the depth plane. Colour needs no conversion. */
#ifndef LVK_RESOURCE_PLANES_H
#define LVK_RESOURCE_PLANES_H

#include "resource/texture.h"

size_t lvk_planes_size(lum_format format, const lum_box *box);

/* Describes one copy for each of `aspects`, with the planes at `offset`, and returns their
 * number. */
uint32_t lvk_planes_copies(const lvk_texture *texture, const lum_box *box,
                           VkImageAspectFlags aspects, VkDeviceSize offset,
                           VkBufferImageCopy copies[2]);

void lvk_planes_from_texels(lum_format format, const lum_box *box, uint8_t *planes,
                            const uint8_t *texels);
void lvk_planes_to_texels(lum_format format, const lum_box *box, uint8_t *texels,
                          const uint8_t *planes);

#endif
