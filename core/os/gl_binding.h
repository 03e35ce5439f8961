/* The OpenGL context that is really current on this thread, whoever made it so.
 *
 * Core links no window system. It asks EGL, GLX, WGL or CGL only if the process has already loaded
 * that library. Any thread. */
#ifndef LCORE_OS_GL_BINDING_H
#define LCORE_OS_GL_BINDING_H

#include <stdbool.h>
#include <stdint.h>

typedef enum lcore_gl_system {
    LCORE_GL_SYSTEM_NONE, /* no context is current, or it is of a system that is not listed here */
    LCORE_GL_SYSTEM_NATIVE, /* GLX, WGL or CGL */
    LCORE_GL_SYSTEM_EGL
} lcore_gl_system;

typedef struct lcore_gl_binding {
    lcore_gl_system system;
    void *context;
    /* What it takes to make the context current again; only for EGL and GLX. */
    void *display;
    uintptr_t draw, read;
} lcore_gl_binding;

/* If no context is current, this searches for the libraries, which takes some microseconds. */
lcore_gl_binding lcore_gl_binding_find(void);

/* One call into the window system. False for LCORE_GL_SYSTEM_NONE. */
bool lcore_gl_binding_is_current(const lcore_gl_binding *binding);

/* EGL and GLX refuse to replace each other's context. These two release a binding that is current,
 * and make it current again if it still exists. They do nothing for WGL and CGL. */
void lcore_gl_binding_release(const lcore_gl_binding *binding);
void lcore_gl_binding_restore(const lcore_gl_binding *binding);

#endif
