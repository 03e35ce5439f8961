/* An "image" is the compiler's result as one relocatable block of bytes, with the reflection and
 * the code in every format; abi.h has its layout. It comes from the compiler or from the disk
 * cache. */
#ifndef LCORE_SHADER_IMAGE_H
#define LCORE_SHADER_IMAGE_H

#include "shader/files.h"

/* Turns the image's offsets into pointers, in place. False if the bytes are not an image. */
bool lcore_image_relocate(void *image, size_t size);

/* Writes each stage in each format to the folder that LUM_SHADER_DUMP names, if it is set. */
void lcore_image_dump(const lcore_glsl_image *image);

#endif
