/* Converting between lum's UTF-8 and the UTF-16 of Windows. A result is null on failure; free it
 * with lcore_free(). */
#ifndef LCORE_OS_WIN32_H
#define LCORE_OS_WIN32_H

#include "os/system.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

/* An absolute path, in the form that lifts the limit of 260 characters if it needs that. */
wchar_t *lcore_win32_path(const char *path);

/* Notes "cannot VERB PATH: " and the words for a GetLastError() value. */
lum_result lcore_win32_fail(lum_result code, DWORD error, const char *verb, const char *path);

#endif
