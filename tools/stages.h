/* Stage files on a command line. */
#ifndef LUM_TOOLS_STAGES_H
#define LUM_TOOLS_STAGES_H

#include <lum/shader.h>

/* For usage texts. */
#define STAGE_EXTENSIONS ".vert .tesc .tese .geom .frag .comp, or .vs .tcs .tes .gs .fs .cs"

/* Makes `path`, which must outlive `sources`, the stage that its extension names; a last ".glsl"
 * is passed over. If it names none, or one that is taken, prints why after `command` ("lum check")
 * and returns false. */
bool stages_add(lum_sources *sources, const char *path, const char *command);

#endif
