/* DLLs. Windows answers a path that it knows with the DLL that it has, so a file that took the
 * place of a loaded one is loaded through a copy beside it. */
#include "win32.h"

#include "alloc.h"
#include "fail.h"
#include "hash.h"

struct lum_library {
    lum_library *next;
    HMODULE module;
    uint64_t identity; /* of the file when it was loaded */
    uint32_t users;
    wchar_t *copy; /* to remove at the end, or null */
};

static lum_mutex lock = LUM_MUTEX_INIT;
static lum_library *libraries;

static lum_result identify(const char *path, uint64_t *identity) {
    lum_file_info info;
    LUM_TRY(lum_os_file_info(path, &info));
    const uint64_t facts[] = {info.size, info.modified, info.device, info.inode};
    *identity = lum_hash(lum_hash_text(LUM_HASH_START, path), facts, sizeof facts);
    return LUM_OK;
}

static lum_result make_copy(lum_library *library, const char *path, const wchar_t *wide) {
    char *name = lum_sprintf("%s.%lx-%llx.tmp", path, lum_system_process_id(),
                             (unsigned long long)library->identity);
    library->copy = name ? lum_win32_path(name) : NULL;
    lum_free(name);
    if (!library->copy) {
        return lum_failure();
    }
    /* A copy that is in use is still there, and still right: one that could not be unloaded, or
     * one that Wine keeps mapped after a failed load. */
    if (GetModuleHandleW(library->copy) || CopyFileW(wide, library->copy, FALSE)) {
        return LUM_OK;
    }
    DWORD error = GetLastError();
    if (error != ERROR_SHARING_VIOLATION ||
        GetFileAttributesW(library->copy) == INVALID_FILE_ATTRIBUTES) {
        return lum_win32_fail(LUM_ERROR_BACKEND, error, "make a copy to reload", path);
    }
    return LUM_OK;
}

/* What the DLL links is looked for in its own folder, the program's and the system's: never in the
 * working folder or on PATH. */
static lum_result load(lum_library *library, const char *path, const wchar_t *wide) {
    if (GetModuleHandleW(wide)) {
        LUM_TRY(make_copy(library, path, wide));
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
        return lum_fail(LUM_ERROR_BACKEND, "%s is not a shared library for this machine", path);
    }
    return lum_win32_fail(LUM_ERROR_BACKEND, error,
                          error == ERROR_MOD_NOT_FOUND ? "find a DLL needed by" : "load", path);
}

static void destroy(lum_library *library) {
    if (library->module) {
        FreeLibrary(library->module);
    }
    if (library->copy) {
        DeleteFileW(library->copy);
    }
    lum_free(library->copy);
    lum_free(library);
}

static lum_result find_or_load(const char *path, uint64_t identity, lum_library **found) {
    for (lum_library *library = libraries; library; library = library->next) {
        if (library->identity == identity) {
            library->users++;
            *found = library;
            return LUM_OK;
        }
    }
    lum_library *library = lum_alloc(sizeof *library);
    if (!library) {
        return lum_failure();
    }
    *library = (lum_library){.next = libraries, .identity = identity, .users = 1};
    wchar_t *wide = lum_win32_path(path);
    lum_result result = wide ? load(library, path, wide) : lum_failure();
    lum_free(wide);
    if (result != LUM_OK) {
        destroy(library);
        return result;
    }
    libraries = library;
    *found = library;
    return LUM_OK;
}

lum_result lum_os_library_open(const char *path, lum_library **library) {
    *library = NULL;
    uint64_t identity = 0;
    lum_result result = identify(path, &identity);
    if (result == LUM_OK) {
        lum_mutex_lock(&lock);
        result = find_or_load(path, identity, library);
        lum_mutex_unlock(&lock);
    }
    return result == LUM_ERROR_FILE ? lum_fail(LUM_ERROR_BACKEND, "%s", lum_failure_text())
                                    : result;
}

lum_symbol lum_os_library_symbol(lum_library *library, const char *name) {
    return (lum_symbol)GetProcAddress(library->module, name);
}

void lum_os_library_close(lum_library *library) {
    if (!library) {
        return;
    }
    lum_mutex_lock(&lock);
    if (--library->users == 0) {
        lum_library **link = &libraries;
        while (*link != library) {
            link = &(*link)->next;
        }
        *link = library->next;
        destroy(library);
    }
    lum_mutex_unlock(&lock);
}
