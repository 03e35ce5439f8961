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
    X(GetProcAddress, GETPROCADDRESS) \
    X(Initialize, INITIALIZE) \
    X(MakeCurrent, MAKECURRENT) \
    X(QueryString, QUERYSTRING)

static struct {
#define MEMBER(name, NAME) PFNEGL##NAME##PROC name;
    FUNCTIONS(MEMBER)
    PFNEGLGETPLATFORMDISPLAYPROC GetPlatformDisplay; /* null before EGL 1.5 */
    const char *problem;
} egl;
/* clang-format on */

struct offscreen {
    EGLDisplay display;
    EGLContext context;
};

/* A display to try. */
typedef struct candidate {
    EGLDisplay display;
    EGLConfig config;
    bool has_1_5; /* or else EGL 1.4, with the extensions that stand in for 1.5 */
    bool is_software;
} candidate;

static bool find_function(void *library, const char *name, void *function) {
    void *symbol = dlsym(library, name);
    memcpy(function, &symbol, sizeof symbol);
    return symbol != NULL;
}

static void load(void) {
    void *library = dlopen(LIBRARY, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        egl.problem = LIBRARY " cannot be loaded; is an OpenGL driver installed?";
        return;
    }
    size_t missing = 0;
#define FIND(name, NAME) missing += !find_function(library, "egl" #name, &egl.name);
    FUNCTIONS(FIND)
    if (missing > 0) {
        egl.problem = LIBRARY " is older than EGL 1.4";
    }
    find_function(library, "eglGetPlatformDisplay", &egl.GetPlatformDisplay);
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

static size_t find_devices(const char *client_extensions, EGLDeviceEXT devices[MAX_DEVICES]) {
    PFNEGLQUERYDEVICESEXTPROC query_devices =
        (PFNEGLQUERYDEVICESEXTPROC)egl.GetProcAddress("eglQueryDevicesEXT");
    EGLint count = 0;
    bool found = lists(client_extensions, "EGL_EXT_platform_device") && query_devices &&
                 query_devices(MAX_DEVICES, devices, &count);
    return found ? (size_t)count : 0;
}

static bool is_software_device(EGLDeviceEXT device) {
    PFNEGLQUERYDEVICESTRINGEXTPROC describe =
        (PFNEGLQUERYDEVICESTRINGEXTPROC)egl.GetProcAddress("eglQueryDeviceStringEXT");
    return describe && lists(describe(device, EGL_EXTENSIONS), "EGL_MESA_device_software");
}

/* For a platform that EGL lists. In EGL 1.4, each depends on EGL_EXT_platform_base. */
static EGLDisplay get_display(EGLenum platform, void *native) {
    if (egl.GetPlatformDisplay) {
        return egl.GetPlatformDisplay(platform, native, NULL);
    }
    PFNEGLGETPLATFORMDISPLAYEXTPROC get =
        (PFNEGLGETPLATFORMDISPLAYEXTPROC)egl.GetProcAddress("eglGetPlatformDisplayEXT");
    return get ? get(platform, native, NULL) : EGL_NO_DISPLAY;
}

/* Mesa's surfaceless platform comes between the GPUs and the software devices, because it follows
 * the user's settings for Mesa and may turn out to be either. Nothing is initialised yet. */
static size_t find_candidates(candidate candidates[MAX_DEVICES + 1]) {
    const char *extensions = egl.QueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    EGLDeviceEXT devices[MAX_DEVICES];
    size_t device_count = find_devices(extensions, devices);
    size_t count = 0;
    for (int software = 0; software <= 1; software++) {
        if (software && lists(extensions, "EGL_MESA_platform_surfaceless")) {
            candidates[count++] =
                (candidate){.display = get_display(EGL_PLATFORM_SURFACELESS_MESA, NULL)};
        }
        for (size_t i = 0; i < device_count; i++) {
            if (is_software_device(devices[i]) == software) {
                candidates[count++] =
                    (candidate){.display = get_display(EGL_PLATFORM_DEVICE_EXT, devices[i]),
                                .is_software = software};
            }
        }
    }
    return count;
}

/* Mesa gives a software rasteriser to a device that it has no driver for, such as the display
 * controller of a server. */
static bool has_software_driver(EGLDisplay display, const char *extensions) {
    typedef const char *(EGLAPIENTRYP driver_namer)(EGLDisplay);
    driver_namer get_name = (driver_namer)egl.GetProcAddress("eglGetDisplayDriverName");
    const char *name =
        lists(extensions, "EGL_MESA_query_driver") && get_name ? get_name(display) : NULL;
    return name && strstr(name, "swrast");
}

/* Initialises the display. False unless it can make a core context current with no surface. */
static bool prepare(candidate *tried) {
    static const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_DONT_CARE, EGL_RENDERABLE_TYPE,
                                    EGL_OPENGL_BIT, EGL_NONE};
    EGLint major = 0;
    EGLint minor = 0;
    if (tried->display == EGL_NO_DISPLAY || !egl.Initialize(tried->display, &major, &minor)) {
        return false;
    }
    const char *extensions = egl.QueryString(tried->display, EGL_EXTENSIONS);
    tried->has_1_5 = major * 100 + minor >= 105;
    tried->is_software = tried->is_software || has_software_driver(tried->display, extensions);
    bool is_recent = tried->has_1_5 || (lists(extensions, "EGL_KHR_create_context") &&
                                        lists(extensions, "EGL_KHR_surfaceless_context"));
    EGLint count = 0;
    return is_recent && egl.BindAPI(EGL_OPENGL_API) &&
           egl.ChooseConfig(tried->display, wanted, &tried->config, 1, &count) && count == 1;
}

