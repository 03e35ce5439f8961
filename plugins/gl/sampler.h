/* A texture's sampling parameters. */
#ifndef LUM_GL_SAMPLER_H
#define LUM_GL_SAMPLER_H

#include "device.h"

/* The glTexParameter calls and a target, or the glTextureParameter calls and a name. */
typedef struct gl_parameter_calls {
    GLuint subject;
    void(GLAD_API_PTR *set_floats)(GLuint subject, GLenum name, const GLfloat *values);
    void(GLAD_API_PTR *set_signed)(GLuint subject, GLenum name, const GLint *values);
    void(GLAD_API_PTR *set_unsigned)(GLuint subject, GLenum name, const GLuint *values);
} gl_parameter_calls;

/* Not for a multisampled texture. */
void gl_sampler_apply(const gl_parameter_calls *calls, const lum_backend_texture_desc *desc);

#endif
