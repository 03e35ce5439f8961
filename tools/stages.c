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

/* `first` is the stage's first source. */
static bool add_to_stage(stage_files *files, lum_stage stage, lum_source *first, const char *path,
                         const char *command) {
    if (!first->path) {
        first->path = path;
        return true;
    }
    size_t count = files->sources.additional_count;
    bool is_repeated = strcmp(first->path, path) == 0;
    for (size_t i = 0; i < count; i++) {
        is_repeated = is_repeated || strcmp(files->additional[i].source.path, path) == 0;
    }
    if (is_repeated || count == STAGES_MOST_ADDITIONAL) {
        (void)fprintf(stderr, "%s: %s is %s\n", command, path,
                      is_repeated ? "given twice" : "one file more than a program can have");
        return false;
    }
    files->additional[count] = (lum_stage_source){stage, {.path = path}};
    files->sources.additional = files->additional;
    files->sources.additional_count++;
    return true;
}

bool stages_add(stage_files *files, const char *path, const char *command) {
    lum_sources *sources = &files->sources;
    const struct {
        const char *extension, *short_extension;
        lum_source *source;
    } stages[LUM_STAGE_COUNT] = {
        {".vert", ".vs", &sources->vertex},           {".tesc", ".tcs", &sources->tess_control},
        {".tese", ".tes", &sources->tess_evaluation}, {".geom", ".gs", &sources->geometry},
        {".frag", ".fs", &sources->fragment},         {".comp", ".cs", &sources->compute},
    };
    size_t length = strlen(path);
    length -= ends_with(path, length, ".glsl") ? strlen(".glsl") : 0;
    for (size_t i = 0; i < LUM_COUNT(stages); i++) {
        if (ends_with(path, length, stages[i].extension) ||
            ends_with(path, length, stages[i].short_extension)) {
            return add_to_stage(files, (lum_stage)i, stages[i].source, path, command);
        }
    }
    (void)fprintf(stderr, "%s: cannot tell the stage of %s; expected " STAGE_EXTENSIONS "\n",
                  command, path);
    return false;
}
