/* EGL is loaded when a backend first asks for OpenGL, so that a machine with only Vulkan needs
 * none. It stays loaded, and its displays initialised: the application may be using them too, and
 * EGL counts no references. */
#include "../gl_version.h"
#include "offscreen.h"

#define EGL_EGL_PROTOTYPES 0
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

#define LIBRARY "libEGL.so.1"

enum { MAX_DEVICES = 16 };

/* clang-format off */
#define FUNCTIONS(X) \
    X(BindAPI, BINDAPI) \
    X(ChooseConfig, CHOOSECONFIG) \
    X(CreateContext, CREATECONTEXT) \
    X(DestroyContext, DESTROYCONTEXT) \
    X(GetError, GETERROR) \
    X(GetPlatformDisplay, GETPLATFORMDISPLAY) \
    X(GetProcAddress, GETPROCADDRESS) \
    X(Initialize, INITIALIZE) \
    X(MakeCurrent, MAKECURRENT) \
    X(QueryString, QUERYSTRING)

static struct {
#define MEMBER(name, NAME) PFNEGL##NAME##PROC name;
    FUNCTIONS(MEMBER)
    const char *problem;
} egl;
/* clang-format on */

struct offscreen {
    EGLDisplay display;
    EGLContext context;
};

static void find_function(void *library, const char *name, void *function) {
    void *symbol = dlsym(library, name);
    memcpy(function, &symbol, sizeof symbol);
    if (!symbol) {
        egl.problem = LIBRARY " is older than EGL 1.5";
    }
}

static void load(void) {
    void *library = dlopen(LIBRARY, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        egl.problem = LIBRARY " cannot be loaded; is an OpenGL driver installed?";
        return;
    }
#define FIND(name, NAME) find_function(library, "egl" #name, &egl.name);
    FUNCTIONS(FIND)
}

static bool lists(const char *names, const char *name) {
    size_t length = strlen(name);
    for (const char *at = names; at && (at = strstr(at, name)); at += length) {
        if ((at == names || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
}

/* Those of the GPUs, then Mesa's own choice, which falls back to software. */
static size_t find_displays(EGLDisplay displays[MAX_DEVICES + 1]) {
    const char *extensions = egl.QueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    PFNEGLQUERYDEVICESEXTPROC query_devices =
        (PFNEGLQUERYDEVICESEXTPROC)egl.GetProcAddress("eglQueryDevicesEXT");
    PFNEGLQUERYDEVICESTRINGEXTPROC describe =
        (PFNEGLQUERYDEVICESTRINGEXTPROC)egl.GetProcAddress("eglQueryDeviceStringEXT");
    EGLDeviceEXT devices[MAX_DEVICES];
    EGLint device_count = 0;
    if (!lists(extensions, "EGL_EXT_platform_device") || !query_devices || !describe ||
        !query_devices(MAX_DEVICES, devices, &device_count)) {
        device_count = 0;
    }
    size_t count = 0;
    for (EGLint i = 0; i < device_count; i++) {
        if (!lists(describe(devices[i], EGL_EXTENSIONS), "EGL_MESA_device_software")) {
            displays[count++] = egl.GetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[i], NULL);
        }
    }
    if (lists(extensions, "EGL_MESA_platform_surfaceless")) {
        displays[count++] = egl.GetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    }
    return count;
}

/* EGL 1.5 lets a context be current with no surface. */
static bool prepare(EGLDisplay display, EGLConfig *config) {
    static const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_DONT_CARE, EGL_RENDERABLE_TYPE,
                                    EGL_OPENGL_BIT, EGL_NONE};
    EGLint major = 0;
    EGLint minor = 0;
    EGLint count = 0;
    return display != EGL_NO_DISPLAY && egl.Initialize(display, &major, &minor) &&
           major * 100 + minor >= 105 && egl.BindAPI(EGL_OPENGL_API) &&
           egl.ChooseConfig(display, wanted, config, 1, &count) && count == 1;
}

static EGLContext create_version(EGLDisplay display, EGLConfig config, uint32_t version, bool debug,
                                 bool robust) {
    /* clang-format off */
    const EGLint attributes[] = {
        EGL_CONTEXT_MAJOR_VERSION, (EGLint)(version / 100),
        EGL_CONTEXT_MINOR_VERSION, (EGLint)(version % 100),
        EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
        EGL_CONTEXT_OPENGL_DEBUG, debug,
        robust ? EGL_CONTEXT_OPENGL_ROBUST_ACCESS : EGL_NONE, EGL_TRUE,
        EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_LOSE_CONTEXT_ON_RESET,
        EGL_NONE,
    };
    /* clang-format on */
    return egl.CreateContext(display, config, EGL_NO_CONTEXT, attributes);
}

static EGLContext create_newest(EGLDisplay display, EGLConfig config,
                                const lum_surface_request *request) {
    EGLContext context = EGL_NO_CONTEXT;
    for (uint32_t version = request->api_version; version && !context;
         version = gl_version_after(request, version)) {
        context = create_version(display, config, version, request->debug, true);
        if (!context) {
            context = create_version(display, config, version, request->debug, false);
        }
    }
    return context;
}

static lum_result create(const lum_surface_request *request, offscreen *own) {
    EGLDisplay displays[MAX_DEVICES + 1];
    size_t count = find_displays(displays);
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        EGLConfig config = NULL;
        if (prepare(displays[i], &config)) {
            any = true;
            *own = (offscreen){displays[i], create_newest(displays[i], config, request)};
            if (own->context) {
                return LUM_OK;
            }
        }
    }
    const lum_host *host = request->host;
    if (!any) {
        return host->fail(host, LUM_ERROR_BACKEND,
                          "EGL has no OpenGL driver that works without a display");
    }
    uint32_t oldest = request->api_version_min ? request->api_version_min : request->api_version;
    return host->fail(host, LUM_ERROR_BACKEND,
                      "the driver has no OpenGL %u.%u core profile (EGL error 0x%04X)",
                      oldest / 100, oldest % 100, (unsigned)egl.GetError());
}

lum_result offscreen_open(const lum_surface_request *request, offscreen **opened) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    const lum_host *host = request->host;
    pthread_once(&once, load);
    if (egl.problem) {
        return host->fail(host, LUM_ERROR_BACKEND, "%s", egl.problem);
    }
    offscreen *own = lum_platform_reallocate(NULL, sizeof *own);
    if (!own) {
        return host->fail(host, LUM_ERROR_OUT_OF_MEMORY, "no memory for an OpenGL context");
    }
    lum_result result = create(request, own);
    if (result == LUM_OK) {
        *opened = own;
    } else {
        lum_platform_reallocate(own, 0);
    }
    return result;
}

void offscreen_close(offscreen *context) {
    egl.DestroyContext(context->display, context->context);
    lum_platform_reallocate(context, 0);
}

bool offscreen_make_current(offscreen *context, bool current) {
    return egl.BindAPI(EGL_OPENGL_API) &&
           egl.MakeCurrent(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE,
                           current ? context->context : EGL_NO_CONTEXT);
}

lum_proc offscreen_get_proc(offscreen *context, const char *name) {
    (void)context;
    return egl.GetProcAddress(name);
}
