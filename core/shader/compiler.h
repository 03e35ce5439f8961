/* The compiler plugin, which is loaded when it is first needed and then stays. Any thread. */
#ifndef LCORE_SHADER_COMPILER_H
#define LCORE_SHADER_COMPILER_H

#include "shader/files.h"

/* Returns a number that identifies the compiler's build, without loading it; 0 if it is not
 * installed. */
uint64_t lcore_compiler_stamp(void);

/* Compiles a request, whose callbacks are filled in here. The caller frees `*image` with
 * lcore_free(). */
lum_result lcore_compiler_run(lcore_glsl_request request, lcore_shader_files *files, void **image,
                              size_t *size);

#endif
