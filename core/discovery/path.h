/* Absolute paths that live in an arena. */
#ifndef LCORE_DISCOVERY_PATH_H
#define LCORE_DISCOVERY_PATH_H

#include "base/arena.h"

#include <lum/error.h>

/* As lcore_os_path_resolve(). */
lum_result lcore_path_in(lcore_arena *arena, const char *folder, const char *path,
                         const char **result);

/* Resolves a path that is written in `file`: relative to that file's folder, and with either
 * slash. */
lum_result lcore_path_beside(lcore_arena *arena, const char *file, const char *path,
                             const char **result);

#endif
