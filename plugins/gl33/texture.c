#include "gl/bind_to_edit.h"
#include "gl/version.h"

#include <string.h>

static void allocate_image(const GladGLContext *gl, const gl_texture *texture, GLenum target,
                           const lum_box *box) {
    const gl_format *format = &texture->native;
    gl_region all = gl_region_of(texture, box);
    GLint internal = (GLint)format->internal;
    int axes = gl_texture_axes(texture);
    if (format->compressed && axes == 3) {
        gl->CompressedTexImage3D(target, all.level, format->internal, all.width, all.height,
                                 all.depth, 0, gl_image_bytes(texture, box), NULL);
    } else if (format->compressed) {
        gl->CompressedTexImage2D(target, all.level, format->internal, all.width, all.height, 0,
                                 gl_image_bytes(texture, box), NULL);
    } else if (axes == 3) {
        gl->TexImage3D(target, all.level, internal, all.width, all.height, all.depth, 0,
                       format->channels, format->type, NULL);
    } else if (axes == 2) {
        gl->TexImage2D(target, all.level, internal, all.width, all.height, 0, format->channels,
                       format->type, NULL);
    } else {
        gl->TexImage1D(target, all.level, internal, all.width, 0, format->channels, format->type,
                       NULL);
    }
}

void gl_texture_allocate(lum_device *device, gl_texture *texture,
                         const lum_backend_texture_desc *desc) {
    const GladGLContext *gl = &device->gl;
    gl_bound_texture_create(device, texture, desc);
    if (desc->samples > 1) {
        gl->TexImage2DMultisample(texture->target, (GLsizei)desc->samples, texture->native.internal,
                                  (GLsizei)desc->width, (GLsizei)desc->height, GL_TRUE);
        return;
    }
    for (uint32_t level = 0; level < desc->levels; level++) {
        lum_box box = gl_whole_level(texture, level);
        for (uint32_t i = 0; i < gl_image_count(texture, &box); i++) {
            allocate_image(gl, texture, gl_image_target(texture, &box, i), &box);
        }
    }
}

void gl_texture_unpack(lum_device *device, const gl_texture *texture, const lum_box *box,
                       const void *texels) {
    gl_bound_texture_unpack(device, texture, box, texels);
}

lum_box gl_texture_packable_box(lum_device *device, const gl_texture *texture, const lum_box *box) {
    return gl_bound_texture_packable_box(device, texture, box);
}

void gl_texture_pack(lum_device *device, const gl_texture *texture, const lum_box *box,
                     void *texels) {
    gl_bound_texture_pack(device, texture, box, texels);
}

void gl_texture_fill_levels(lum_device *device, const gl_texture *texture) {
    gl_bound_texture_fill_levels(device, texture);
}

bool gl_texture_zero(lum_device *device, const gl_texture *texture) {
    return gl_bound_texture_zero(device, texture);
}

/* Copies through a buffer on the device. That keeps every bit, which a blit need not. */
bool gl_texture_copy(lum_device *device, const gl_texture *from, const lum_box *from_box,
                     const gl_texture *to, const lum_box *to_box) {
    const GladGLContext *gl = &device->gl;
    lum_box packable = gl_texture_packable_box(device, from, from_box);
    if (memcmp(&packable, from_box, sizeof packable) != 0 || !gl_unpacks_from_buffer(device, to)) {
        return false;
    }
    GLuint store = 0;
    gl->GenBuffers(1, &store);
    gl->BindBuffer(GL_PIXEL_PACK_BUFFER, store);
    gl->BufferData(GL_PIXEL_PACK_BUFFER, (GLsizeiptr)gl_box_bytes(from->format, from_box), NULL,
                   GL_STREAM_COPY);
    gl_texture_pack(device, from, from_box, NULL);
    gl->BindBuffer(GL_PIXEL_UNPACK_BUFFER, store);
    gl_texture_unpack(device, to, to_box, NULL);
    gl->DeleteBuffers(1, &store); /* which also unbinds it */
    return true;
}
