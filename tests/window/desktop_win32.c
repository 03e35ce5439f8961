#include <windows.h>

#include "desktop.h"

#include <check.h>

#define GLFW_EXPOSE_NATIVE_WIN32
#include <GLFW/glfw3native.h>

void desktop_capture(int x, int y, uint32_t width, uint32_t height, uint8_t *pixels) {
    BITMAPINFO format = {.bmiHeader = {
                             .biSize = sizeof format.bmiHeader,
                             .biWidth = (LONG)width,
                             .biHeight = -(LONG)height,
                             .biPlanes = 1,
                             .biBitCount = 32,
                         }};
    void *bits = NULL;
    HDC screen = GetDC(NULL);
    HDC copy = CreateCompatibleDC(screen);
    HBITMAP bitmap = CreateDIBSection(copy, &format, DIB_RGB_COLORS, &bits, NULL, 0);
    SelectObject(copy, bitmap);
    ck_assert(BitBlt(copy, 0, 0, (int)width, (int)height, screen, x, y, SRCCOPY));
    GdiFlush();
    const uint8_t *bgra = bits;
    for (size_t i = 0; i < (size_t)width * height; i++, bgra += 4) {
        *pixels++ = bgra[2];
        *pixels++ = bgra[1];
        *pixels++ = bgra[0];
        *pixels++ = 255;
    }
    DeleteDC(copy);
    DeleteObject(bitmap);
    ReleaseDC(NULL, screen);
}

const char *desktop_title(GLFWwindow *window) {
    static char title[256];
    wchar_t wide[64] = L"";
    GetWindowTextW(glfwGetWin32Window(window), wide, (int)LUM_COUNT(wide));
    ck_assert(WideCharToMultiByte(CP_UTF8, 0, wide, -1, title, sizeof title, NULL, NULL));
    return title;
}

void desktop_press_space(GLFWwindow *window) {
    LPARAM once_with_scancode = 1 | (LPARAM)glfwGetKeyScancode(GLFW_KEY_SPACE) << 16;
    ck_assert(PostMessageW(glfwGetWin32Window(window), WM_KEYDOWN, VK_SPACE, once_with_scancode));
}

void desktop_native_size(const lum_surface *surface, int *width, int *height) {
    RECT area = {0};
    if (surface->native_kind == LUM_NATIVE_WIN32 && surface->native_display) {
        GetClientRect((HWND)surface->native_window, &area);
    }
    *width = area.right;
    *height = area.bottom;
}

void desktop_pause(void) {
    Sleep(10);
}
