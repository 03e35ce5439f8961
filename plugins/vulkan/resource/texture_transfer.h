/* Writing, reading and zeroing a texture's texels, with the contracts of lum_backend_textures. */
#ifndef LVK_RESOURCE_TEXTURE_TRANSFER_H
#define LVK_RESOURCE_TEXTURE_TRANSFER_H

#include "base/host.h"

lum_result lvk_texture_write(lum_device *device, void *object, const lum_box *box,
                             const void *texels, bool async);
lum_result lvk_texture_read(lum_device *device, void *texture, const lum_box *box, void *texels);
lum_result lvk_texture_zero(lum_device *device, void *object);

#endif
