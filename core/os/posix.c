/* The environment, paths and files on POSIX systems. */
#include "os/system.h"

#include "base/alloc.h"
#include "base/fail.h"
#include "base/text.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/auxv.h>
#endif

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

lum_result lcore_system_fail(int error, const char *verb, const char *path) {
    return lcore_fail(error == ENOMEM ? LUM_ERROR_OUT_OF_MEMORY : LUM_ERROR_FILE,
                      "cannot %s %s: %s", verb, path, strerror(error));
}

static lum_result give(char **place, char *text) {
    *place = text;
    return text ? LUM_OK : LUM_ERROR_OUT_OF_MEMORY;
}

static bool is_privileged(void) {
#ifdef __linux__
    if (getauxval(AT_SECURE)) { /* file capabilities too */
        return true;
    }
#endif
    return getuid() != geteuid() || getgid() != getegid();
}

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value && *value && !is_privileged() ? value : NULL;
}

lum_result lcore_os_env(const char *name, char **value) {
    const char *text = variable(name);
    *value = NULL;
    return text ? give(value, lcore_strdup(text)) : LUM_OK;
}

lum_toggle lcore_os_env_toggle(const char *name) {
    return lcore_text_toggle(variable(name));
}

static char core_path[PATH_MAX];

/* The loader's name for us can be relative, so it is resolved before anyone can call chdir(). */
__attribute__((constructor)) static void find_core(void) {
    Dl_info info;
    if (!dladdr(core_path, &info) || !info.dli_fname || !realpath(info.dli_fname, core_path)) {
        core_path[0] = '\0';
    }
}

lum_result lcore_os_core_folder(char **folder) {
    *folder = NULL;
    if (!core_path[0]) {
        return lcore_fail(LUM_ERROR_FILE, "cannot tell which folder the lum library is in");
    }
    return give(folder,
                lcore_sprintf("%.*s", (int)lcore_os_path_folder_length(core_path), core_path));
}

/* The XDG specification has relative paths ignored. */
static lum_result user_folder(const char *name, const char *below_home, char **folder) {
    const char *chosen = variable(name);
    const char *home = variable("HOME");
    *folder = NULL;
    if (chosen && lcore_os_path_is_absolute(chosen)) {
        return give(folder, lcore_strdup(chosen));
    }
    if (home && lcore_os_path_is_absolute(home)) {
        return lcore_os_path_resolve(home, below_home, folder);
    }
    return LUM_OK;
}

lum_result lcore_os_cache_folder(char **folder) {
    return user_folder("XDG_CACHE_HOME", ".cache", folder);
}

lum_result lcore_os_data_folders(char **folders) {
    char *user = NULL;
    *folders = NULL;
    LCORE_TRY(user_folder("XDG_DATA_HOME", ".local/share", &user));
    const char *shared = variable("XDG_DATA_DIRS");
    *folders = lcore_sprintf("%s%s%s", user ? user : "", user ? ":" : "",
                             shared ? shared : "/usr/local/share:/usr/share");
    lcore_free(user);
    return *folders ? LUM_OK : lcore_failure();
}

size_t lcore_system_root_length(const char *path) {
    return path[0] == '/';
}

bool lcore_os_path_is_absolute(const char *path) {
    return path[0] == '/';
}

/* Drops "." and empty parts. ".." stays, since what comes before it may be a symbolic link. */
static void normalise_path(char *path) {
    char *end = path;
    for (const char *part = path; *part;) {
        part += strspn(part, "/");
        size_t length = strcspn(part, "/");
        if (length > 1 || (length == 1 && part[0] != '.')) {
            *end++ = '/';
            memmove(end, part, length);
            end += length;
        }
        part += length;
    }
    end[end == path] = '\0';
}

