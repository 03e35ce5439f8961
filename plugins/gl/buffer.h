/* A buffer is a gl_resource and no more. */
#ifndef LUM_GL_BUFFER_H
#define LUM_GL_BUFFER_H

#include "device.h"

extern const lum_backend_buffers gl_buffer_group;

static inline GLuint gl_buffer_name(const void *buffer) {
    return ((const gl_resource *)buffer)->name;
}

#endif
