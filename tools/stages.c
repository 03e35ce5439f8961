#include "stages.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static bool ends_with(const char *path, size_t length, const char *ending) {
    size_t count = strlen(ending);
    for (size_t i = 0; count <= length && i < count; i++) {
        if (tolower((unsigned char)path[length - count + i]) != ending[i]) {
            return false;
        }
    }
    return count <= length;
}

bool stages_add(lum_sources *sources, const char *path, const char *command) {
    const struct {
        const char *extension, *short_extension;
        lum_source *source;
    } stages[] = {
        {".vert", ".vs", &sources->vertex},           {".tesc", ".tcs", &sources->tess_control},
        {".tese", ".tes", &sources->tess_evaluation}, {".geom", ".gs", &sources->geometry},
        {".frag", ".fs", &sources->fragment},         {".comp", ".cs", &sources->compute},
    };
    size_t length = strlen(path);
    length -= ends_with(path, length, ".glsl") ? strlen(".glsl") : 0;
    for (size_t i = 0; i < LUM_COUNT(stages); i++) {
        if (!ends_with(path, length, stages[i].extension) &&
            !ends_with(path, length, stages[i].short_extension)) {
            continue;
        }
        if (stages[i].source->path) {
            (void)fprintf(stderr, "%s: %s and %s are the same stage\n", command,
                          stages[i].source->path, path);
            return false;
        }
        stages[i].source->path = path;
        return true;
    }
    (void)fprintf(stderr, "%s: cannot tell the stage of %s; expected " STAGE_EXTENSIONS "\n",
                  command, path);
    return false;
}