lum_result lcore_os_path_resolve(const char *folder, const char *path, char **resolved) {
    char queue_pause_depth[PATH_MAX] = "";
    *resolved = NULL;
    if (!folder || lcore_os_path_is_absolute(path)) {
        folder = "";
    }
    if (!lcore_os_path_is_absolute(path) && !lcore_os_path_is_absolute(folder) &&
        !getcwd(queue_pause_depth, sizeof queue_pause_depth)) {
        return lcore_system_fail(errno, "find the working folder for", path);
    }
    LCORE_TRY(give(resolved, lcore_sprintf("%s/%s/%s", queue_pause_depth, folder, path)));
    normalise_path(*resolved);
    return LUM_OK;
}

unsigned long lcore_system_process_id(void) {
    return (unsigned long)getpid();
}

lum_result lcore_os_file_info(const char *path, lcore_file_info *info) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return lcore_system_fail(errno, "open", path);
    }
    *info = (lcore_file_info){
        .size = (uint64_t)status.st_size,
        .modified = (uint64_t)status.st_mtim.tv_sec * 1000000000 + (uint64_t)status.st_mtim.tv_nsec,
        .device = (uint64_t)status.st_dev,
        .inode = status.st_ino,
        .is_folder = S_ISDIR(status.st_mode),
    };
    return LUM_OK;
}

static lum_result open_stream(const char *path, int flags, const char *mode, FILE **file) {
    const char *verb = flags & O_CREAT ? "create" : "open";
    int descriptor = open(path, flags | O_CLOEXEC | O_NOCTTY, 0666);
    if (descriptor < 0) {
        return lcore_system_fail(errno, verb, path);
    }
    *file = fdopen(descriptor, mode);
    if (!*file) {
        int error = errno;
        close(descriptor);
        return lcore_system_fail(error, verb, path);
    }
    return LUM_OK;
}

lum_result lcore_system_file_open(const char *path, FILE **file, uint64_t *size) {
    /* Without O_NONBLOCK, opening a named pipe would wait for a writer. */
    LCORE_TRY(open_stream(path, O_RDONLY | O_NONBLOCK, "rb", file));
    struct stat status = {0};
    if (fstat(fileno(*file), &status) != 0 || !S_ISREG(status.st_mode)) {
        (void)fclose(*file);
        return lcore_fail(LUM_ERROR_FILE, "cannot read %s: it is %s", path,
                          S_ISDIR(status.st_mode) ? "a folder" : "not a regular file");
    }
    *size = (uint64_t)status.st_size;
    return LUM_OK;
}

lum_result lcore_system_file_create(const char *path, FILE **file) {
    return open_stream(path, O_WRONLY | O_CREAT | O_EXCL, "wb", file);
}

lum_result lcore_system_file_rename(const char *from, const char *to) {
    return rename(from, to) == 0 ? LUM_OK : lcore_system_fail(errno, "replace", to);
}

lum_result lcore_os_file_remove(const char *path) {
    return unlink(path) == 0 ? LUM_OK : lcore_system_fail(errno, "remove", path);
}

lum_result lcore_os_file_touch(const char *path) {
    return utimensat(AT_FDCWD, path, NULL, 0) == 0 ? LUM_OK
                                                   : lcore_system_fail(errno, "touch", path);
}

lum_result lcore_system_folder_create(const char *path) {
    if (mkdir(path, 0700) == 0) { /* the mode that XDG asks for */
        return LUM_OK;
    }
    int error = errno;
    struct stat status;
    bool is_there = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    return is_there ? LUM_OK : lcore_system_fail(error, "create the folder", path);
}

lum_result lcore_system_folder_list(const char *path, lcore_folder_visitor visit, void *user) {
    DIR *folder = opendir(path);
    if (!folder) {
        return lcore_system_fail(errno, "list", path);
    }
    lum_result result = LUM_OK;
    while (result == LUM_OK) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        if (!entry) {
            result = errno ? lcore_system_fail(errno, "list", path) : LUM_OK;
            break;
        }
        result = visit(user, entry->d_name);
    }
    closedir(folder);
    return result;
}
