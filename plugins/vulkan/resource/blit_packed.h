/* Blits into R11G11B10F, for a device that can render to that format but not blit to it. The blit
 * goes into an RGBA16F image, which the host reads, packs and uploads. So these functions wait for
 * the device. */
#ifndef LVK_RESOURCE_BLIT_PACKED_H
#define LVK_RESOURCE_BLIT_PACKED_H

#include "resource/blit.h"

lum_result lvk_packed_blit(lum_device *device, const lvk_texture_box *from,
                           const lvk_texture_box *to, bool linear);
lum_result lvk_packed_mipmaps(lum_device *device, lvk_texture *texture);

#endif
