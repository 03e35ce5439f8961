#include "spy.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <check.h>
#include <lum/platform.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct native {
    EGLContext context;
    EGLSurface buffer;
} native;

spy_log spy_messages;

static EGLDisplay display;
static bool has_windows;

static void get_size(void *user, uint32_t *width, uint32_t *height) {
    (void)user;
    *width = SPY_WINDOW_SIZE;
    *height = SPY_WINDOW_SIZE;
}

static bool make_current(void *user, bool current) {
    const native *own = user;
    EGLSurface buffer = current ? own->buffer : EGL_NO_SURFACE;
    return eglMakeCurrent(display, buffer, buffer, current ? own->context : EGL_NO_CONTEXT);
}

static void swap(void *user, bool vsync) {
    (void)user;
    PFNGLREADPIXELSPROC read = (PFNGLREADPIXELSPROC)eglGetProcAddress("glReadPixels");
    ((PFNGLBINDFRAMEBUFFERPROC)eglGetProcAddress("glBindFramebuffer"))(GL_READ_FRAMEBUFFER, 0);
    read(0, 0, SPY_WINDOW_SIZE, SPY_WINDOW_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, spy.shown);
    spy.swaps++;
    spy.swaps_with_vsync += vsync;
}

static EGLConfig choose_config(void) {
    /* clang-format off */
    static const EGLint wanted[] = {
        EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
        EGL_ALPHA_SIZE, 8, EGL_NONE,
    };
    /* clang-format on */
    display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    ck_assert(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    EGLConfig config = NULL;
    EGLint count = 0;
    ck_assert(eglChooseConfig(display, wanted, &config, 1, &count) && count == 1);
    return config;
}

static lum_result open_surface(void *user, const lum_surface_request *request,
                               lum_surface *surface) {
    (void)user;
    uint32_t version = request->api_version_min ? request->api_version_min : request->api_version;
    /* clang-format off */
    const EGLint size[] = {EGL_WIDTH, SPY_WINDOW_SIZE, EGL_HEIGHT, SPY_WINDOW_SIZE, EGL_NONE};
    const EGLint attributes[] = {
        EGL_CONTEXT_MAJOR_VERSION, (EGLint)version / 100,
        EGL_CONTEXT_MINOR_VERSION, (EGLint)version % 100,
        EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, spy.forward_compatible,
        EGL_CONTEXT_OPENGL_DEBUG, request->debug, EGL_NONE,
    };
    /* clang-format on */
    EGLConfig config = choose_config();
    EGLContext share = request->share ? ((native *)request->share->user)->context : EGL_NO_CONTEXT;
    native *own = malloc(sizeof *own);
    ck_assert_ptr_nonnull(own);
    own->context = eglCreateContext(display, config, share, attributes);
    own->buffer = eglCreatePbufferSurface(display, config, size);
    surface->user = own;
    surface->windowed = has_windows;
    surface->get_size = get_size;
    surface->gl_make_current = make_current;
    surface->gl_get_proc = spy_get_proc;
    surface->gl_swap = swap;
    ck_assert(own->context && own->buffer);
    return LUM_OK;
}

static void close_surface(void *user, lum_surface *surface) {
    (void)user;
    native *own = surface->user;
    eglDestroySurface(display, own->buffer);
    eglDestroyContext(display, own->context);
    free(own);
}

static const lum_platform platform = {
    .size = sizeof platform,
    .name = "spy",
    .open = open_surface,
    .close = close_surface,
};

static void receive(void *user, const lum_message *message) {
    (void)user;
    if (message->from_driver) {
        spy_messages.from_driver[message->level]++;
    }
    /* Mesa only remarks on a framebuffer that is left bound and empty. */
    bool fault = message->level != LUM_LOG_INFO || strstr(message->text, "incomplete");
    if (message->from_driver && fault) {
        (void)snprintf(spy_messages.last_from_driver, sizeof spy_messages.last_from_driver, "%s",
                       message->text);
    }
}

lum_context spy_context(const char *backend, bool windowed) {
    has_windows = windowed;
    lum_context_desc desc = {.backend = backend, .debug = LUM_ON, .logger = receive};
    lum_context context = lum_context_create(&platform, &desc);
    ck_assert_msg(context.id, "%s", lum_last_error_message());
    return context;
}

lum_window spy_window(lum_context context) {
    lum_window window = lum_window_create(context, &platform, 0);
    ck_assert_msg(window.id, "%s", lum_last_error_message());
    return window;
}

void spy_finish(lum_context context) {
    ck_assert_int_eq(lum_context_destroy(context), LUM_OK);
    ck_assert_str_eq(spy_messages.last_from_driver, "");
}
