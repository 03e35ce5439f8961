/* The compiler's result, as it comes from the compiler or the cache. */
#ifndef LCORE_SHADER_IMAGE_H
#define LCORE_SHADER_IMAGE_H

#include "shader/files.h"

/* Turns its offsets into pointers, in place. False if it is not an image. */
bool lcore_image_relocate(void *image, size_t size);

/* Writes each stage in each format to the folder that LUM_SHADER_DUMP names, if it is set. */
void lcore_image_dump(const lcore_glsl_image *image);

#endif
