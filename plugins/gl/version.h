/* The functions that gl33 and gl46 each implement in their own way, by the file that has them in
 * both folders. They leave OpenGL errors for gl_check(). */
#ifndef LUM_GL_VERSION_H
#define LUM_GL_VERSION_H

#include "pass.h"
#include "texture.h"

/* plugin.c */

extern const int gl_version_needed; /* as GLAD_MAKE_VERSION() gives it */

/* Adds to the device's features, compressions, slots and optional calls, and to the limits. Sets
 * its `bind_textures` and `workarounds`. */
void gl_version_describe(lum_device *device, lum_limits *limits);

/* buffer.c. A store is a plain OpenGL buffer object, whether it backs a lum buffer, a chunk of the
 * ring or a read. */

typedef enum gl_store_use { GL_STORE_STATIC, GL_STORE_DYNAMIC, GL_STORE_READBACK } gl_store_use;

GLuint gl_store_create(lum_device *device, size_t size, gl_store_use use);
void gl_store_write(lum_device *device, GLuint store, size_t offset, const void *bytes,
                    size_t size);
void gl_store_read(lum_device *device, GLuint store, size_t offset, void *bytes, size_t size);
void gl_store_copy(lum_device *device, GLuint from, size_t from_offset, GLuint to, size_t to_offset,
                   size_t size);

/* Gives a chunk its store of chunk->size bytes. */
void gl_chunk_allocate(lum_device *device, gl_chunk *chunk);
/* Writes a range that the device is not using, without waiting. False if it cannot be mapped. */
bool gl_chunk_write(lum_device *device, const gl_chunk *chunk, size_t offset, const void *bytes,
                    size_t size);

/* texture.c. `texels` is an offset while a pixel buffer is bound. */

void gl_texture_allocate(lum_device *device, gl_texture *texture,
                         const lum_backend_texture_desc *desc);
void gl_texture_unpack(lum_device *device, const gl_texture *texture, const lum_box *box,
                       const void *texels);
/* The smallest box around `box` that gl_texture_pack() takes. */
lum_box gl_texture_packable_box(lum_device *device, const gl_texture *texture, const lum_box *box);
void gl_texture_pack(lum_device *device, const gl_texture *texture, const lum_box *box,
                     void *texels);
void gl_texture_fill_levels(lum_device *device, const gl_texture *texture);
/* These two return false, having done nothing, if the version cannot do the job on the device. */
bool gl_texture_zero(lum_device *device, const gl_texture *texture);
bool gl_texture_copy(lum_device *device, const gl_texture *from, const lum_box *from_box,
                     const gl_texture *to, const lum_box *to_box);

/* framebuffer.c. These may change which framebuffers are bound. */

#define LGL_ALL_LAYERS (-1)

GLuint gl_framebuffer_create(lum_device *device);
/* A null texture detaches. */
void gl_framebuffer_attach(lum_device *device, GLuint framebuffer, GLenum attachment,
                           const gl_texture *texture, GLint level, GLint layer);
/* Draws into `count` colour attachments and reads from the first of them. */
void gl_framebuffer_select(lum_device *device, GLuint framebuffer, const GLenum *attachments,
                           uint32_t count);
GLenum gl_framebuffer_status(lum_device *device, GLuint framebuffer);
void gl_framebuffer_blit(lum_device *device, GLuint from, gl_corners source, GLuint to,
                         gl_corners destination, GLbitfield buffers, GLenum filter);

/* tess.c */

GLuint gl_vertex_array_create(lum_device *device, const lum_backend_tess_desc *desc);

/* pass.c */

/* Gives a linked program's resources their slots, where its GLSL could not. */
lum_result gl_program_assign_slots(lum_device *device, GLuint program,
                                   const lum_reflection *reflection);

/* Executes a binding other than a texture's, an indirect draw or a dispatch, and maybe more of its
 * kind that follow it. Gives the next command. */
const lum_command *gl_version_execute(gl_pass_state *run, const lum_command *command);

#endif
