/* Absolute paths that live in an arena. */
#ifndef LUM_CORE_PATH_H
#define LUM_CORE_PATH_H

#include "arena.h"

#include <lum/error.h>

/* As lum_os_path_resolve(). */
lum_result lum_path_in(lum_arena *arena, const char *folder, const char *path, const char **result);

/* `path` as the file that holds it means it: from that file's folder, and with either slash. */
lum_result lum_path_beside(lum_arena *arena, const char *file, const char *path,
                           const char **result);

#endif
