/* The texts of one compilation: its stages, and what they include. */
#ifndef LCORE_SHADER_FILES_H
#define LCORE_SHADER_FILES_H

#include "base/arena.h"
#include "shader/abi.h"

typedef struct lcore_inclusion {
    const char *name, *from;
    lum_result code;
    lcore_glsl_file file; /* on failure its text is the reason */
    bool compiled;        /* the compiler asked for it */
} lcore_inclusion;

/* Set `sources`, and leave the rest zero. */
typedef struct lcore_shader_files {
    const lum_sources *sources;
    lcore_arena arena;
    lcore_inclusion *inclusions;
    uint32_t count, capacity;
    size_t included_bytes;
} lcore_shader_files;

/* Fills in the request's stages and additional sources, which last as long as `files`. Also checks
 * that the stages form a program or are one alone. */
lum_result lcore_shader_files_read(lcore_shader_files *files, lcore_glsl_request *request);

/* Looks once for each name from each file, so the includer is never asked twice. The answer lasts
 * until the next call. Null past a limit or for lack of memory. */
lcore_inclusion *lcore_shader_files_include(lcore_shader_files *files, const char *name,
                                            const char *from);

void lcore_shader_files_free(lcore_shader_files *files);

#endif
