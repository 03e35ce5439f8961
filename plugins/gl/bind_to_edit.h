/* OpenGL 3.3's way with objects: bind one to a target, then edit the target. gl33 works only so.
 * gl46 does where drivers get direct state access wrong.
 *
 * Each function here has the contract of its namesake in version.h, and places no memory barrier.
 * None restores the binding that it used, because every pass binds its own objects afresh. */
#ifndef LUM_GL_BIND_TO_EDIT_H
#define LUM_GL_BIND_TO_EDIT_H

#include "pass.h"
#include "texture.h"

/* bind_to_edit.c. Buffers are edited through the two copy targets, which no draw depends on. */

/* Makes a buffer with no storage yet, and leaves it bound to GL_COPY_WRITE_BUFFER. */
GLuint gl_bound_store_create(lum_device *device);
void gl_bound_store_write(lum_device *device, GLuint store, size_t offset, const void *bytes,
                          size_t size);
void gl_bound_store_read(lum_device *device, GLuint store, size_t offset, void *bytes, size_t size);
void gl_bound_store_copy(lum_device *device, GLuint from, size_t from_offset, GLuint to,
                         size_t to_offset, size_t size);

GLuint gl_bound_vertex_array_create(lum_device *device, const lum_backend_tess_desc *desc);

void gl_bound_framebuffer_attach(lum_device *device, GLuint framebuffer, GLenum attachment,
                                 const gl_texture *texture, GLint level, GLint layer);

/* Executes one LUM_OP_TEXTURE command, and gives the next command. */
const lum_command *gl_bound_bind_texture(gl_pass_state *run, const lum_command *command);

/* bind_to_edit_texture.c. Textures are edited on whichever unit is active. */

/* Gives a texture its name and its sampling parameters but no storage, and leaves it bound. */
void gl_bound_texture_create(lum_device *device, gl_texture *texture,
                             const lum_backend_texture_desc *desc);
void gl_bound_texture_unpack(lum_device *device, const gl_texture *texture, const lum_box *box,
                             const void *texels);
lum_box gl_bound_texture_packable_box(lum_device *device, const gl_texture *texture,
                                      const lum_box *box);
/* Reads a part of an image through a framebuffer. */
void gl_bound_texture_pack(lum_device *device, const gl_texture *texture, const lum_box *box,
                           void *texels);
void gl_bound_texture_fill_levels(lum_device *device, const gl_texture *texture);
/* Clears through a framebuffer. */
bool gl_bound_texture_zero(lum_device *device, const gl_texture *texture);

/* A level of a cubemap is six images, each with a target of its own; any other level is one image.
 * These give the number of images that a box lies in, their targets, and its size in each. */
static inline uint32_t gl_image_count(const gl_texture *texture, const lum_box *box) {
    return gl_texture_is_cube(texture) ? box->depth : 1;
}

static inline GLenum gl_image_target(const gl_texture *texture, const lum_box *box,
                                     uint32_t index) {
    return gl_texture_is_cube(texture) ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + box->z + index
                                       : texture->target;
}

static inline GLsizei gl_image_bytes(const gl_texture *texture, const lum_box *box) {
    return (GLsizei)(gl_box_bytes(texture->format, box) / gl_image_count(texture, box));
}

#endif
