/* Blits into R11G11B10F on a device that draws to it but cannot blit to it. They go to half floats,
 * which the host packs, so they wait for the device. */
#ifndef LVK_RESOURCE_BLIT_PACKED_H
#define LVK_RESOURCE_BLIT_PACKED_H

#include "resource/blit.h"

lum_result lvk_packed_blit(lum_device *device, const lvk_side *from, const lvk_side *to,
                           bool linear);
lum_result lvk_packed_mipmaps(lum_device *device, lvk_texture *texture);

#endif
