/* The compiler plugin, which is loaded when it is first needed and then stays. Any thread. */
#ifndef LUM_CORE_SHADER_COMPILER_H
#define LUM_CORE_SHADER_COMPILER_H

#include "files.h"

/* Tells one build of the compiler from another, without loading it. 0 if it is not installed. */
uint64_t lum_compiler_stamp(void);

/* Fills in the request's callbacks. The image is the caller's, to lum_free(). */
lum_result lum_compiler_run(lum_glsl_request request, lum_shader_files *files, void **image,
                            size_t *size);

#endif
