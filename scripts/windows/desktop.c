/* Keeps Wine's desktop running. Otherwise each program may start one, which inherits its output and
 * holds that open for as long as any other program runs, and some seconds more. */
#include <stdio.h>
#include <windows.h>

int main(void) {
    HWND hidden = CreateWindowW(L"STATIC", L"", 0, 0, 0, 1, 1, NULL, NULL, NULL, NULL);
    puts(hidden ? "desktop: ready" : "desktop: failed");
    fflush(stdout);
    for (MSG message; GetMessageW(&message, NULL, 0, 0) > 0;) {
        DispatchMessageW(&message);
    }
    return 0;
}
