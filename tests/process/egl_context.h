/* Contexts made with EGL directly, on Mesa's surfaceless platform. */
#ifndef LUM_TEST_PROCESS_EGL_CONTEXT_H
#define LUM_TEST_PROCESS_EGL_CONTEXT_H

#include "run.h"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

static inline EGLDisplay egl_display(void) {
    return eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
}

/* A core profile; the version is major * 100 + minor. */
static inline EGLContext egl_create(unsigned version) {
    const EGLint attributes[] = {EGL_CONTEXT_MAJOR_VERSION, (EGLint)version / 100,
                                 EGL_CONTEXT_MINOR_VERSION, (EGLint)version % 100, EGL_NONE};
    ck_assert(eglInitialize(egl_display(), NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    EGLContext context =
        eglCreateContext(egl_display(), EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes);
    ck_assert_ptr_nonnull(context);
    return context;
}

static inline void egl_make_current(EGLContext context) {
    ck_assert(eglMakeCurrent(egl_display(), EGL_NO_SURFACE, EGL_NO_SURFACE, context));
}

#endif
