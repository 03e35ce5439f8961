/* Stage files on a command line. */
#ifndef LUM_TOOLS_STAGES_H
#define LUM_TOOLS_STAGES_H

#include <lum/shader.h>

/* For usage texts. */
#define STAGE_EXTENSIONS ".vert .tesc .tese .geom .frag .comp, or .vs .tcs .tes .gs .fs .cs"

enum { STAGES_MOST_ADDITIONAL = 256 };

/* Zero has no files. `sources` points into the struct, which must therefore not be moved. */
typedef struct stage_files {
    lum_sources sources;
    lum_stage_source additional[STAGES_MOST_ADDITIONAL]; /* each stage's files after its first */
} stage_files;

/* Makes `path`, which must outlive `files`, a source of the stage that its extension names; a last
 * ".glsl" is passed over. If it names none, was given before, or is one too many, prints why after
 * `command` ("lum check") and returns false. */
bool stages_add(stage_files *files, const char *path, const char *command);

#endif
