/* A texture's sampling parameters. */
#ifndef LUM_GL_SAMPLER_H
#define LUM_GL_SAMPLER_H

#include "device.h"

/* Either the glTexParameter functions with a target as `subject`, or the glTextureParameter
 * functions with a texture's name. */
typedef struct gl_parameter_calls {
    GLuint subject;
    void(GLAD_API_PTR *set_floats)(GLuint subject, GLenum name, const GLfloat *values);
    void(GLAD_API_PTR *set_signed)(GLuint subject, GLenum name, const GLint *values);
    void(GLAD_API_PTR *set_unsigned)(GLuint subject, GLenum name, const GLuint *values);
} gl_parameter_calls;

/* Sets all sampling parameters. The texture must not be multisampled. */
void gl_sampler_apply(const gl_parameter_calls *calls, const lum_backend_texture_desc *desc);

#endif
