/* The hidden window behind a headless OpenGL context on Windows. */
#include <lum/headless.h>
#include <lum/lum.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum { PATIENCE_MILLISECONDS = 20000 };

static void require(bool holds, const char *what) {
    if (!holds) {
        (void)fprintf(stderr, "expected that %s; %s\n", what, lum_last_error_message());
        exit(EXIT_FAILURE);
    }
}

static HWND find_hidden_window(void) {
    HWND window = NULL;
    DWORD process = 0;
    do {
        window = FindWindowExW(NULL, window, L"lum-headless", NULL);
    } while (window && GetWindowThreadProcessId(window, &process) &&
             process != GetCurrentProcessId());
    return window;
}

/* As another program does when it broadcasts. Gives whether the window answered. */
static DWORD WINAPI send_message(void *window) {
    return SendMessageTimeoutW(window, WM_NULL, 0, 0, SMTO_NORMAL, PATIENCE_MILLISECONDS, NULL) !=
           0;
}

static bool answers(HWND window) {
    HANDLE sender = CreateThread(NULL, 0, send_message, window, 0, NULL);
    require(sender != NULL, "a thread starts");
    DWORD answered = FALSE;
    WaitForSingleObject(sender, INFINITE);
    GetExitCodeThread(sender, &answered);
    CloseHandle(sender);
    return answered;
}

int main(void) {
    lum_context context = lum_headless_create(1, 1, &(lum_context_desc){.backend = "gl33"});
    require(context.id != 0, "gl33 starts");
    HWND window = find_hidden_window();
    require(window != NULL, "there is a hidden window");
    require(PostMessageW(window, WM_CLOSE, 0, 0), "the window takes a request to close");
    require(answers(window), "the window answers while the context thread is busy");

    uint8_t pixel[4] = {0};
    lum_framebuffer target = lum_back_buffer(context);
    lum_pipeline_desc green = {.clear_color = {0, 1, 0, 1}};
    require(lum_pipeline_end(lum_pipeline_begin(context, target, &green)) == LUM_OK &&
                lum_framebuffer_read(target, lum_out_bytes(pixel, sizeof pixel)) == LUM_OK &&
                memcmp(pixel, "\0\xff\0\xff", sizeof pixel) == 0,
            "the context clears to green");
    require(IsWindow(window), "the window outlasts the request to close");

    require(lum_context_destroy(context) == LUM_OK, "the context is destroyed");
    require(!IsWindow(window), "the window goes with the context");
    return EXIT_SUCCESS;
}
