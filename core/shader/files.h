/* The texts of one compilation: its stages, and what they include. */
#ifndef LUM_CORE_SHADER_FILES_H
#define LUM_CORE_SHADER_FILES_H

#include "abi.h"
#include "arena.h"

typedef struct lum_inclusion {
    const char *name, *from;
    lum_result code;
    lum_glsl_file file; /* on failure its text is the reason */
    bool compiled;      /* the compiler asked for it */
} lum_inclusion;

/* Set `sources`, and leave the rest zero. */
typedef struct lum_shader_files {
    const lum_sources *sources;
    lum_arena arena;
    lum_inclusion *inclusions;
    uint32_t count, capacity;
    size_t included_bytes;
} lum_shader_files;

/* Fills in the request's stages and additional sources, which last as long as `files`. Also checks
 * that the stages form a program or are one alone. */
lum_result lum_shader_files_read(lum_shader_files *files, lum_glsl_request *request);

/* Looks once for each name from each file, so the includer is never asked twice. The answer lasts
 * until the next call. Null past a limit or for lack of memory. */
lum_inclusion *lum_shader_files_include(lum_shader_files *files, const char *name,
                                        const char *from);

void lum_shader_files_free(lum_shader_files *files);

#endif
