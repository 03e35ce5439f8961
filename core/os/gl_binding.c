#include "os/gl_binding.h"

#include "os/os.h"

#include <stdatomic.h>
#include <string.h>

#ifdef _WIN32
#include "os/win32.h"
#else
#include <dlfcn.h>
#endif

#if defined(_WIN32) || defined(__APPLE__)

#ifdef _WIN32
typedef void *(WINAPI *context_query)(void);

/* It takes a reference, so that the DLL stays loaded. */
static context_query find_query(void) {
    HMODULE library = NULL;
    if (!GetModuleHandleExW(0, L"opengl32.dll", &library)) {
        return NULL;
    }
    return (context_query)(lcore_symbol)GetProcAddress(library, "wglGetCurrentContext");
}
#else
typedef void *(*context_query)(void);

static context_query find_query(void) {
    void *address = dlsym(RTLD_DEFAULT, "CGLGetCurrentContext");
    context_query query = NULL;
    memcpy(&query, &address, sizeof query);
    return query;
}
#endif

static _Atomic(context_query) current_context;

lcore_gl_binding lcore_gl_binding_find(void) {
    context_query query = current_context;
    if (!query && (query = find_query()) != NULL) {
        current_context = query;
    }
    void *context = query ? query() : NULL;
    return (lcore_gl_binding){.system = context ? LCORE_GL_SYSTEM_NATIVE : LCORE_GL_SYSTEM_NONE,
                              .context = context};
}

bool lcore_gl_binding_is_current(const lcore_gl_binding *binding) {
    context_query query = current_context;
    return binding->system != LCORE_GL_SYSTEM_NONE && query() == binding->context;
}

void lcore_gl_binding_release(const lcore_gl_binding *binding) {
    (void)binding;
}

void lcore_gl_binding_restore(const lcore_gl_binding *binding) {
    (void)binding;
}

#else

enum { EGL_DRAW_SURFACE = 0x3059, EGL_READ_SURFACE = 0x305A };

typedef int (*x_error_handler)(void *display, void *error);

/* Each table is filled once, under the lock, and may be read by whoever has seen `loaded` set. */
static lcore_mutex lock = LCORE_MUTEX_INIT;

static struct {
    _Atomic bool loaded;
    void *(*context)(void);
    void *(*display)(void);
    void *(*surface)(int32_t which);
    unsigned (*make_current)(void *display, void *draw, void *read, void *context);
} egl;

static struct {
    _Atomic bool loaded;
    void *(*context)(void);
    void *(*display)(void);
    unsigned long (*draw)(void);
    unsigned long (*read)(void);
    int (*make_current)(void *display, unsigned long draw, unsigned long read, void *context);
    x_error_handler (*set_error_handler)(x_error_handler handler);
} glx;

/* The reference that this takes is kept, so that the functions stay valid. */
static void *already_loaded(const char *name) {
    return dlopen(name, RTLD_LAZY | RTLD_NOLOAD);
}

static bool find_function(void *library, const char *name, void *function) {
    void *address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

static void find_libraries(void) {
    void *egl_library = egl.loaded ? NULL : already_loaded("libEGL.so.1");
    void *glx_library = glx.loaded ? NULL : already_loaded("libGLX.so.0");
    if (!glx.loaded && !glx_library) {
        glx_library = already_loaded("libGL.so.1"); /* a system without libglvnd */
    }
    lcore_mutex_lock(&lock);
    if (egl_library && !egl.loaded) {
        egl.loaded = find_function(egl_library, "eglGetCurrentContext", &egl.context) &&
                     find_function(egl_library, "eglGetCurrentDisplay", &egl.display) &&
                     find_function(egl_library, "eglGetCurrentSurface", &egl.surface) &&
                     find_function(egl_library, "eglMakeCurrent", &egl.make_current);
    }
    if (glx_library && !glx.loaded) {
        glx.loaded = find_function(glx_library, "glXGetCurrentContext", &glx.context) &&
                     find_function(glx_library, "glXGetCurrentDisplay", &glx.display) &&
                     find_function(glx_library, "glXGetCurrentDrawable", &glx.draw) &&
                     find_function(glx_library, "glXGetCurrentReadDrawable", &glx.read) &&
                     find_function(glx_library, "glXMakeContextCurrent", &glx.make_current) &&
                     find_function(glx_library, "XSetErrorHandler", &glx.set_error_handler);
    }
    lcore_mutex_unlock(&lock);
}

static lcore_gl_binding ask_known_libraries(void) {
    if (egl.loaded && egl.context()) {
        return (lcore_gl_binding){LCORE_GL_SYSTEM_EGL, egl.context(), egl.display(),
                                  (uintptr_t)egl.surface(EGL_DRAW_SURFACE),
                                  (uintptr_t)egl.surface(EGL_READ_SURFACE)};
    }
    if (glx.loaded && glx.context()) {
        return (lcore_gl_binding){LCORE_GL_SYSTEM_NATIVE, glx.context(), glx.display(), glx.draw(),
                                  glx.read()};
    }
    return (lcore_gl_binding){.system = LCORE_GL_SYSTEM_NONE};
}

lcore_gl_binding lcore_gl_binding_find(void) {
    lcore_gl_binding binding = ask_known_libraries();
    if (binding.system == LCORE_GL_SYSTEM_NONE) {
        find_libraries();
        binding = ask_known_libraries();
    }
    return binding;
}

bool lcore_gl_binding_is_current(const lcore_gl_binding *binding) {
    return binding->system != LCORE_GL_SYSTEM_NONE &&
           (binding->system == LCORE_GL_SYSTEM_EGL ? egl.context : glx.context)() ==
               binding->context;
}

static int ignore_x_error(void *display, void *error) {
    (void)display, (void)error;
    return 0;
}

static void bind_context(const lcore_gl_binding *binding) {
    if (binding->system == LCORE_GL_SYSTEM_EGL) {
        egl.make_current(binding->display, (void *)binding->draw, (void *)binding->read,
                         binding->context);
    } else if (binding->system == LCORE_GL_SYSTEM_NATIVE && binding->display) {
        /* The owner may have destroyed the context or its window while they were current. Xlib
         * answers that error by ending the process. Its handler is global, hence the lock. */
        lcore_mutex_lock(&lock);
        x_error_handler handler = glx.set_error_handler(ignore_x_error);
        glx.make_current(binding->display, binding->draw, binding->read, binding->context);
        glx.set_error_handler(handler);
        lcore_mutex_unlock(&lock);
    }
}

void lcore_gl_binding_release(const lcore_gl_binding *binding) {
    bind_context(&(lcore_gl_binding){.system = binding->system, .display = binding->display});
}

void lcore_gl_binding_restore(const lcore_gl_binding *binding) {
    bind_context(binding);
}

#endif
