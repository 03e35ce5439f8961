/* Windows gives an OpenGL context only to a window, so each gets one that is never shown.
 *
 * Other programs broadcast messages to every top-level window, and hang until each has answered. A
 * headless application has no message loop, so each window lives on a thread that runs one. */
#include "../gl_version.h"
#include "offscreen.h"

#include <windows.h>

/* From WGL_ARB_create_context, with its _profile and _robustness. The Windows SDK has no wglext.h.
 */
enum {
    CONTEXT_MAJOR_VERSION = 0x2091,
    CONTEXT_MINOR_VERSION = 0x2092,
    CONTEXT_FLAG_BITS = 0x2094,
    CONTEXT_PROFILE_MASK = 0x9126,
    CONTEXT_RESET_NOTIFICATION_STRATEGY = 0x8256,
    CORE_PROFILE_BIT = 1,
    DEBUG_BIT = 1,
    ROBUST_ACCESS_BIT = 4,
    LOSE_CONTEXT_ON_RESET = 0x8252,
};
typedef HGLRC(WINAPI *context_maker)(HDC device, HGLRC share, const int *attributes);

struct offscreen {
    HANDLE thread;  /* creates the window, pumps its messages and destroys it */
    HANDLE opened;  /* an event: the thread has set `window` and `window_error` */
    HANDLE closing; /* an event: the thread is to end */
    HWND window;
    DWORD window_error;
    HDC device;
    HGLRC context;
};

static HWND create_window(void) {
    /* The class stays registered, so it names nothing that goes when this DLL is unloaded. */
    const WNDCLASSW window_class = {
        .style = CS_OWNDC,
        .lpfnWndProc =
            (WNDPROC)(lum_proc)GetProcAddress(GetModuleHandleW(L"user32.dll"), "DefWindowProcW"),
        .hInstance = GetModuleHandleW(NULL),
        .lpszClassName = L"lum-headless",
    };
    if (!RegisterClassW(&window_class) && GetLastError() != ERROR_CLASS_ALREADY_EXISTS) {
        return NULL;
    }
    return CreateWindowExW(WS_EX_TOOLWINDOW, window_class.lpszClassName, L"",
                           WS_POPUP | WS_CLIPSIBLINGS | WS_CLIPCHILDREN, 0, 0, 1, 1, NULL, NULL,
                           window_class.hInstance, NULL);
}

static DWORD WINAPI run_window(void *user) {
    offscreen *own = user;
    own->window = create_window();
    own->window_error = GetLastError();
    SetEvent(own->opened);
    if (!own->window) {
        return 0;
    }
    do {
        MSG message;
        while (PeekMessageW(&message, NULL, 0, 0, PM_REMOVE)) {
            if (message.message !=
                WM_CLOSE) { /* which would destroy the window under its context */
                DispatchMessageW(&message);
            }
        }
    } while (MsgWaitForMultipleObjects(1, &own->closing, FALSE, INFINITE, QS_ALLINPUT) ==
             WAIT_OBJECT_0 + 1);
    DestroyWindow(own->window);
    return 0;
}

/* On failure, GetLastError() has the reason. */
static bool open_window(offscreen *own) {
    own->opened = CreateEventW(NULL, TRUE, FALSE, NULL);
    own->closing = own->opened ? CreateEventW(NULL, TRUE, FALSE, NULL) : NULL;
    own->thread = own->closing ? CreateThread(NULL, 0, run_window, own, 0, NULL) : NULL;
    if (!own->thread) {
        return false;
    }
    WaitForSingleObject(own->opened, INFINITE);
    SetLastError(own->window_error);
    own->device = own->window ? GetDC(own->window) : NULL;
    return own->device != NULL;
}

static void close_window(offscreen *own) {
    if (own->thread) {
        SetEvent(own->closing);
        WaitForSingleObject(own->thread, INFINITE);
        CloseHandle(own->thread);
    }
    if (own->closing) {
        CloseHandle(own->closing);
    }
    if (own->opened) {
        CloseHandle(own->opened);
    }
}

