/* Win32. */
#include <windows.h>

#include "window.h"

#define GLFW_EXPOSE_NATIVE_WIN32
#include <GLFW/glfw3native.h>

/* GLFW loads vulkan-1.dll and others by bare name, and where the system lacks one, Windows would
 * look in the working folder. Any DLL directory takes that out of the search; Wine ignores an
 * empty one, so this names the system's. */
void lglfw_native_prepare(void) {
    wchar_t system[MAX_PATH] = L"";
    if (GetDllDirectoryW(0, NULL) <= 1 && GetSystemDirectoryW(system, MAX_PATH)) {
        SetDllDirectoryW(system);
    }
}

lum_native_kind lglfw_native_kind(void) {
    return LUM_NATIVE_WIN32;
}

void lglfw_native_handles(GLFWwindow *window, lum_surface *surface) {
    HWND handle = glfwGetWin32Window(window);
    surface->native_kind = LUM_NATIVE_WIN32;
    surface->native_display = (void *)GetWindowLongPtrW(handle, GWLP_HINSTANCE);
    surface->native_window = (uintptr_t)handle;
}

/* Through GLFW, which keeps a copy of its own from 3.4 on. */
bool lglfw_native_copy_title(GLFWwindow *from, GLFWwindow *to) {
    wchar_t wide[LGLFW_TITLE_LIMIT + 1] = L"";
    char title[3 * LUM_COUNT(wide)] = "";
    GetWindowTextW(glfwGetWin32Window(from), wide, (int)LUM_COUNT(wide));
    if (!WideCharToMultiByte(CP_UTF8, 0, wide, -1, title, sizeof title, NULL, NULL)) {
        return false;
    }
    glfwSetWindowTitle(to, title);
    return true;
}

/* There is no display connection for a driver to hook. */
void lglfw_native_keep_drivers(void) {
}
