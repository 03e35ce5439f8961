#include "texture.h"

#include "debug.h"
#include "readback.h"
#include "version.h"

gl_texture gl_texture_describe(const lum_backend_texture_desc *desc) {
    static const GLenum targets[LUM_DIM_COUNT] = {
        [LUM_DIM_1D] = GL_TEXTURE_1D,
        [LUM_DIM_2D] = GL_TEXTURE_2D,
        [LUM_DIM_3D] = GL_TEXTURE_3D,
        [LUM_DIM_CUBE] = GL_TEXTURE_CUBE_MAP,
        [LUM_DIM_1D_ARRAY] = GL_TEXTURE_1D_ARRAY,
        [LUM_DIM_2D_ARRAY] = GL_TEXTURE_2D_ARRAY,
    };
    return (gl_texture){
        .target = desc->samples > 1 ? GL_TEXTURE_2D_MULTISAMPLE : targets[desc->dimension],
        .format = desc->format,
        .native = gl_format_of(desc->format),
        .width = desc->width,
        .height = desc->height,
        .depth = desc->depth,
        .levels = desc->levels,
    };
}

static uint32_t shrink(uint32_t size, uint32_t level) {
    return size >> level ? size >> level : 1;
}

lum_box gl_whole_level(const gl_texture *texture, uint32_t level) {
    return (lum_box){
        .level = level,
        .width = shrink(texture->width, level),
        .height = shrink(texture->height, level),
        .depth = texture->target == GL_TEXTURE_3D ? shrink(texture->depth, level) : texture->depth,
    };
}

gl_region gl_region_of(const gl_texture *texture, const lum_box *box) {
    bool rows = texture->target == GL_TEXTURE_1D_ARRAY;
    return (gl_region){
        .level = (GLint)box->level,
        .x = (GLint)box->x,
        .y = (GLint)(rows ? box->z : box->y),
        .z = (GLint)(rows ? 0 : box->z),
        .width = (GLsizei)box->width,
        .height = (GLsizei)(rows ? box->depth : box->height),
        .depth = (GLsizei)(rows ? 1 : box->depth),
    };
}

int gl_texture_axes(const gl_texture *texture) {
    if (texture->target == GL_TEXTURE_1D) {
        return 1;
    }
    return texture->target == GL_TEXTURE_3D || texture->target == GL_TEXTURE_2D_ARRAY ? 3 : 2;
}

void gl_attach_for_transfer(lum_device *device, GLuint framebuffer, const gl_texture *texture,
                            uint32_t level, GLint layer) {
    GLenum attachment = texture->native.attachment;
    gl_framebuffer_attach(device, framebuffer, attachment, texture, (GLint)level, layer);
    gl_framebuffer_select(device, framebuffer, &attachment, attachment == GL_COLOR_ATTACHMENT0);
}

