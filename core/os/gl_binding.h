/* The OpenGL context that is really current on this thread, whoever made it so.
 *
 * Core links no window system. It asks EGL, GLX, WGL or CGL only if the process has already loaded
 * that library. Any thread. */
#ifndef LUM_CORE_OS_GL_BINDING_H
#define LUM_CORE_OS_GL_BINDING_H

#include <stdbool.h>
#include <stdint.h>

typedef enum lum_gl_system {
    LUM_GL_SYSTEM_NONE,   /* no context is current, or it is of a system that is not listed here */
    LUM_GL_SYSTEM_NATIVE, /* GLX, WGL or CGL */
    LUM_GL_SYSTEM_EGL
} lum_gl_system;

typedef struct lum_gl_binding {
    lum_gl_system system;
    void *context;
    /* What it takes to make the context current again; only for EGL and GLX. */
    void *display;
    uintptr_t draw, read;
} lum_gl_binding;

/* If no context is current, this searches for the libraries, which takes some microseconds. */
lum_gl_binding lum_gl_binding_find(void);

/* One call into the window system. False for LUM_GL_SYSTEM_NONE. */
bool lum_gl_binding_is_current(const lum_gl_binding *binding);

/* EGL and GLX refuse to replace each other's context. These two release a binding that is current,
 * and make it current again if it still exists. They do nothing for WGL and CGL. */
void lum_gl_binding_release(const lum_gl_binding *binding);
void lum_gl_binding_restore(const lum_gl_binding *binding);

#endif
