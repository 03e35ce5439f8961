#include "twin_gl_context.h"

#include "support.h"

#include <EGL/eglext.h>
#include <string.h>

enum { MAX_DEVICES = 16 };

static EGLDisplay find_display(void) {
    PFNEGLQUERYDEVICESEXTPROC list =
        (PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT");
    PFNEGLQUERYDEVICESTRINGEXTPROC describe =
        (PFNEGLQUERYDEVICESTRINGEXTPROC)eglGetProcAddress("eglQueryDeviceStringEXT");
    EGLDeviceEXT devices[MAX_DEVICES];
    EGLint count = 0;
    if (!list || !describe || !list(MAX_DEVICES, devices, &count)) {
        count = 0;
    }
    for (EGLint i = 0; i < count; i++) {
        const char *extensions = describe(devices[i], EGL_EXTENSIONS);
        if (extensions && !strstr(extensions, "EGL_MESA_device_software")) {
            return eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[i], NULL);
        }
    }
    return eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
}

void twin_gl_create(twin_gl_context *gl, int major, int minor) {
    const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, major, EGL_CONTEXT_MINOR_VERSION, minor,
                              EGL_NONE};
    gl->display = find_display();
    if (eglInitialize(gl->display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API)) {
        gl->context = eglCreateContext(gl->display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version);
    }
    if (!gl->context) {
        bench_fail("EGL gives no OpenGL %d.%d context (error 0x%04X)", major, minor,
                   (unsigned)eglGetError());
    }
#define LOAD(name, NAME) gl->name = (PFNGL##NAME##PROC)eglGetProcAddress("gl" #name);
    TWIN_GL_FUNCTIONS(LOAD)
#undef LOAD
}

static void make_current(EGLDisplay display, EGLContext context) {
    if (!eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) {
        bench_fail("EGL cannot change the context (error 0x%04X)", (unsigned)eglGetError());
    }
}

void twin_gl_enter(twin_gl_context *gl) {
    gl->previous_display = eglGetCurrentDisplay();
    gl->previous_context = eglGetCurrentContext();
    make_current(gl->display, gl->context);
}

void twin_gl_leave(const twin_gl_context *gl) {
    GLenum error = gl->GetError();
    if (error != GL_NO_ERROR) {
        bench_fail("the twin caused OpenGL error 0x%04X", error);
    }
    make_current(gl->previous_context ? gl->previous_display : gl->display, gl->previous_context);
}

void twin_gl_destroy(const twin_gl_context *gl) {
    eglDestroyContext(gl->display, gl->context);
}
