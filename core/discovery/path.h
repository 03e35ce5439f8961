/* Absolute paths that live in an arena. */
#ifndef LCORE_DISCOVERY_PATH_H
#define LCORE_DISCOVERY_PATH_H

#include "base/arena.h"

#include <lum/error.h>

/* As lcore_os_path_resolve(). */
lum_result lcore_path_in(lcore_arena *arena, const char *folder, const char *path,
                         const char **result);

/* `path` as the file that holds it means it: from that file's folder, and with either slash. */
lum_result lcore_path_beside(lcore_arena *arena, const char *file, const char *path,
                             const char **result);

#endif
