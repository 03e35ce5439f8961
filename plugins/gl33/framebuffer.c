#include "gl/version.h"

GLuint gl_framebuffer_create(lum_device *device) {
    GLuint framebuffer = 0;
    device->gl.GenFramebuffers(1, &framebuffer);
    return framebuffer;
}

void gl_framebuffer_attach(lum_device *device, GLuint framebuffer, GLenum attachment,
                           const gl_texture *texture, GLint level, GLint layer) {
    const GladGLContext *gl = &device->gl;
    GLuint name = texture ? texture->resource.name : 0;
    gl->BindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    if (!texture || layer == GL_ALL_LAYERS || !gl_texture_has_layers(texture)) {
        gl->FramebufferTexture(GL_FRAMEBUFFER, attachment, name, level);
    } else if (texture->target == GL_TEXTURE_CUBE_MAP) {
        GLenum face = GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)layer;
        gl->FramebufferTexture2D(GL_FRAMEBUFFER, attachment, face, name, level);
    } else {
        gl->FramebufferTextureLayer(GL_FRAMEBUFFER, attachment, name, level, layer);
    }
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
