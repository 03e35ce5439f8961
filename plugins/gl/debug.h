/* KHR_debug: driver messages, labels and groups. Without it, and for a null label, these do
 * nothing. */
#ifndef LUM_GL_DEBUG_H
#define LUM_GL_DEBUG_H

#include "device.h"

/* These two act on the current context, whose function table is `gl`. */
void gl_debug_start(const lum_device *device, const GladGLContext *gl);
void gl_debug_stop(const lum_device *device, const GladGLContext *gl);

void gl_label(const lum_device *device, GLenum kind, GLuint name, const char *label);
void gl_group_begin(const lum_device *device, const char *label);
void gl_group_end(const lum_device *device, const char *label);

#endif
