/* The hidden window behind a headless OpenGL context on Windows. */
#include "run.h"

#include <lum/headless.h>
#include <lum/lum.h>
#include <stdlib.h>
#include <windows.h>

enum { PATIENCE_MILLISECONDS = 20000 };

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
    ck_assert_ptr_nonnull(sender);
    DWORD answered = FALSE;
    WaitForSingleObject(sender, INFINITE);
    GetExitCodeThread(sender, &answered);
    CloseHandle(sender);
    return answered;
}

START_TEST(the_window_answers_while_the_context_thread_is_busy) {
    lum_context context = lum_headless_create(1, 1, &(lum_context_desc){.backend = "gl33"});
    ck_assert_msg(context.id, "%s", lum_last_error_message());
    HWND window = find_hidden_window();
    ck_assert_ptr_nonnull(window);
    ck_assert(PostMessageW(window, WM_CLOSE, 0, 0));
    ck_assert(answers(window));

    uint8_t pixel[4] = {0};
    lum_framebuffer target = lum_back_buffer(context);
    lum_pipeline_desc green = {.clear_color = {0, 1, 0, 1}};
    ck_assert_int_eq(lum_pipeline_end(lum_pipeline_begin(context, target, &green)), LUM_OK);
    ck_assert_int_eq(lum_framebuffer_read(target, lum_out_bytes(pixel, sizeof pixel)), LUM_OK);
    ck_assert_mem_eq(pixel, "\0\xff\0\xff", sizeof pixel);
    ck_assert(IsWindow(window));

    ck_assert_int_eq(lum_context_destroy(context), LUM_OK);
    ck_assert(!IsWindow(window));
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("hidden window");
    tcase_add_test(tests, the_window_answers_while_the_context_thread_is_busy);
    Suite *suite = suite_create("wgl");
    suite_add_tcase(suite, tests);
    return test_run(suite);
}
