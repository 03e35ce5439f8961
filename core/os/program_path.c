#include "os/program_path.h"

#include "base/alloc.h"
#include "base/fail.h"

#include <string.h>

#ifdef _WIN32
#include "os/win32.h"
#elif defined(__APPLE__)
#include <mach-o/dyld.h>
#elif defined(__linux__)
#include <sys/auxv.h>
#include <unistd.h>
#endif

enum { PATH_BYTES = 4096 };

/* Fills a zeroed buffer of PATH_BYTES, and leaves its last byte alone. */
static void read_path(char *path) {
#ifdef _WIN32
    wchar_t wide[PATH_BYTES / 4];
    DWORD length = GetModuleFileNameW(NULL, wide, PATH_BYTES / 4);
    WideCharToMultiByte(CP_UTF8, 0, wide, (int)length, path, PATH_BYTES - 1, NULL, NULL);
#elif defined(__APPLE__)
    uint32_t size = PATH_BYTES - 1;
    (void)_NSGetExecutablePath(path, &size);
#elif defined(__linux__)
    static const char replaced[] = " (deleted)";
    const ssize_t suffix = sizeof replaced - 1;
    ssize_t length = readlink("/proc/self/exe", path, PATH_BYTES - 1);
    if (length > suffix && strcmp(path + length - suffix, replaced) == 0) {
        path[length - suffix] = '\0';
    } else if (length < 0 && getauxval(AT_EXECFN)) { /* /proc is not mounted */
        strncpy(path, (const char *)getauxval(AT_EXECFN), PATH_BYTES - 1);
    }
#else
    (void)path;
#endif
}

lum_result lcore_os_program_path(char **path) {
    *path = lcore_alloc(PATH_BYTES);
    if (!*path) {
        return lcore_failure();
    }
    read_path(*path);
    return LUM_OK;
}
