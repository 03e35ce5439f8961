#include "barrier.h"
#include "gl/bind_to_edit.h"
#include "gl/version.h"

GLuint gl_framebuffer_create(lum_device *device) {
    GLuint framebuffer = 0;
    device->gl.CreateFramebuffers(1, &framebuffer);
    return framebuffer;
}

void gl_framebuffer_attach(lum_device *device, GLuint framebuffer, GLenum attachment,
                           const gl_texture *texture, GLint level, GLint layer) {
    GLuint name = texture ? texture->resource.name : 0;
    if (texture && gl_texture_is_cube(texture)) { /* see workarounds.h */
        gl_bound_framebuffer_attach(device, framebuffer, attachment, texture, level, layer);
    } else if (texture && layer != LGL_ALL_LAYERS && gl_texture_has_layers(texture)) {
        device->gl.NamedFramebufferTextureLayer(framebuffer, attachment, name, level, layer);
    } else {
        device->gl.NamedFramebufferTexture(framebuffer, attachment, name, level);
    }
}

void gl_framebuffer_select(lum_device *device, GLuint framebuffer, const GLenum *attachments,
                           uint32_t count) {
    if (count > 0) {
        device->gl.NamedFramebufferDrawBuffers(framebuffer, (GLsizei)count, attachments);
    } else {
        device->gl.NamedFramebufferDrawBuffer(framebuffer, GL_NONE);
    }
    device->gl.NamedFramebufferReadBuffer(framebuffer, count > 0 ? attachments[0] : GL_NONE);
}

GLenum gl_framebuffer_status(lum_device *device, GLuint framebuffer) {
    return device->gl.CheckNamedFramebufferStatus(framebuffer, GL_DRAW_FRAMEBUFFER);
}

void gl_framebuffer_blit(lum_device *device, GLuint from, gl_corners source, GLuint to,
                         gl_corners destination, GLbitfield buffers, GLenum filter) {
    gl_barrier(device, GL_FRAMEBUFFER_BARRIER_BIT);
    device->gl.BlitNamedFramebuffer(from, to, source.left, source.bottom, source.right, source.top,
                                    destination.left, destination.bottom, destination.right,
                                    destination.top, buffers, filter);
}
