/* All that differs between systems. Paths are UTF-8. Returned text is the caller's, to lum_free().
 * What fails notes its reason with lum_fail(). */
#ifndef LUM_CORE_OS_H
#define LUM_CORE_OS_H

#include <lum/error.h>

#ifdef _WIN32
typedef struct lum_mutex {
    void *lock; /* an SRWLOCK */
} lum_mutex;
#define LUM_MUTEX_INIT                                                                             \
    { NULL }
#define LUM_PATH_LIST_SEPARATOR ';'
#define LUM_LIBRARY_SUFFIX ".dll"
#else
#include <pthread.h>
typedef struct lum_mutex {
    pthread_mutex_t lock;
    _Atomic uint32_t fork_depth; /* of the process in which `lock` was initialised */
} lum_mutex;
#define LUM_MUTEX_INIT                                                                             \
    { PTHREAD_MUTEX_INITIALIZER, 0 }
#define LUM_PATH_LIST_SEPARATOR ':'
#ifdef __APPLE__
#define LUM_LIBRARY_SUFFIX ".dylib"
#else
#define LUM_LIBRARY_SUFFIX ".so"
#endif
#endif

/* Not recursive. Needs no destroying. In a forked child every mutex is free, even one that another
 * thread held at the fork. So change what a global mutex guards in an order that leaves it usable
 * after each step. */
void lum_mutex_init(lum_mutex *mutex);
void lum_mutex_lock(lum_mutex *mutex);
void lum_mutex_unlock(lum_mutex *mutex);

/* `*value` is null if the variable is not set, is empty, or the process is set-uid. */
lum_result lum_os_env(const char *name, char **value);
/* LUM_OFF for 0, false, no and off; LUM_DEFAULT where lum_os_env() gives null. Cannot fail. */
lum_toggle lum_os_env_toggle(const char *name);

/* The absolute folder of the core library, and the user's cache folder (null if there is none). */
lum_result lum_os_core_folder(char **folder);
lum_result lum_os_cache_folder(char **folder);

/* The folders of shared data, the user's first, with LUM_PATH_LIST_SEPARATOR between; or null. */
lum_result lum_os_data_folders(char **folders);

bool lum_os_path_is_absolute(const char *path);
/* `path` as seen from `folder` (the working folder, if that is null), as an absolute path. */
lum_result lum_os_path_resolve(const char *folder, const char *path, char **resolved);
/* The length of a path's folder part, without its last separator unless that is the root; 0 if
 * none. */
size_t lum_os_path_folder_length(const char *path);

typedef struct lum_file_info {
    uint64_t size;
    uint64_t modified; /* nanoseconds since 1970 */
    uint64_t device, inode;
    bool is_folder;
} lum_file_info;

/* What the system refuses is LUM_ERROR_FILE, with the path and the cause. */
lum_result lum_os_file_info(const char *path, lum_file_info *info);
/* A regular file, with a terminator added. LUM_ERROR_LIMIT, at once, past `limit` bytes. */
lum_result lum_os_file_read(const char *path, size_t limit, char **bytes, size_t *size);
/* Atomically, through a temporary file beside it. */
lum_result lum_os_file_replace(const char *path, const void *bytes, size_t size);
lum_result lum_os_file_remove(const char *path);
lum_result lum_os_file_touch(const char *path);
lum_result lum_os_folder_create(const char *path); /* with its parents */

/* Visits each name in a folder, in byte order, and stops at the first result that is not LUM_OK. */
typedef lum_result (*lum_folder_visitor)(void *user, const char *name);
lum_result lum_os_folder_list(const char *path, lum_folder_visitor visit, void *user);

typedef struct lum_library lum_library;
typedef void (*lum_symbol)(void);

/* Takes an absolute path. A file that was replaced since it was last opened is loaded afresh, also
 * while the old one is open. What it links stays loaded where unloading a driver is unsafe. A file
 * that cannot be loaded is LUM_ERROR_BACKEND. */
lum_result lum_os_library_open(const char *path, lum_library **library);
lum_symbol lum_os_library_symbol(lum_library *library, const char *name); /* or null */
void lum_os_library_close(lum_library *library);

#endif
