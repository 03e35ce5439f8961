#include "path.h"

#include "fail.h"
#include "os/os.h"

#include <string.h>

lum_result lum_path_in(lum_arena *arena, const char *folder, const char *path,
                       const char **result) {
    char *resolved = NULL;
    LUM_TRY(lum_os_path_resolve(folder, path, &resolved));
    *result = lum_arena_strdup(arena, resolved);
    lum_free(resolved);
    return *result ? LUM_OK : lum_failure();
}

lum_result lum_path_beside(lum_arena *arena, const char *file, const char *path,
                           const char **result) {
    char *folder = lum_arena_strdup(arena, file);
    char *portable = folder ? lum_arena_strdup(arena, path) : NULL;
    if (!portable) {
        return lum_failure();
    }
    folder[lum_os_path_folder_length(folder)] = '\0';
    for (char *slash = strchr(portable, '\\'); slash; slash = strchr(slash, '\\')) {
        *slash = '/';
    }
    return lum_path_in(arena, folder, portable, result);
}
