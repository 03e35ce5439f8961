/* Presenting. Each window but the main one has a context of its own, which shares the textures. */
#ifndef LUM_GL_WINDOW_H
#define LUM_GL_WINDOW_H

#include "device.h"

extern const lum_backend_windows gl_window_group;

#endif
