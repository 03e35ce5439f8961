/* The environment, paths and files on Windows. */
#include "os/win32.h"

#include "base/alloc.h"
#include "base/fail.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <string.h>
#include <wchar.h>

enum { LONGEST_PATH = 32768, LONGEST_NAME = 64, LONGEST_REASON = 256 };

lum_result lcore_system_fail(int error, const char *verb, const char *path) {
    char reason[LONGEST_REASON] = "";
    (void)strerror_s(reason, sizeof reason, error);
    return lcore_fail(LUM_ERROR_FILE, "cannot %s %s: %s", verb, path, reason);
}

lum_result lcore_win32_fail(lum_result code, DWORD error, const char *verb, const char *path) {
    wchar_t wide[LONGEST_REASON];
    char reason[3 * LONGEST_REASON] = "";
    DWORD length = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, NULL,
                                  error, 0, wide, LONGEST_REASON, NULL);
    while (length > 0 && wcschr(L". \r\n", wide[length - 1])) {
        length--;
    }
    WideCharToMultiByte(CP_UTF8, 0, wide, (int)length, reason, sizeof reason - 1, NULL, NULL);
    return lcore_fail(code, "cannot %s %s: %s (error %lu)", verb, path, reason, error);
}

static lum_result fail_on_file(const char *verb, const char *path) {
    return lcore_win32_fail(LUM_ERROR_FILE, GetLastError(), verb, path);
}

static wchar_t *widen(const char *text) {
    int length = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, -1, NULL, 0);
    if (length == 0) {
        lcore_fail(LUM_ERROR_FILE, "the path %s is not UTF-8", text);
        return NULL;
    }
    wchar_t *wide = lcore_alloc_array((size_t)length, sizeof *wide);
    if (wide) {
        MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, length);
    }
    return wide;
}

static lum_result narrow(const wchar_t *wide, char **text) {
    int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    *text = lcore_alloc((size_t)size);
    if (!*text) {
        return lcore_failure();
    }
    WideCharToMultiByte(CP_UTF8, 0, wide, -1, *text, size, NULL, NULL);
    return LUM_OK;
}

/* The names are lum's own, so they are short. */
static DWORD read_variable(const char *name, wchar_t *value, DWORD capacity) {
    wchar_t wide[LONGEST_NAME] = L"";
    MultiByteToWideChar(CP_UTF8, 0, name, -1, wide, LONGEST_NAME - 1);
    return GetEnvironmentVariableW(wide, value, capacity);
}

lum_result lcore_os_env(const char *name, char **value) {
    *value = NULL;
    DWORD capacity = read_variable(name, NULL, 0);
    if (capacity <= 1) {
        return LUM_OK;
    }
    wchar_t *wide = lcore_alloc_array(capacity, sizeof *wide);
    if (!wide) {
        return lcore_failure();
    }
    read_variable(name, wide, capacity);
    lum_result result = narrow(wide, value);
    lcore_free(wide);
    return result;
}

lum_toggle lcore_os_env_toggle(const char *name) {
    wchar_t wide[LONGEST_NAME] = L"";
    char value[3 * LONGEST_NAME] = "";
    if (read_variable(name, wide, LONGEST_NAME) >= LONGEST_NAME) {
        return LUM_ON;
    }
    WideCharToMultiByte(CP_UTF8, 0, wide, -1, value, sizeof value, NULL, NULL);
    return lcore_text_toggle(value);
}

lum_result lcore_os_core_folder(char **folder) {
    static const wchar_t inside_core[] = L"";
    *folder = NULL;
    wchar_t *path = lcore_alloc_array(LONGEST_PATH, sizeof *path);
    if (!path) {
        return lcore_failure();
    }
    HMODULE core = NULL;
    DWORD by_address =
        GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    bool found = GetModuleHandleExW(by_address, inside_core, &core) &&
                 GetModuleFileNameW(core, path, LONGEST_PATH);
    lum_result result = found ? narrow(path, folder) : fail_on_file("find", "the lum library");
    lcore_free(path);
    if (*folder) {
        (*folder)[lcore_os_path_folder_length(*folder)] = '\0';
    }
    return result;
}

lum_result lcore_os_cache_folder(char **folder) {
    return lcore_os_env("LOCALAPPDATA", folder);
}

lum_result lcore_os_data_folders(char **folders) {
    return lcore_os_env("APPDATA", folders);
}