void gl_detach_after_transfer(lum_device *device, GLuint framebuffer, const gl_texture *texture) {
    gl_framebuffer_attach(device, framebuffer, texture->native.attachment, NULL, 0, 0);
    /* Drivers warn about a bound framebuffer that has no attachment. */
    device->gl.BindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void destroy(lum_device *device, void *object) {
    gl_texture *texture = object;
    device->gl.DeleteTextures(1, &texture->resource.name);
    gl_free(device, texture);
}

static lum_result create(lum_device *device, const lum_backend_texture_desc *desc, void **created) {
    gl_texture described = gl_texture_describe(desc);
    if (described.native.integer && desc->samples > 1 && desc->samples > device->integer_samples) {
        return device->host->fail(device->host, LUM_ERROR_LIMIT,
                                  "integer formats take at most %u samples on this device, got %u",
                                  device->integer_samples, desc->samples);
    }
    gl_texture *texture = gl_allocate(device, sizeof *texture);
    if (!texture) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    *texture = described;
    gl_texture_allocate(device, texture, desc);
    lum_result result = gl_check(device);
    if (result != LUM_OK) {
        destroy(device, texture);
        return result;
    }
    gl_label(device, GL_TEXTURE, texture->resource.name, desc->label);
    *created = texture;
    return LUM_OK;
}

static lum_result write_texels(lum_device *device, void *object, const lum_box *box,
                               const void *texels, bool async) {
    (void)async;
    gl_texture *texture = object;
    size_t size = gl_box_bytes(texture->format, box);
    if (!gl_should_stage(device, texture->resource.mark, size) ||
        !gl_unpacks_from_buffer(device, texture)) {
        gl_texture_unpack(device, texture, box, texels);
        return gl_check_write(device, size);
    }
    gl_span span;
    lum_result result = gl_ring_push(device, texels, size, &span);
    if (result == LUM_OK) {
        device->gl.BindBuffer(GL_PIXEL_UNPACK_BUFFER, span.store);
        gl_texture_unpack(device, texture, box, gl_offset(span.offset));
        device->gl.BindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
        gl_mark_used(device, &texture->resource);
    }
    return result;
}

static lum_result zero(lum_device *device, void *texture) {
    if (!gl_texture_zero(device, texture)) {
        return LUM_ERROR_UNSUPPORTED;
    }
    gl_mark_used(device, texture);
    return gl_check(device); /* a driver may take the memory only now */
}

static lum_result copy(lum_device *device, void *from, const lum_box *from_box, void *to,
                       const lum_box *to_box) {
    if (!gl_texture_copy(device, from, from_box, to, to_box)) {
        return LUM_ERROR_UNSUPPORTED;
    }
    gl_mark_used(device, from);
    gl_mark_used(device, to);
    return gl_check_write(device, gl_box_bytes(((gl_texture *)to)->format, to_box));
}

static lum_result generate_mipmaps(lum_device *device, void *texture) {
    gl_state_set_srgb(device, true); /* some drivers average in linear light only then */
    gl_texture_fill_levels(device, texture);
    gl_mark_used(device, texture);
    return LUM_OK;
}

static gl_corners corners_of(const lum_box *box) {
    return (gl_corners){(GLint)box->x, (GLint)box->y, (GLint)(box->x + box->width),
                        (GLint)(box->y + box->height)};
}

static lum_result blit(lum_device *device, void *from, const lum_box *from_box, void *to,
                       const lum_box *to_box, lum_aspects aspects, bool linear) {
    GLbitfield buffers = 0;
    buffers |= aspects & LUM_ASPECT_COLOR ? GL_COLOR_BUFFER_BIT : 0U;
    buffers |= aspects & LUM_ASPECT_DEPTH ? GL_DEPTH_BUFFER_BIT : 0U;
    buffers |= aspects & LUM_ASPECT_STENCIL ? GL_STENCIL_BUFFER_BIT : 0U;
    lum_rect area = {(int32_t)to_box->x, (int32_t)to_box->y, to_box->width, to_box->height};
    gl_state_unmask(device, area, 1);
    gl_state_set_srgb(device, false);
    gl_attach_for_transfer(device, device->read_framebuffer, from, from_box->level,
                           (GLint)from_box->z);
    gl_attach_for_transfer(device, device->draw_framebuffer, to, to_box->level, (GLint)to_box->z);
    gl_framebuffer_blit(device, device->read_framebuffer, corners_of(from_box),
                        device->draw_framebuffer, corners_of(to_box), buffers,
                        linear ? GL_LINEAR : GL_NEAREST);
    gl_detach_after_transfer(device, device->read_framebuffer, from);
    gl_detach_after_transfer(device, device->draw_framebuffer, to);
    gl_mark_used(device, from);
    gl_mark_used(device, to);
    return LUM_OK;
}

const lum_backend_textures gl_texture_group = {
    .size = sizeof gl_texture_group,
    .support = gl_format_support,
    .create = create,
    .destroy = destroy,
    .write = write_texels,
    .read = gl_read_texels,
    .zero = zero,
    .copy = copy,
    .generate_mipmaps = generate_mipmaps,
    .blit = blit,
};
