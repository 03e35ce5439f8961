/* Tessellations, lum's name for a vertex array together with how to draw it. */
#ifndef LUM_GL_TESS_H
#define LUM_GL_TESS_H

#include "device.h"

typedef struct gl_tess {
    GLuint vertex_array;
    GLenum mode;
    GLenum index_type; /* 0 without indices */
    uint32_t index_size;
    uint32_t restart_index, patch_size; /* as gl_state_set_assembly() takes them */
} gl_tess;

typedef struct gl_vertex_format {
    GLint count;
    GLenum type;
    bool integer; /* the shader takes it as integers */
    bool normalized;
} gl_vertex_format;

gl_vertex_format gl_vertex_format_of(lum_vertex_format format);

lum_result gl_tess_create(lum_device *device, const lum_backend_tess_desc *desc, void **created);
void gl_tess_destroy(lum_device *device, void *object);

#endif
