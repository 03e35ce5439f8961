/* lum's pixel formats in OpenGL's terms. */
#ifndef LUM_GL_FORMAT_H
#define LUM_GL_FORMAT_H

#include "device.h"

/* Families of compressed formats, which drivers have or lack as a whole. */
typedef enum gl_compression {
    GL_COMPRESSION_S3TC = 1 << 0,
    GL_COMPRESSION_S3TC_SRGB = 1 << 1,
    GL_COMPRESSION_RGTC = 1 << 2,
    GL_COMPRESSION_BPTC = 1 << 3,
    GL_COMPRESSION_ETC2 = 1 << 4,
    GL_COMPRESSION_ASTC = 1 << 5
} gl_compression;

typedef struct gl_format {
    GLenum internal;
    GLenum channels, type; /* for pixel transfers; unused if compressed */
    GLenum attachment;     /* GL_COLOR_ATTACHMENT0 for a colour format */
    bool compressed;
    bool integer;
} gl_format;

gl_format gl_format_of(lum_format format);
GLenum gl_scalar_type(lum_scalar scalar);

bool gl_format_renders(lum_device *device, lum_format format);
lum_format_support gl_format_support(lum_device *device, lum_format format,
                                     lum_dimension dimension);

#endif