static EGLint *add_attribute(EGLint *end, EGLint name, EGLint value) {
    end[0] = name;
    end[1] = value;
    return end + 2;
}

/* EGL_KHR_create_context has the same values as EGL 1.5, but for flags in place of two booleans. */
static EGLContext create_version(const candidate *tried, uint32_t version, bool debug,
                                 bool robust) {
    enum { MAX_ATTRIBUTES = 6 };
    EGLint attributes[2 * MAX_ATTRIBUTES + 1];
    EGLint *end = attributes;
    end = add_attribute(end, EGL_CONTEXT_MAJOR_VERSION, (EGLint)(version / 100));
    end = add_attribute(end, EGL_CONTEXT_MINOR_VERSION, (EGLint)(version % 100));
    end = add_attribute(end, EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT);
    if (tried->has_1_5) {
        end = add_attribute(end, EGL_CONTEXT_OPENGL_DEBUG, debug);
        end = robust ? add_attribute(end, EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_TRUE) : end;
    } else {
        end = add_attribute(end, EGL_CONTEXT_FLAGS_KHR,
                            (debug ? EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR : 0) |
                                (robust ? EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR : 0));
    }
    if (robust) {
        end = add_attribute(end, EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY,
                            EGL_LOSE_CONTEXT_ON_RESET);
    }
    *end = EGL_NONE;
    return egl.CreateContext(tried->display, tried->config, EGL_NO_CONTEXT, attributes);
}

static EGLContext create_newest(const candidate *tried, const lum_surface_request *request) {
    EGLContext context = EGL_NO_CONTEXT;
    for (uint32_t version = request->api_version; version && !context;
         version = gl_version_after(request, version)) {
        context = create_version(tried, version, request->debug, true);
        if (!context) {
            context = create_version(tried, version, request->debug, false);
        }
    }
    return context;
}

/* Gives EGL's error. A driver may first touch its device when a context is made current, so that is
 * tried here, while another device can still be taken. */
static EGLint create_on(const candidate *tried, const lum_surface_request *request,
                        offscreen *own) {
    *own = (offscreen){tried->display, create_newest(tried, request)};
    if (own->context && offscreen_make_current(own, true)) {
        offscreen_make_current(own, false);
        return EGL_SUCCESS;
    }
    EGLint error = egl.GetError();
    if (own->context) {
        egl.DestroyContext(own->display, own->context);
    }
    return error == EGL_SUCCESS ? EGL_BAD_CONTEXT : error;
}

/* Takes the first device that works, and a software one only if no GPU does. A candidate may show
 * that it is software only once it is initialised; it then waits for the second round. */
static lum_result create(const lum_surface_request *request, offscreen *own) {
    candidate candidates[MAX_DEVICES + 1];
    size_t count = find_candidates(candidates);
    EGLint error = EGL_SUCCESS; /* of the last candidate that had OpenGL at all */
    for (int software = 0; software <= 1; software++) {
        for (candidate *tried = candidates; tried != candidates + count; tried++) {
            bool is_ready = tried->is_software == software && prepare(tried);
            if (!is_ready || tried->is_software != software) {
                continue;
            }
            error = create_on(tried, request, own);
            if (error == EGL_SUCCESS) {
                return LUM_OK;
            }
        }
    }
    const lum_host *host = request->host;
    if (error == EGL_SUCCESS) {
        return host->fail(host, LUM_ERROR_BACKEND,
                          "EGL has no OpenGL driver that works without a display");
    }
    uint32_t oldest = request->api_version_min ? request->api_version_min : request->api_version;
    return host->fail(host, LUM_ERROR_BACKEND,
                      "the driver has no OpenGL %u.%u core profile (EGL error 0x%04X)",
                      oldest / 100, oldest % 100, (unsigned)error);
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