static bool has_drive(const char *path) {
    return path[0] != '\0' && path[1] == ':';
}

size_t lcore_system_root_length(const char *path) {
    size_t drive = has_drive(path) ? 2 : 0;
    return drive + strspn(path + drive, LCORE_PATH_SEPARATORS);
}

bool lcore_os_path_is_absolute(const char *path) {
    return lcore_system_root_length(path) > (has_drive(path) ? 2U : 1U);
}

static lum_result full_path(const char *path, char **full) {
    wchar_t *wide = widen(path[0] ? path : ".");
    if (!wide) {
        return lcore_failure();
    }
    DWORD capacity = GetFullPathNameW(wide, 0, NULL, NULL);
    wchar_t *resolved = lcore_alloc_array((size_t)capacity + 1, sizeof *resolved);
    lum_result result = LUM_OK;
    if (!resolved) {
        result = lcore_failure();
    } else if (GetFullPathNameW(wide, capacity, resolved, NULL) == 0) {
        result = fail_on_file("resolve", path);
    } else {
        result = narrow(resolved, full);
    }
    lcore_free(resolved);
    lcore_free(wide);
    return result;
}

lum_result lcore_os_path_resolve(const char *folder, const char *path, char **resolved) {
    *resolved = NULL;
    if (!folder || !folder[0] || lcore_system_root_length(path) > 0) {
        return full_path(path, resolved);
    }
    char *joined = lcore_sprintf("%s\\%s", folder, path);
    lum_result result = joined ? full_path(joined, resolved) : lcore_failure();
    lcore_free(joined);
    return result;
}

wchar_t *lcore_win32_path(const char *path) {
    enum { SHORT_PATH = MAX_PATH - 12 }; /* a folder must leave room for an 8.3 name */
    char *full = NULL;
    if (full_path(path, &full) != LUM_OK || !full) {
        return NULL;
    }
    if (strlen(full) >= SHORT_PATH && strncmp(full, "\\\\?\\", 4) != 0) {
        char *plain = full;
        full = has_drive(plain) ? lcore_sprintf("\\\\?\\%s", plain)
                                : lcore_sprintf("\\\\?\\UNC%s", plain + 1);
        lcore_free(plain);
    }
    wchar_t *wide = full ? widen(full) : NULL;
    lcore_free(full);
    return wide;
}

unsigned long lcore_system_process_id(void) {
    return GetCurrentProcessId();
}

