/* Where gl46 leaves direct state access, which some drivers get wrong, for gl/bind_to_edit.h.
 *
 * On every driver:
 * - Cubemaps. Transfers fail on Intel's and AMD's Windows drivers, and attaching on Intel's. Zink
 *   25's glClearTexImage() leaves faces of a smaller level as they were.
 * - Reading an uncompressed 3D texture. Into a pack buffer, glGetTextureSubImage() ignores z on
 *   Zink, in code that Mesa's hardware drivers share.
 *
 * The others depend on the driver, and are in `device->workarounds`. The faults of the proprietary
 * drivers are those that the Magnum engine lists. */
#ifndef LUM_GL46_WORKAROUNDS_H
#define LUM_GL46_WORKAROUNDS_H

#include "gl/device.h"

typedef enum gl_workaround {
    /* Draws see stale or torn data after a write by name. */
    GL_WORKAROUND_BUFFERS = 1 << 0,
    /* Nothing is drawn, or 16-bit integer attributes are read wrongly. */
    GL_WORKAROUND_VERTEX_ARRAYS = 1 << 1,
    /* glBindTextureUnit() does not bind a cubemap. */
    GL_WORKAROUND_TEXTURE_UNITS = 1 << 2
} gl_workaround;

/* The mask of gl_workaround values for the device's driver. */
uint32_t gl_find_workarounds(const lum_device *device);

#endif
