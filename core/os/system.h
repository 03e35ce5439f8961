/* What each system's files supply to the parts of os.h that are written once. */
#ifndef LCORE_OS_SYSTEM_H
#define LCORE_OS_SYSTEM_H

#include "os/os.h"

#include <stdio.h>

#ifdef _WIN32
#define LCORE_PATH_SEPARATORS "\\/"
#else
#define LCORE_PATH_SEPARATORS "/"
#endif

/* Notes "cannot VERB PATH: " and the words for an errno value. */
lum_result lcore_system_fail(int error, const char *verb, const char *path);

/* The length of "/", "C:\" and the like at the start of a path. */
size_t lcore_system_root_length(const char *path);
unsigned long lcore_system_process_id(void);

/* Binary streams that no child process inherits. Only a regular file opens, and creating fails if
 * the name is taken. */
lum_result lcore_system_file_open(const char *path, FILE **file, uint64_t *size);
lum_result lcore_system_file_create(const char *path, FILE **file);
lum_result lcore_system_file_rename(const char *from, const char *to);

/* One level. A folder that is there already is no failure. */
lum_result lcore_system_folder_create(const char *path);
/* In any order, and with "." and ".." if the system gives them. */
lum_result lcore_system_folder_list(const char *path, lcore_folder_visitor visit, void *user);

#endif
