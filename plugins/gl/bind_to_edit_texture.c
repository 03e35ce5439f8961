#include "bind_to_edit.h"
#include "framebuffer.h"
#include "sampler.h"
#include "version.h"

#include <string.h>

/* The parameters come before the storage, so that the driver knows how many levels to allocate. */
void gl_bound_texture_create(lum_device *device, gl_texture *texture,
                             const lum_backend_texture_desc *desc) {
    const GladGLContext *gl = &device->gl;
    gl->GenTextures(1, &texture->resource.name);
    gl->BindTexture(texture->target, texture->resource.name);
    if (desc->samples <= 1) {
        const gl_parameter_calls calls = {texture->target, gl->TexParameterfv, gl->TexParameterIiv,
                                          gl->TexParameterIuiv};
        gl_sampler_apply(&calls, desc);
    }
}

static void unpack_image(const GladGLContext *gl, const gl_texture *texture, GLenum target,
                         const lum_box *box, const void *texels) {
    const gl_format *format = &texture->native;
    gl_region at = gl_region_of(texture, box);
    int axes = gl_texture_axes(texture);
    if (format->compressed && axes == 3) {
        gl->CompressedTexSubImage3D(target, at.level, at.x, at.y, at.z, at.width, at.height,
                                    at.depth, format->internal, gl_image_bytes(texture, box),
                                    texels);
    } else if (format->compressed) {
        gl->CompressedTexSubImage2D(target, at.level, at.x, at.y, at.width, at.height,
                                    format->internal, gl_image_bytes(texture, box), texels);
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

void gl_bound_texture_unpack(lum_device *device, const gl_texture *texture, const lum_box *box,
                             const void *texels) {
    device->gl.BindTexture(texture->target, texture->resource.name);
    for (uint32_t i = 0; i < gl_image_count(texture, box); i++) {
        unpack_image(&device->gl, texture, gl_image_target(texture, box, i), box,
                     gl_layer_start(texture->format, box, texels, i));
    }
}

/* The whole images that a box lies in. */
static lum_box images_around(const gl_texture *texture, const lum_box *box) {
    lum_box images = gl_whole_level(texture, box->level);
    if (gl_texture_is_cube(texture)) {
        images.z = box->z;
        images.depth = box->depth;
    }
    return images;
}

/* OpenGL 3.3 reads a part of an image only through a framebuffer. */
lum_box gl_bound_texture_packable_box(lum_device *device, const gl_texture *texture,
                                      const lum_box *box) {
    return gl_format_renders(device, texture->format) ? *box : images_around(texture, box);
}

static void pack_images(const GladGLContext *gl, const gl_texture *texture, const lum_box *box,
                        void *texels) {
    gl->BindTexture(texture->target, texture->resource.name);
    for (uint32_t i = 0; i < gl_image_count(texture, box); i++) {
        GLenum target = gl_image_target(texture, box, i);
        void *image = gl_layer_start(texture->format, box, texels, i);
        if (texture->native.compressed) {
            gl->GetCompressedTexImage(target, (GLint)box->level, image);
        } else {
            gl->GetTexImage(target, (GLint)box->level, texture->native.channels,
                            texture->native.type, image);
        }
    }
}

void gl_bound_texture_pack(lum_device *device, const gl_texture *texture, const lum_box *box,
                           void *texels) {
    lum_box images = images_around(texture, box);
    if (memcmp(&images, box, sizeof images) == 0) {
        pack_images(&device->gl, texture, box, texels);
        return;
    }
    gl_state_set_srgb(device, false);
    for (uint32_t i = 0; i < box->depth; i++) {
        gl_attach_for_transfer(device, device->read_framebuffer, texture, box->level,
                               (GLint)(box->z + i));
        device->gl.BindFramebuffer(GL_READ_FRAMEBUFFER, device->read_framebuffer);
        device->gl.ReadPixels((GLint)box->x, (GLint)box->y, (GLsizei)box->width,
                              (GLsizei)box->height, texture->native.channels, texture->native.type,
                              gl_layer_start(texture->format, box, texels, i));
    }
    gl_detach_after_transfer(device, device->read_framebuffer, texture);
}

void gl_bound_texture_fill_levels(lum_device *device, const gl_texture *texture) {
    device->gl.BindTexture(texture->target, texture->resource.name);
    device->gl.GenerateMipmap(texture->target);
}

bool gl_bound_texture_zero(lum_device *device, const gl_texture *texture) {
    static const lum_clear_value zero;
    if (!gl_format_renders(device, texture->format)) {
        return false;
    }
    gl_state_unmask(device, (lum_rect){0, 0, texture->width, texture->height}, 1);
    for (uint32_t level = 0; level < texture->levels; level++) {
        gl_attach_for_transfer(device, device->draw_framebuffer, texture, level, LGL_ALL_LAYERS);
        device->gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, device->draw_framebuffer);
        if (texture->native.attachment == GL_COLOR_ATTACHMENT0) {
            gl_clear_color(device, 0, texture->format, &zero);
        } else {
            device->gl.ClearBufferfi(GL_DEPTH_STENCIL, 0, 0.0F, 0);
        }
    }
    gl_detach_after_transfer(device, device->draw_framebuffer, texture);
    return true;
}
