/* Another's WGL context. */
#include "foreign.h"

#include <windows.h>

static HDC device;
static HGLRC theirs;

static void make_theirs_current(void) {
    if (!theirs) {
        const PIXELFORMATDESCRIPTOR format = {
            .nSize = sizeof format,
            .nVersion = 1,
            .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL,
            .cColorBits = 24,
        };
        device = GetDC(CreateWindowW(L"STATIC", L"", WS_POPUP, 0, 0, 1, 1, NULL, NULL, NULL, NULL));
        ck_assert(SetPixelFormat(device, ChoosePixelFormat(device, &format), &format));
        theirs = wglCreateContext(device);
    }
    ck_assert(theirs && wglMakeCurrent(device, theirs));
}

/* The functions of OpenGL 1.1 are in the system's DLL. */
static lum_proc get_proc(const char *name) {
    return (lum_proc)GetProcAddress(GetModuleHandleW(L"opengl32.dll"), name);
}

START_TEST(a_context_keeps_to_its_own_objects_beside_a_wgl_context) {
    make_theirs_current();
    expect_separate_objects(lum_headless_create(1, 1, NULL),
                            (foreign){make_theirs_current, get_proc});
    ck_assert(wglMakeCurrent(NULL, NULL) && wglDeleteContext(theirs));
}
END_TEST

int main(void) {
    lum_set_logger(log_driver_messages, NULL);
    TCase *tests = tcase_create("foreign-wgl");
    tcase_set_timeout(tests, 120);
    tcase_add_test(tests, a_context_keeps_to_its_own_objects_beside_a_wgl_context);
    Suite *suite = suite_create("process");
    suite_add_tcase(suite, tests);
    return test_run(suite);
}
