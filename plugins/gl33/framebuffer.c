#include "gl/bind_to_edit.h"
#include "gl/version.h"

GLuint gl_framebuffer_create(lum_device *device) {
    GLuint framebuffer = 0;
    device->gl.GenFramebuffers(1, &framebuffer);
    return framebuffer;
}

void gl_framebuffer_attach(lum_device *device, GLuint framebuffer, GLenum attachment,
                           const gl_texture *texture, GLint level, GLint layer) {
    gl_bound_framebuffer_attach(device, framebuffer, attachment, texture, level, layer);
}

void gl_framebuffer_select(lum_device *device, GLuint framebuffer, const GLenum *attachments,
                           uint32_t count) {
    static const GLenum none = GL_NONE;
    device->gl.BindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    device->gl.DrawBuffers(count ? (GLsizei)count : 1, count ? attachments : &none);
    device->gl.ReadBuffer(count ? attachments[0] : none);
}

GLenum gl_framebuffer_status(lum_device *device, GLuint framebuffer) {
    device->gl.BindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    return device->gl.CheckFramebufferStatus(GL_FRAMEBUFFER);
}

void gl_framebuffer_blit(lum_device *device, GLuint from, gl_corners source, GLuint to,
                         gl_corners destination, GLbitfield buffers, GLenum filter) {
    device->gl.BindFramebuffer(GL_READ_FRAMEBUFFER, from);
    device->gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    device->gl.BlitFramebuffer(source.left, source.bottom, source.right, source.top,
                               destination.left, destination.bottom, destination.right,
                               destination.top, buffers, filter);
}
