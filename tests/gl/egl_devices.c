/* Which device the headless platform takes, on machines unlike this one. The platform's egl.c is
 * compiled into this program with dlopen() and dlsym() renamed, so it finds the EGL below. */
#include "../../platform/headless/offscreen.h"
#include "run.h"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* A machine is a string with a letter for each device. */
enum {
    GPU = 'G',
    GPU_WITH_EGL_1_4 = '4',
    GPU_WITH_BARE_EGL_1_4 = 'b', /* no extension to make a core context */
    GPU_WITH_OPENGL_3_3 = '3',
    GPU_THAT_CANNOT_INITIALISE = 'i',
    GPU_THAT_CANNOT_BE_CURRENT = 'c',
    GPU_WITH_NO_DRIVER = 'n', /* Mesa draws in software for it */
    SOFTWARE = 's'
};

/* A device's handle, and those of its display and context, all point at its letter. */
static char machine[8];
static const char *current;
static int live_contexts;
static EGLint last_error = EGL_SUCCESS;
static char failure[256];

static char kind_of(const void *handle) {
    return *(const char *)handle;
}

static EGLBoolean refuse(EGLint error) {
    last_error = error;
    return EGL_FALSE;
}

static EGLint fake_GetError(void) {
    EGLint error = last_error;
    last_error = EGL_SUCCESS;
    return error;
}

static const char *fake_QueryString(EGLDisplay display, EGLint name) {
    ck_assert_int_eq(name, EGL_EXTENSIONS);
    if (display == EGL_NO_DISPLAY) {
        return "EGL_EXT_platform_base EGL_EXT_platform_device";
    }
    return kind_of(display) == GPU_WITH_EGL_1_4
               ? "EGL_KHR_create_context EGL_KHR_surfaceless_context"
               : "EGL_MESA_query_driver";
}

static EGLBoolean fake_QueryDevicesEXT(EGLint capacity, EGLDeviceEXT *devices, EGLint *count) {
    for (*count = 0; *count < capacity && machine[*count]; ++*count) {
        devices[*count] = &machine[*count];
    }
    return EGL_TRUE;
}

static const char *fake_QueryDeviceStringEXT(EGLDeviceEXT device, EGLint name) {
    ck_assert_int_eq(name, EGL_EXTENSIONS);
    return kind_of(device) == SOFTWARE ? "EGL_MESA_device_software" : "EGL_EXT_device_drm";
}

static const char *fake_GetDisplayDriverName(EGLDisplay display) {
    return kind_of(display) == GPU_WITH_NO_DRIVER ? "kms_swrast" : "radeonsi";
}

static EGLDisplay fake_GetPlatformDisplayEXT(EGLenum platform, void *device, const EGLint *list) {
    (void)list;
    ck_assert_int_eq(platform, EGL_PLATFORM_DEVICE_EXT);
    return device;
}

static EGLBoolean fake_Initialize(EGLDisplay display, EGLint *major, EGLint *minor) {
    char kind = kind_of(display);
    *major = 1;
    *minor = kind == GPU_WITH_EGL_1_4 || kind == GPU_WITH_BARE_EGL_1_4 ? 4 : 5;
    return kind == GPU_THAT_CANNOT_INITIALISE ? refuse(EGL_NOT_INITIALIZED) : EGL_TRUE;
}

static EGLBoolean fake_BindAPI(EGLenum api) {
    return api == EGL_OPENGL_API;
}

static EGLBoolean fake_ChooseConfig(EGLDisplay display, const EGLint *wanted, EGLConfig *configs,
                                    EGLint capacity, EGLint *count) {
    (void)wanted;
    (void)capacity;
    configs[0] = display;
    *count = 1;
    return EGL_TRUE;
}

static EGLContext fake_CreateContext(EGLDisplay display, EGLConfig config, EGLContext share,
                                     const EGLint *attributes) {
    (void)config;
    (void)share;
    char kind = kind_of(display);
    ck_assert(kind != GPU_WITH_BARE_EGL_1_4);
    for (; attributes[0] != EGL_NONE; attributes += 2) {
        bool is_of_1_5 = attributes[0] == EGL_CONTEXT_OPENGL_DEBUG ||
                         attributes[0] == EGL_CONTEXT_OPENGL_ROBUST_ACCESS;
        ck_assert(!is_of_1_5 || kind != GPU_WITH_EGL_1_4);
        if (kind == GPU_WITH_OPENGL_3_3 && attributes[0] == EGL_CONTEXT_MAJOR_VERSION &&
            attributes[1] > 3) {
            refuse(EGL_BAD_MATCH);
            return EGL_NO_CONTEXT;
        }
    }
    live_contexts++;
    return display;
}

