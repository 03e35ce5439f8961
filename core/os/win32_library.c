/* DLLs. Windows answers a path that it knows with the DLL that it has, so a file that took the
 * place of a loaded one is loaded through a copy beside it. */
#include "os/win32.h"

#include "base/alloc.h"
#include "base/fail.h"
#include "base/hash.h"

struct lcore_library {
    lcore_library *next;
    HMODULE module;
    uint64_t identity; /* of the file when it was loaded */
    uint32_t users;
    wchar_t *copy; /* to remove at the end, or null */
};

static lcore_mutex lock = LCORE_MUTEX_INIT;
static lcore_library *libraries;

static lum_result identify(const char *path, uint64_t *identity) {
    lcore_file_info info;
    LCORE_TRY(lcore_os_file_info(path, &info));
    const uint64_t facts[] = {info.size, info.modified, info.device, info.inode};
    *identity = lcore_hash(lcore_hash_text(LCORE_HASH_START, path), facts, sizeof facts);
    return LUM_OK;
}

static lum_result make_copy(lcore_library *library, const char *path, const wchar_t *wide) {
    char *name = lcore_sprintf("%s.%lx-%llx.tmp", path, lcore_system_process_id(),
                               (unsigned long long)library->identity);
    library->copy = name ? lcore_win32_path(name) : NULL;
    lcore_free(name);
    if (!library->copy) {
        return lcore_failure();
    }
    /* A copy that is in use is still there, and still right: one that could not be unloaded, or
     * one that Wine keeps mapped after a failed load. */
    if (GetModuleHandleW(library->copy) || CopyFileW(wide, library->copy, FALSE)) {
        return LUM_OK;
    }
    DWORD error = GetLastError();
    if (error != ERROR_SHARING_VIOLATION ||
        GetFileAttributesW(library->copy) == INVALID_FILE_ATTRIBUTES) {
        return lcore_win32_fail(LUM_ERROR_BACKEND, error, "make a copy to reload", path);
    }
    return LUM_OK;
}

/* What the DLL links is looked for in its own folder, the program's and the system's: never in the
 * working folder or on PATH. */
static lum_result load(lcore_library *library, const char *path, const wchar_t *wide) {
    if (GetModuleHandleW(wide)) {
        LCORE_TRY(make_copy(library, path, wide));
    }
    DWORD mode = 0;
    SetThreadErrorMode(SEM_FAILCRITICALERRORS, &mode); /* no dialogue box */
    library->module =
        LoadLibraryExW(library->copy ? library->copy : wide, NULL,
                       LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR | LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
    DWORD error = GetLastError();
    SetThreadErrorMode(mode, NULL);
    if (library->module) {
        return LUM_OK;
    }
    if (error == ERROR_BAD_EXE_FORMAT) {
        return lcore_fail(LUM_ERROR_BACKEND, "%s is not a shared library for this machine", path);
    }
    return lcore_win32_fail(LUM_ERROR_BACKEND, error,
                            error == ERROR_MOD_NOT_FOUND ? "find a DLL needed by" : "load", path);
}

static void destroy(lcore_library *library) {
    if (library->module) {
        FreeLibrary(library->module);
    }
    if (library->copy) {
        DeleteFileW(library->copy);
    }
    lcore_free(library->copy);
    lcore_free(library);
}

static lum_result find_or_load(const char *path, uint64_t identity, lcore_library **found) {
    for (lcore_library *library = libraries; library; library = library->next) {
        if (library->identity == identity) {
            library->users++;
            *found = library;
            return LUM_OK;
        }
    }
    lcore_library *library = lcore_alloc(sizeof *library);
    if (!library) {
        return lcore_failure();
    }
    *library = (lcore_library){.next = libraries, .identity = identity, .users = 1};
    wchar_t *wide = lcore_win32_path(path);
    lum_result result = wide ? load(library, path, wide) : lcore_failure();
    lcore_free(wide);
    if (result != LUM_OK) {
        destroy(library);
        return result;
    }
    libraries = library;
    *found = library;
    return LUM_OK;
}

lum_result lcore_os_library_open(const char *path, lcore_library **library) {
    *library = NULL;
    uint64_t identity = 0;
    lum_result result = identify(path, &identity);
    if (result == LUM_OK) {
        lcore_mutex_lock(&lock);
        result = find_or_load(path, identity, library);
        lcore_mutex_unlock(&lock);
    }
    return result == LUM_ERROR_FILE ? lcore_fail(LUM_ERROR_BACKEND, "%s", lcore_failure_text())
                                    : result;
}

lcore_symbol lcore_os_library_symbol(lcore_library *library, const char *name) {
    return (lcore_symbol)GetProcAddress(library->module, name);
}

void lcore_os_library_close(lcore_library *library) {
    if (!library) {
        return;
    }
    lcore_mutex_lock(&lock);
    if (--library->users == 0) {
        lcore_library **link = &libraries;
        while (*link != library) {
            link = &(*link)->next;
        }
        *link = library->next;
        destroy(library);
    }
    lcore_mutex_unlock(&lock);
}
