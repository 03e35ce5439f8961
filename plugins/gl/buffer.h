/* Buffers. Other files treat a buffer as its first member, a gl_resource. */
#ifndef LUM_GL_BUFFER_H
#define LUM_GL_BUFFER_H

#include "device.h"

extern const lum_backend_buffers gl_buffer_group;

static inline GLuint gl_buffer_name(const void *buffer) {
    return ((const gl_resource *)buffer)->name;
}

#endif
