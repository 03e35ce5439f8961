/* Textures, and boxes in them. */
#ifndef LUM_GL_TEXTURE_H
#define LUM_GL_TEXTURE_H

#include "format.h"

typedef struct gl_texture {
    gl_resource resource;
    GLenum target;
    lum_format format;
    gl_format native;
    uint32_t width, height, depth; /* as in lum_box */
    uint32_t levels;
} gl_texture;

/* A lum_box in the form that pixel transfers take: the layers of a 1D array are its rows. */
typedef struct gl_region {
    GLint level;
    GLint x, y, z;
    GLsizei width, height, depth;
} gl_region;

/* A rectangle as blits take it. */
typedef struct gl_corners {
    GLint left, bottom, right, top;
} gl_corners;

extern const lum_backend_textures gl_texture_group;

/* Fills in every field of a texture but its OpenGL name. */
gl_texture gl_texture_describe(const lum_backend_texture_desc *desc);

lum_box gl_whole_level(const gl_texture *texture, uint32_t level);
gl_region gl_region_of(const gl_texture *texture, const lum_box *box);

/* Returns the N of the glTexImageND() that makes the texture's images. For a cubemap it is 2. */
int gl_texture_axes(const gl_texture *texture);

static inline bool gl_texture_is_cube(const gl_texture *texture) {
    return texture->target == GL_TEXTURE_CUBE_MAP;
}

static inline bool gl_texture_has_layers(const gl_texture *texture) {
    return texture->target != GL_TEXTURE_1D && texture->target != GL_TEXTURE_2D &&
           texture->target != GL_TEXTURE_2D_MULTISAMPLE;
}

/* Zink 25 crashes when it uploads a part of a compressed block, as at an image's edge, from a
 * buffer. So its compressed textures are uploaded from host memory. */
static inline bool gl_unpacks_from_buffer(const lum_device *device, const gl_texture *texture) {
    return !(device->is_zink && texture->native.compressed);
}

static inline size_t gl_box_bytes(lum_format format, const lum_box *box) {
    return (size_t)lum_format_bytes(format, box->width, box->height, box->depth);
}

/* Where layer `index` of a box starts, from a pointer or an offset to the first. */
static inline void *gl_layer_start(lum_format format, const lum_box *box, const void *texels,
                                   uint32_t index) {
    return gl_offset((size_t)texels +
                     (size_t)lum_format_bytes(format, box->width, box->height, index));
}

/* Makes a texture the only attachment of one of the device's transfer framebuffers. Detach it
 * afterwards: an attached texture is not freed when it is deleted. */
void gl_attach_for_transfer(lum_device *device, GLuint framebuffer, const gl_texture *texture,
                            uint32_t level, GLint layer);
void gl_detach_after_transfer(lum_device *device, GLuint framebuffer, const gl_texture *texture);

#endif
