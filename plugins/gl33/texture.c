/* Textures are edited on whichever unit is active, since each pass binds its own afresh. */
#include "gl/framebuffer.h"
#include "gl/sampler.h"
#include "gl/version.h"

#include <string.h>

static bool is_cube(const gl_texture *texture) {
    return texture->target == GL_TEXTURE_CUBE_MAP;
}

/* A level of a cubemap is six images, each with a target of its own; any other level is one. */
static uint32_t image_count(const gl_texture *texture, const lum_box *box) {
    return is_cube(texture) ? box->depth : 1;
}

static GLenum image_target(const gl_texture *texture, const lum_box *box, uint32_t index) {
    return is_cube(texture) ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + box->z + index : texture->target;
}

static GLsizei image_bytes(const gl_texture *texture, const lum_box *box) {
    return (GLsizei)(gl_box_bytes(texture->format, box) / image_count(texture, box));
}

static void allocate_image(const GladGLContext *gl, const gl_texture *texture, GLenum target,
                           const lum_box *box) {
    const gl_format *format = &texture->native;
    gl_region all = gl_region_of(texture, box);
    GLint internal = (GLint)format->internal;
    int axes = gl_texture_axes(texture);
    if (format->compressed && axes == 3) {
        gl->CompressedTexImage3D(target, all.level, format->internal, all.width, all.height,
                                 all.depth, 0, image_bytes(texture, box), NULL);
    } else if (format->compressed) {
        gl->CompressedTexImage2D(target, all.level, format->internal, all.width, all.height, 0,
                                 image_bytes(texture, box), NULL);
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
    gl->GenTextures(1, &texture->resource.name);
    gl->BindTexture(texture->target, texture->resource.name);
    if (desc->samples > 1) {
        gl->TexImage2DMultisample(texture->target, (GLsizei)desc->samples, texture->native.internal,
                                  (GLsizei)desc->width, (GLsizei)desc->height, GL_TRUE);
        return;
    }
    /* First, so that the driver knows how many levels to make room for. */
    const gl_parameter_calls calls = {texture->target, gl->TexParameterfv, gl->TexParameterIiv,
                                      gl->TexParameterIuiv};
    gl_sampler_apply(&calls, desc);
    for (uint32_t level = 0; level < desc->levels; level++) {
        lum_box box = gl_whole_level(texture, level);
        for (uint32_t i = 0; i < image_count(texture, &box); i++) {
            allocate_image(gl, texture, image_target(texture, &box, i), &box);
        }
    }
}

static void unpack_image(const GladGLContext *gl, const gl_texture *texture, GLenum target,
                         const lum_box *box, const void *texels) {
    const gl_format *format = &texture->native;
    gl_region at = gl_region_of(texture, box);
    int axes = gl_texture_axes(texture);
    if (format->compressed && axes == 3) {
        gl->CompressedTexSubImage3D(target, at.level, at.x, at.y, at.z, at.width, at.height,
                                    at.depth, format->internal, image_bytes(texture, box), texels);
    } else if (format->compressed) {
        gl->CompressedTexSubImage2D(target, at.level, at.x, at.y, at.width, at.height,
                                    format->internal, image_bytes(texture, box), texels);
    } else if (axes == 3) {
        gl->TexSubImage3D(target, at.level, at.x, at.y, at.z, at.width, at.height, at.depth,
                          format->channels, format->type, texels);
    } else if (axes == 2) {
        gl->TexSubImage2D(target, at.level, at.x, at.y, at.width, at.height, format->channels,
                          format->type, texels);
    } else {
        gl->TexSubImage1D(target, at.level, at.x, at.width, format->channels, format->type, texels);
    }
}

void gl_texture_unpack(lum_device *device, const gl_texture *texture, const lum_box *box,
                       const void *texels) {
    device->gl.BindTexture(texture->target, texture->resource.name);
    for (uint32_t i = 0; i < image_count(texture, box); i++) {
        unpack_image(&device->gl, texture, image_target(texture, box, i), box,
                     gl_layer_start(texture->format, box, texels, i));
    }
}

/* The whole images that a box lies in. */
static lum_box images_around(const gl_texture *texture, const lum_box *box) {
    lum_box images = gl_whole_level(texture, box->level);
    if (is_cube(texture)) {
        images.z = box->z;
        images.depth = box->depth;
    }
    return images;
}

/* OpenGL 3.3 reads a part of an image only through a framebuffer. */
lum_box gl_texture_packable_box(lum_device *device, const gl_texture *texture, const lum_box *box) {
    return gl_format_renders(device, texture->format) ? *box : images_around(texture, box);
}

static void pack_images(const GladGLContext *gl, const gl_texture *texture, const lum_box *box,
                        void *texels) {
    gl->BindTexture(texture->target, texture->resource.name);
    for (uint32_t i = 0; i < image_count(texture, box); i++) {
        GLenum target = image_target(texture, box, i);
        void *image = gl_layer_start(texture->format, box, texels, i);
        if (texture->native.compressed) {
            gl->GetCompressedTexImage(target, (GLint)box->level, image);
        } else {
            gl->GetTexImage(target, (GLint)box->level, texture->native.channels,
                            texture->native.type, image);
        }
    }
}

void gl_texture_pack(lum_device *device, const gl_texture *texture, const lum_box *box,
                     void *texels) {
    lum_box images = images_around(texture, box);
    if (memcmp(&images, box, sizeof images) == 0) {
        pack_images(&device->gl, texture, box, texels);
        return;
    }
    gl_state_set_srgb(device, false);
    for (uint32_t i = 0; i < box->depth; i++) {
        gl_borrow(device, device->read_framebuffer, texture, box->level, (GLint)(box->z + i));
        device->gl.ReadPixels((GLint)box->x, (GLint)box->y, (GLsizei)box->width,
                              (GLsizei)box->height, texture->native.channels, texture->native.type,
                              gl_layer_start(texture->format, box, texels, i));
    }
    gl_give_back(device, device->read_framebuffer, texture);
}

void gl_texture_fill_levels(lum_device *device, const gl_texture *texture) {
    device->gl.BindTexture(texture->target, texture->resource.name);
    device->gl.GenerateMipmap(texture->target);
}

bool gl_texture_zero(lum_device *device, const gl_texture *texture) {
    static const lum_clear_value zero;
    if (!gl_format_renders(device, texture->format)) {
        return false;
    }
    gl_state_unmask(device, (lum_rect){0, 0, texture->width, texture->height}, 1);
    for (uint32_t level = 0; level < texture->levels; level++) {
        gl_borrow(device, device->draw_framebuffer, texture, level, GL_ALL_LAYERS);
        if (texture->native.attachment == GL_COLOR_ATTACHMENT0) {
            gl_clear_color(device, 0, texture->format, &zero);
        } else {
            device->gl.ClearBufferfi(GL_DEPTH_STENCIL, 0, 0.0F, 0);
        }
    }
    gl_give_back(device, device->draw_framebuffer, texture);
    return true;
}

/* Through a buffer on the device, which keeps every bit, as a blit need not. */
bool gl_texture_copy(lum_device *device, const gl_texture *from, const lum_box *from_box,
                     const gl_texture *to, const lum_box *to_box) {
    const GladGLContext *gl = &device->gl;
    lum_box packable = gl_texture_packable_box(device, from, from_box);
    if (memcmp(&packable, from_box, sizeof packable) != 0) {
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
