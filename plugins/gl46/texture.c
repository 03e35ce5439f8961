/* workarounds.h says why cubemaps, and reads of 3D textures, do without direct state access. */
#include "barrier.h"
#include "gl/bind_to_edit.h"
#include "gl/sampler.h"
#include "gl/version.h"

void gl_texture_allocate(lum_device *device, gl_texture *texture,
                         const lum_backend_texture_desc *desc) {
    const GladGLContext *gl = &device->gl;
    GLenum internal = texture->native.internal;
    GLsizei levels = (GLsizei)desc->levels;
    lum_box base = gl_whole_level(texture, 0);
    gl_region all = gl_region_of(texture, &base);
    if (gl_texture_is_cube(texture)) {
        gl_bound_texture_create(device, texture, desc);
        gl->TexStorage2D(texture->target, levels, internal, all.width, all.height);
        return;
    }
    gl->CreateTextures(texture->target, 1, &texture->resource.name);
    GLuint name = texture->resource.name;
    if (desc->samples > 1) {
        gl->TextureStorage2DMultisample(name, (GLsizei)desc->samples, internal, all.width,
                                        all.height, GL_TRUE);
        return;
    }
    int axes = gl_texture_axes(texture);
    if (axes == 3) {
        gl->TextureStorage3D(name, levels, internal, all.width, all.height, all.depth);
    } else if (axes == 2) {
        gl->TextureStorage2D(name, levels, internal, all.width, all.height);
    } else {
        gl->TextureStorage1D(name, levels, internal, all.width);
    }
    const gl_parameter_calls calls = {name, gl->TextureParameterfv, gl->TextureParameterIiv,
                                      gl->TextureParameterIuiv};
    gl_sampler_apply(&calls, desc);
}

void gl_texture_unpack(lum_device *device, const gl_texture *texture, const lum_box *box,
                       const void *texels) {
    gl_barrier(device, GL_TEXTURE_UPDATE_BARRIER_BIT);
    if (gl_texture_is_cube(texture)) {
        gl_bound_texture_unpack(device, texture, box, texels);
        return;
    }
    const GladGLContext *gl = &device->gl;
    const gl_format *format = &texture->native;
    GLuint name = texture->resource.name;
    gl_region at = gl_region_of(texture, box);
    GLsizei size = (GLsizei)gl_box_bytes(texture->format, box);
    int axes = gl_texture_axes(texture);
    if (format->compressed && axes == 3) {
        gl->CompressedTextureSubImage3D(name, at.level, at.x, at.y, at.z, at.width, at.height,
                                        at.depth, format->internal, size, texels);
    } else if (format->compressed) {
        gl->CompressedTextureSubImage2D(name, at.level, at.x, at.y, at.width, at.height,
                                        format->internal, size, texels);
    } else if (axes == 3) {
        gl->TextureSubImage3D(name, at.level, at.x, at.y, at.z, at.width, at.height, at.depth,
                              format->channels, format->type, texels);
    } else if (axes == 2) {
        gl->TextureSubImage2D(name, at.level, at.x, at.y, at.width, at.height, format->channels,
                              format->type, texels);
    } else {
        gl->TextureSubImage1D(name, at.level, at.x, at.width, format->channels, format->type,
                              texels);
    }
}

static bool is_read_while_bound(const gl_texture *texture) {
    return gl_texture_is_cube(texture) ||
           (texture->target == GL_TEXTURE_3D && !texture->native.compressed);
}

lum_box gl_texture_packable_box(lum_device *device, const gl_texture *texture, const lum_box *box) {
    return is_read_while_bound(texture) ? gl_bound_texture_packable_box(device, texture, box)
                                        : *box;
}

void gl_texture_pack(lum_device *device, const gl_texture *texture, const lum_box *box,
                     void *texels) {
    if (is_read_while_bound(texture)) {
        gl_barrier(device, GL_TEXTURE_UPDATE_BARRIER_BIT | GL_FRAMEBUFFER_BARRIER_BIT);
        gl_bound_texture_pack(device, texture, box, texels);
        return;
    }
    gl_barrier(device, GL_TEXTURE_UPDATE_BARRIER_BIT);
    const GladGLContext *gl = &device->gl;
    gl_region at = gl_region_of(texture, box);
    GLsizei size = (GLsizei)gl_box_bytes(texture->format, box);
    if (texture->native.compressed) {
        gl->GetCompressedTextureSubImage(texture->resource.name, at.level, at.x, at.y, at.z,
                                         at.width, at.height, at.depth, size, texels);
    } else {
        gl->GetTextureSubImage(texture->resource.name, at.level, at.x, at.y, at.z, at.width,
                               at.height, at.depth, texture->native.channels, texture->native.type,
                               size, texels);
    }
}

void gl_texture_fill_levels(lum_device *device, const gl_texture *texture) {
    /* The specification names no barrier bit for this call, and drivers implement it by drawing. */
    gl_barrier(device, GL_TEXTURE_UPDATE_BARRIER_BIT | GL_TEXTURE_FETCH_BARRIER_BIT |
                           GL_FRAMEBUFFER_BARRIER_BIT);
    if (gl_texture_is_cube(texture)) {
        gl_bound_texture_fill_levels(device, texture);
    } else {
        device->gl.GenerateTextureMipmap(texture->resource.name);
    }
}

bool gl_texture_zero(lum_device *device, const gl_texture *texture) {
    if (texture->native.compressed) {
        return false;
    }
    if (gl_texture_is_cube(texture)) {
        gl_barrier(device, GL_FRAMEBUFFER_BARRIER_BIT);
        return gl_bound_texture_zero(device, texture);
    }
    gl_barrier(device, GL_TEXTURE_UPDATE_BARRIER_BIT);
    for (uint32_t level = 0; level < texture->levels; level++) {
        device->gl.ClearTexImage(texture->resource.name, (GLint)level, texture->native.channels,
                                 texture->native.type, NULL);
    }
    return true;
}

/* Unlike transfers, this call counts the layers of a 1D array in z. */
bool gl_texture_copy(lum_device *device, const gl_texture *from, const lum_box *from_box,
                     const gl_texture *to, const lum_box *to_box) {
    gl_barrier(device, GL_TEXTURE_UPDATE_BARRIER_BIT);
    device->gl.CopyImageSubData(
        from->resource.name, from->target, (GLint)from_box->level, (GLint)from_box->x,
        (GLint)from_box->y, (GLint)from_box->z, to->resource.name, to->target, (GLint)to_box->level,
        (GLint)to_box->x, (GLint)to_box->y, (GLint)to_box->z, (GLsizei)from_box->width,
        (GLsizei)from_box->height, (GLsizei)from_box->depth);
    return true;
}