/* Only a current context of the old kind can name the function that makes the new kind. */
static context_maker find_maker(HDC device) {
    const PIXELFORMATDESCRIPTOR format = {
        .nSize = sizeof format,
        .nVersion = 1,
        .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
        .iPixelType = PFD_TYPE_RGBA,
        .cColorBits = 24,
    };
    HGLRC legacy = SetPixelFormat(device, ChoosePixelFormat(device, &format), &format)
                       ? wglCreateContext(device)
                       : NULL;
    if (!legacy) {
        return NULL;
    }
    context_maker maker = NULL;
    if (wglMakeCurrent(device, legacy)) {
        maker = (context_maker)(lum_proc)wglGetProcAddress("wglCreateContextAttribsARB");
        wglMakeCurrent(NULL, NULL);
    }
    wglDeleteContext(legacy);
    return maker;
}

static HGLRC create_version(context_maker maker, HDC device, uint32_t version, bool debug,
                            bool robust) {
    /* clang-format off */
    const int attributes[] = {
        CONTEXT_MAJOR_VERSION, (int)(version / 100),
        CONTEXT_MINOR_VERSION, (int)(version % 100),
        CONTEXT_PROFILE_MASK, CORE_PROFILE_BIT,
        CONTEXT_FLAG_BITS, (debug ? DEBUG_BIT : 0) | (robust ? ROBUST_ACCESS_BIT : 0),
        robust ? CONTEXT_RESET_NOTIFICATION_STRATEGY : 0, LOSE_CONTEXT_ON_RESET,
        0,
    };
    /* clang-format on */
    return maker(device, NULL, attributes);
}

static lum_result create(const lum_surface_request *request, offscreen *own) {
    const lum_host *host = request->host;
    if (!open_window(own)) {
        return host->fail(host, LUM_ERROR_BACKEND,
                          "cannot open the hidden window that OpenGL needs (error %lu)",
                          GetLastError());
    }
    context_maker maker = find_maker(own->device);
    if (!maker) {
        return host->fail(host, LUM_ERROR_BACKEND,
                          "OpenGL has no core profile here; is a graphics driver installed?");
    }
    uint32_t oldest = 0;
    for (uint32_t version = request->api_version; version && !own->context;
         version = gl_version_after(request, version)) {
        oldest = version;
        own->context = create_version(maker, own->device, version, request->debug, true);
        if (!own->context) {
            own->context = create_version(maker, own->device, version, request->debug, false);
        }
    }
    if (!own->context) {
        return host->fail(host, LUM_ERROR_BACKEND, "the driver has no OpenGL %u.%u core profile",
                          oldest / 100, oldest % 100);
    }
    return LUM_OK;
}

lum_result offscreen_open(const lum_surface_request *request, offscreen **opened) {
    offscreen *own = lum_platform_reallocate(NULL, sizeof *own);
    if (!own) {
        return request->host->fail(request->host, LUM_ERROR_OUT_OF_MEMORY,
                                   "no memory for an OpenGL context");
    }
    *own = (offscreen){0};
    lum_result result = create(request, own);
    if (result == LUM_OK) {
        *opened = own;
    } else {
        offscreen_close(own);
    }
    return result;
}

void offscreen_close(offscreen *context) {
    if (context->context) {
        wglDeleteContext(context->context);
    }
    close_window(context);
    lum_platform_reallocate(context, 0);
}

bool offscreen_make_current(offscreen *context, bool current) {
    return wglMakeCurrent(context->device, current ? context->context : NULL);
}

/* The driver has what came after OpenGL 1.1 and opengl32.dll the rest. Some drivers say "none" with
 * a small number. */
lum_proc offscreen_get_proc(offscreen *context, const char *name) {
    (void)context;
    PROC function = wglGetProcAddress(name);
    if ((intptr_t)function >= -1 && (intptr_t)function <= 3) {
        function = GetProcAddress(GetModuleHandleW(L"opengl32.dll"), name);
    }
    return (lum_proc)function;
}
