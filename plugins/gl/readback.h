/* Reading from the device: at once, or asynchronously through a pixel or copy buffer. */
#ifndef LUM_GL_READBACK_H
#define LUM_GL_READBACK_H

#include "device.h"

extern const lum_backend_async gl_async_group;

/* As `read` in lum_backend_textures. */
lum_result gl_read_texels(lum_device *device, void *texture, const lum_box *box, void *texels);

#endif
