#include "os/sleep.h"

#ifdef _WIN32

#include <windows.h>

void lcore_os_sleep(uint32_t milliseconds) {
    Sleep(milliseconds);
}

#else

#include <errno.h>
#include <time.h>

void lcore_os_sleep(uint32_t milliseconds) {
    struct timespec left = {(time_t)(milliseconds / 1000), (long)(milliseconds % 1000) * 1000000};
    while (nanosleep(&left, &left) != 0 && errno == EINTR) {
    }
}

#endif