/* Folders open too, and others may still replace or remove the file. */
static lum_result open_handle(const char *path, DWORD access, DWORD disposition, HANDLE *handle) {
    wchar_t *wide = lcore_win32_path(path);
    if (!wide) {
        return lcore_failure();
    }
    *handle = CreateFileW(wide, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                          NULL, disposition, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    lum_result result = *handle == INVALID_HANDLE_VALUE
                            ? fail_on_file(disposition == CREATE_NEW ? "create" : "open", path)
                            : LUM_OK;
    lcore_free(wide);
    return result;
}

static uint64_t join_halves(DWORD high, DWORD low) {
    return (uint64_t)high << 32 | low;
}

static lum_result handle_info(HANDLE handle, const char *path, lcore_file_info *info) {
    const uint64_t ticks_from_1601_to_1970 = UINT64_C(116444736000000000);
    BY_HANDLE_FILE_INFORMATION file;
    if (GetFileType(handle) != FILE_TYPE_DISK || !GetFileInformationByHandle(handle, &file)) {
        return lcore_fail(LUM_ERROR_FILE, "cannot read %s: it is not a regular file", path);
    }
    FILETIME written = file.ftLastWriteTime;
    uint64_t ticks = join_halves(written.dwHighDateTime, written.dwLowDateTime);
    *info = (lcore_file_info){
        .size = join_halves(file.nFileSizeHigh, file.nFileSizeLow),
        .modified = (ticks - ticks_from_1601_to_1970) * 100,
        .device = file.dwVolumeSerialNumber,
        .inode = join_halves(file.nFileIndexHigh, file.nFileIndexLow),
        .is_folder = (file.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0,
    };
    return LUM_OK;
}

lum_result lcore_os_file_info(const char *path, lcore_file_info *info) {
    HANDLE handle = NULL;
    LCORE_TRY(open_handle(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING, &handle));
    lum_result result = handle_info(handle, path, info);
    CloseHandle(handle);
    return result;
}

/* Owns the handle, also when it fails. */
static lum_result open_stream(HANDLE handle, const char *path, const char *mode, FILE **file) {
    int descriptor = _open_osfhandle((intptr_t)handle, _O_NOINHERIT);
    *file = descriptor < 0 ? NULL : _fdopen(descriptor, mode);
    if (*file) {
        return LUM_OK;
    }
    int error = errno;
    if (descriptor < 0) {
        CloseHandle(handle);
    } else {
        _close(descriptor);
    }
    return lcore_system_fail(error, "open", path);
}

lum_result lcore_system_file_open(const char *path, FILE **file, uint64_t *size) {
    HANDLE handle = NULL;
    lcore_file_info info = {0};
    LCORE_TRY(open_handle(path, GENERIC_READ, OPEN_EXISTING, &handle));
    lum_result result = handle_info(handle, path, &info);
    if (result == LUM_OK && info.is_folder) {
        result = lcore_fail(LUM_ERROR_FILE, "cannot read %s: it is a folder", path);
    }
    if (result != LUM_OK) {
        CloseHandle(handle);
        return result;
    }
    *size = info.size;
    return open_stream(handle, path, "rb", file);
}

lum_result lcore_system_file_create(const char *path, FILE **file) {
    HANDLE handle = NULL;
    LCORE_TRY(open_handle(path, GENERIC_WRITE, CREATE_NEW, &handle));
    return open_stream(handle, path, "wb", file);
}

lum_result lcore_system_file_rename(const char *from, const char *to) {
    wchar_t *wide_from = lcore_win32_path(from);
    wchar_t *wide_to = wide_from ? lcore_win32_path(to) : NULL;
    lum_result result = LUM_OK;
    if (!wide_to) {
        result = lcore_failure();
    } else if (!MoveFileExW(wide_from, wide_to, MOVEFILE_REPLACE_EXISTING)) {
        result = fail_on_file("replace", to);
    }
    lcore_free(wide_to);
    lcore_free(wide_from);
    return result;
}

lum_result lcore_os_file_remove(const char *path) {
    wchar_t *wide = lcore_win32_path(path);
    if (!wide) {
        return lcore_failure();
    }
    lum_result result = DeleteFileW(wide) ? LUM_OK : fail_on_file("remove", path);
    lcore_free(wide);
    return result;
}

lum_result lcore_os_file_touch(const char *path) {
    HANDLE handle = NULL;
    LCORE_TRY(open_handle(path, FILE_WRITE_ATTRIBUTES, OPEN_EXISTING, &handle));
    FILETIME now;
    GetSystemTimeAsFileTime(&now);
    lum_result result =
        SetFileTime(handle, NULL, &now, &now) ? LUM_OK : fail_on_file("touch", path);
    CloseHandle(handle);
    return result;
}

lum_result lcore_system_folder_create(const char *path) {
    wchar_t *wide = lcore_win32_path(path);
    if (!wide) {
        return lcore_failure();
    }
    lum_result result = LUM_OK;
    if (!CreateDirectoryW(wide, NULL)) {
        DWORD error = GetLastError();
        DWORD attributes = GetFileAttributesW(wide);
        if (attributes == INVALID_FILE_ATTRIBUTES || !(attributes & FILE_ATTRIBUTE_DIRECTORY)) {
            result = lcore_win32_fail(LUM_ERROR_FILE, error, "create the folder", path);
        }
    }
    lcore_free(wide);
    return result;
}

static lum_result visit_entries(const wchar_t *pattern, const char *path,
                                lcore_folder_visitor visit, void *user) {
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(pattern, &entry);
    if (search == INVALID_HANDLE_VALUE) {
        return fail_on_file("list", path);
    }
    lum_result result = LUM_OK;
    do {
        char name[3 * MAX_PATH] = "";
        WideCharToMultiByte(CP_UTF8, 0, entry.cFileName, -1, name, sizeof name, NULL, NULL);
        result = visit(user, name);
    } while (result == LUM_OK && FindNextFileW(search, &entry));
    FindClose(search);
    return result;
}

lum_result lcore_system_folder_list(const char *path, lcore_folder_visitor visit, void *user) {
    char *pattern = lcore_sprintf("%s\\*", path);
    wchar_t *wide = pattern ? lcore_win32_path(pattern) : NULL;
    lum_result result = wide ? visit_entries(wide, path, visit, user) : lcore_failure();
    lcore_free(wide);
    lcore_free(pattern);
    return result;
}
