/* Shared objects on POSIX systems. A lcore_library is dlopen()'s handle. */
#include "os/library_format.h"
#include "os/system.h"

#include "base/alloc.h"
#include "base/fail.h"

#include <dlfcn.h>
#include <string.h>

static lum_result check_file(const char *path) {
    FILE *file = NULL;
    uint64_t size = 0;
    LCORE_TRY(lcore_system_file_open(path, &file, &size));
    lum_result result = lcore_library_check_file(file, path, size);
    (void)fclose(file);
    return result;
}

static bool is_loaded(const char *path) {
    void *handle = dlopen(path, RTLD_LAZY | RTLD_NOLOAD);
    if (handle) {
        dlclose(handle);
    }
    return handle != NULL;
}

/* Given a name that it knows, the loader returns the library that it has, whether that is still
 * open or cannot be unloaded. Only for a new name does it look at the file, and then it tells files
 * apart by inode. So this spells the inode into the path, "/." for a one and "//" for a zero: each
 * file has one name, $ORIGIN is still its folder, and nothing is written to disk. */
static lum_result spell_by_inode(const char *path, char **spelled) {
    lcore_file_info info;
    LCORE_TRY(lcore_os_file_info(path, &info));
    char bits[2 * 64 + 1] = "";
    for (char *end = bits; info.inode; info.inode >>= 1) {
        *end++ = '/';
        *end++ = info.inode & 1 ? '.' : '/';
    }
    const char *name = strrchr(path, '/');
    *spelled = lcore_sprintf("%.*s%s%s", (int)(name - path), path, bits, name);
    return *spelled ? LUM_OK : lcore_failure();
}

static lum_result fail_to_load(const char *path, const char *name) {
    const char *reason = dlerror();
    size_t length = strlen(name);
    if (reason && strncmp(reason, name, length) == 0 && reason[length] == ':') {
        reason += length + strlen(": ");
    }
    return lcore_fail(LUM_ERROR_BACKEND, "cannot load %s: %s", path, reason ? reason : "no reason");
}

lum_result lcore_os_library_open(const char *path, lcore_library **library) {
    *library = NULL;
    char *spelled = NULL;
    lum_result result = check_file(path);
    if (result == LUM_OK && is_loaded(path)) {
        result = spell_by_inode(path, &spelled);
    }
    if (result != LUM_OK) {
        return result == LUM_ERROR_FILE ? lcore_fail(LUM_ERROR_BACKEND, "%s", lcore_failure_text())
                                        : result;
    }
    const char *name = spelled ? spelled : path;
    *library = dlopen(name, RTLD_NOW | RTLD_LOCAL);
    if (*library) {
        lcore_library_keep_dependencies(*library);
    } else {
        result = fail_to_load(path, name);
    }
    lcore_free(spelled);
    return result;
}

lcore_symbol lcore_os_library_symbol(lcore_library *library, const char *name) {
    void *address = dlsym(library, name);
    lcore_symbol symbol = NULL;
    memcpy(&symbol, &address, sizeof symbol);
    return symbol;
}

void lcore_os_library_close(lcore_library *library) {
    if (library) {
        dlclose(library);
    }
}
