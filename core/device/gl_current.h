/* Keeping the right OpenGL context current on a thread that other code shares.
 *
 * Any code may make its own context current between two calls of lum. So before each call of an
 * OpenGL plugin, core asks the window system what is current. A pass is one call, so a draw pays
 * nothing for this. */
#ifndef LCORE_DEVICE_GL_CURRENT_H
#define LCORE_DEVICE_GL_CURRENT_H

#include <lum/platform.h>

/* Brackets all use of OpenGL, and may nest. lum's context stays current afterwards, unless it took
 * the place of a context of the other window system (GLX for EGL, or EGL for GLX). That one is made
 * current again, because its owner could not replace lum's. */
void lcore_gl_begin(void);
void lcore_gl_end(void);

/* Makes the surface's context current or, for null, none. Call it between lcore_gl_begin() and
 * lcore_gl_end(). */
bool lcore_gl_make_current(const lum_surface *surface);

/* Releases lum's context if that is current, and leaves any other alone. Needs no bracket. */
void lcore_gl_release_own(void);

/* Forgets a surface that is about to be freed without having been closed. */
void lcore_gl_forget(const lum_surface *surface);

#endif
