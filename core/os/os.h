/* The operating system: mutexes, the environment, paths, files and shared libraries. Paths are
 * UTF-8. The caller frees returned text with lcore_free(). A function that fails notes the reason
 * with lcore_fail(). */
#ifndef LCORE_OS_OS_H
#define LCORE_OS_OS_H

#include <lum/error.h>

#ifdef _WIN32
typedef struct lcore_mutex {
    void *lock; /* an SRWLOCK */
} lcore_mutex;
#define LCORE_MUTEX_INIT                                                                           \
    { NULL }
#define LCORE_PATH_LIST_SEPARATOR ';'
#define LCORE_LIBRARY_SUFFIX ".dll"
#else
#include <pthread.h>
typedef struct lcore_mutex {
    pthread_mutex_t lock;
    _Atomic uint32_t fork_depth; /* of the process in which `lock` was initialised */
} lcore_mutex;
#define LCORE_MUTEX_INIT                                                                           \
    { PTHREAD_MUTEX_INITIALIZER, 0 }
#define LCORE_PATH_LIST_SEPARATOR ':'
#ifdef __APPLE__
#define LCORE_LIBRARY_SUFFIX ".dylib"
#else
#define LCORE_LIBRARY_SUFFIX ".so"
#endif
#endif

/* A mutex is not recursive, and needs no destroying. In a forked child every mutex is free, even
 * one that another thread held at the fork. So change what a global mutex guards in an order that
 * leaves it usable after each step. */
void lcore_mutex_init(lcore_mutex *mutex);
void lcore_mutex_lock(lcore_mutex *mutex);
void lcore_mutex_unlock(lcore_mutex *mutex);

/* `*value` is null if the variable is not set, is empty, or the process is set-uid. */
lum_result lcore_os_env(const char *name, char **value);
/* LUM_OFF for 0, false, no and off; LUM_DEFAULT where lcore_os_env() gives null. Cannot fail. */
lum_toggle lcore_os_env_toggle(const char *name);

/* The absolute folder of the core library, and the user's cache folder (null if there is none). */
lum_result lcore_os_core_folder(char **folder);
lum_result lcore_os_cache_folder(char **folder);

/* The folders of shared data, the user's first, with LCORE_PATH_LIST_SEPARATOR between; or null. */
lum_result lcore_os_data_folders(char **folders);

bool lcore_os_path_is_absolute(const char *path);
/* `path` as seen from `folder` (the working folder, if that is null), as an absolute path. */
lum_result lcore_os_path_resolve(const char *folder, const char *path, char **resolved);
/* The length of a path's folder part, without its last separator unless that is the root; 0 if
 * none. */
size_t lcore_os_path_folder_length(const char *path);

typedef struct lcore_file_info {
    uint64_t size;
    uint64_t modified; /* nanoseconds since 1970 */
    uint64_t device, inode;
    bool is_folder;
} lcore_file_info;

/* What the system refuses is LUM_ERROR_FILE, with the path and the cause. */
lum_result lcore_os_file_info(const char *path, lcore_file_info *info);
/* Reads a regular file, and adds a terminator. A file of more than `limit` bytes is
 * LUM_ERROR_LIMIT, and is not read. */
lum_result lcore_os_file_read(const char *path, size_t limit, char **bytes, size_t *size);
/* Creates or replaces a file atomically, through a temporary file beside it. */
lum_result lcore_os_file_replace(const char *path, const void *bytes, size_t size);
lum_result lcore_os_file_remove(const char *path);
lum_result lcore_os_file_touch(const char *path);
lum_result lcore_os_folder_create(const char *path); /* with its parents */

/* Visits each name in a folder, in byte order, and stops at the first result that is not LUM_OK. */
typedef lum_result (*lcore_folder_visitor)(void *user, const char *name);
lum_result lcore_os_folder_list(const char *path, lcore_folder_visitor visit, void *user);

typedef struct lcore_library lcore_library;
typedef void (*lcore_symbol)(void);

/* Takes an absolute path. A file that was replaced since it was last opened is loaded afresh, also
 * while the old one is open. What it links stays loaded where unloading a driver is unsafe. A file
 * that cannot be loaded is LUM_ERROR_BACKEND. */
lum_result lcore_os_library_open(const char *path, lcore_library **library);
lcore_symbol lcore_os_library_symbol(lcore_library *library, const char *name); /* or null */
void lcore_os_library_close(lcore_library *library);

#endif
