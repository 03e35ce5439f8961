/* The compiler plugin, which is loaded when it is first needed and then stays. Any thread. */
#ifndef LCORE_SHADER_COMPILER_H
#define LCORE_SHADER_COMPILER_H

#include "shader/files.h"

/* Tells one build of the compiler from another, without loading it. 0 if it is not installed. */
uint64_t lcore_compiler_stamp(void);

/* Fills in the request's callbacks. The image is the caller's, to lcore_free(). */
lum_result lcore_compiler_run(lcore_glsl_request request, lcore_shader_files *files, void **image,
                              size_t *size);

#endif
