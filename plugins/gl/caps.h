/* Asking the driver what it can do. */
#ifndef LUM_GL_CAPS_H
#define LUM_GL_CAPS_H

#include "device.h"

/* Fills `caps`, and the fields of the device that describe the driver. */
void gl_describe(lum_device *device, lum_backend_caps *caps);

static inline uint32_t gl_limit(const lum_device *device, GLenum name) {
    GLint value = gl_integer(device, name);
    return value < 0 ? INT32_MAX : (uint32_t)value; /* some drivers let large values wrap round */
}

/* Lowers `*limit` to the driver's limit `name`, if that is smaller. */
static inline void gl_clamp_limit(const lum_device *device, uint32_t *limit, GLenum name) {
    uint32_t value = gl_limit(device, name);
    *limit = value < *limit ? value : *limit;
}

#endif
