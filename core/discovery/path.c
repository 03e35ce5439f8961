#include "discovery/path.h"

#include "base/fail.h"
#include "os/os.h"

#include <string.h>

lum_result lcore_path_in(lcore_arena *arena, const char *folder, const char *path,
                         const char **result) {
    char *resolved = NULL;
    LCORE_TRY(lcore_os_path_resolve(folder, path, &resolved));
    *result = lcore_arena_strdup(arena, resolved);
    lcore_free(resolved);
    return *result ? LUM_OK : lcore_failure();
}

lum_result lcore_path_beside(lcore_arena *arena, const char *file, const char *path,
                             const char **result) {
    char *folder = lcore_arena_strdup(arena, file);
    char *portable = folder ? lcore_arena_strdup(arena, path) : NULL;
    if (!portable) {
        return lcore_failure();
    }
    folder[lcore_os_path_folder_length(folder)] = '\0';
    for (char *slash = strchr(portable, '\\'); slash; slash = strchr(slash, '\\')) {
        *slash = '/';
    }
    return lcore_path_in(arena, folder, portable, result);
}