static EGLBoolean fake_DestroyContext(EGLDisplay display, EGLContext context) {
    ck_assert_ptr_eq(display, context);
    live_contexts--;
    return EGL_TRUE;
}

static EGLBoolean fake_MakeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read,
                                   EGLContext context) {
    (void)draw;
    (void)read;
    if (kind_of(display) == GPU_THAT_CANNOT_BE_CURRENT) {
        return refuse(EGL_BAD_ALLOC);
    }
    current = context;
    return EGL_TRUE;
}

static lum_proc fake_GetProcAddress(const char *name) {
#define FAKE(name)                                                                                 \
    { "egl" #name, (lum_proc)fake_##name }
    static const struct {
        const char *name;
        lum_proc function;
    } functions[] = {
        FAKE(BindAPI),
        FAKE(ChooseConfig),
        FAKE(CreateContext),
        FAKE(DestroyContext),
        FAKE(GetDisplayDriverName),
        FAKE(GetError),
        FAKE(GetPlatformDisplayEXT),
        FAKE(GetProcAddress),
        FAKE(Initialize),
        FAKE(MakeCurrent),
        FAKE(QueryDeviceStringEXT),
        FAKE(QueryDevicesEXT),
        FAKE(QueryString),
    };
#undef FAKE
    for (size_t i = 0; i < LUM_COUNT(functions); i++) {
        if (strcmp(name, functions[i].name) == 0) {
            return functions[i].function;
        }
    }
    return NULL;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
void *fake_dlopen(const char *path, int flags) {
    (void)path;
    (void)flags;
    return machine;
}

void *fake_dlsym(void *library, const char *name) {
    (void)library;
    lum_proc function = fake_GetProcAddress(name);
    void *symbol = NULL;
    memcpy(&symbol, &function, sizeof symbol);
    return symbol;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

LUM_PRINTF(3, 4)
static lum_result note_failure(const lum_host *host, lum_result code, const char *format, ...) {
    (void)host;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(failure, sizeof failure, format, arguments);
    va_end(arguments);
    return code;
}

static const struct {
    const char *machine;
    uint32_t version;
    int taken;           /* the device's place in the machine */
    const char *refusal; /* or words of the error */
} cases[] = {
    {"GG", 405, 0},
    {"sG", 405, 1},
    {"nG", 405, 1},
    {"sicb3G", 405, 5},
    {"s3", 303, 1},
    {"s3", 405, 0},
    {"in", 405, 1},
    {"s4", 405, 1},
    {"3i", 405, .refusal = "no OpenGL 4.5 core profile (EGL error 0x3009)"},
    {"c", 405, .refusal = "(EGL error 0x3003)"},
    {"ib", 303, .refusal = "no OpenGL driver"},
};

START_TEST(the_first_gpu_that_works_is_taken_and_software_only_if_none_does) {
    const lum_host host = {.size = sizeof host, .fail = note_failure};
    const lum_surface_request request = {sizeof request, &host, LUM_API_OPENGL, cases[_i].version};
    (void)snprintf(machine, sizeof machine, "%s", cases[_i].machine);
    offscreen *context = NULL;
    lum_result result = offscreen_open(&request, &context);
    ck_assert_ptr_null(current);
    if (cases[_i].refusal) {
        ck_assert_int_eq(result, LUM_ERROR_BACKEND);
        ck_assert_msg(strstr(failure, cases[_i].refusal), "%s", failure);
    } else {
        ck_assert_msg(result == LUM_OK, "%s", failure);
        ck_assert(offscreen_make_current(context, true));
        ck_assert_ptr_eq(current, &machine[cases[_i].taken]);
        ck_assert(offscreen_make_current(context, false));
        offscreen_close(context);
    }
    ck_assert_int_eq(live_contexts, 0);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("devices");
    tcase_set_timeout(tests, 60);
    tcase_add_loop_test(tests, the_first_gpu_that_works_is_taken_and_software_only_if_none_does, 0,
                        (int)LUM_COUNT(cases));
    Suite *suite = suite_create("egl");
    suite_add_tcase(suite, tests);
    return test_run(suite);
}
