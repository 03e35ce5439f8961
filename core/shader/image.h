/* The compiler's result, as it comes from the compiler or the cache. */
#ifndef LUM_CORE_SHADER_IMAGE_H
#define LUM_CORE_SHADER_IMAGE_H

#include "files.h"

/* Turns its offsets into pointers, in place. False if it is not an image. */
bool lum_image_relocate(void *image, size_t size);

/* Writes each stage in each format to the folder that LUM_SHADER_DUMP names, if it is set. */
void lum_image_dump(const lum_glsl_image *image);

#endif
