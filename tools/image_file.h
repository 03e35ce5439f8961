/* Picture files, for the lum command and the examples. Paths are UTF-8, and pixels are RGBA8 with
 * the bottom row first, as lum has them. What fails says why on stderr. */
#ifndef LUM_TOOLS_IMAGE_FILE_H
#define LUM_TOOLS_IMAGE_FILE_H

#include <lum/picture.h>

#include <stdio.h>

LUM_BEGIN_DECLS

/* fopen() for a UTF-8 path, in binary mode. Silent; see errno. */
FILE *file_open(const char *path, bool write);

/* Any format that stb_image reads. The pixels are null on failure; else image_free() them. */
lum_picture image_read(const char *path);
lum_picture image_decode(const char *name, const void *bytes, size_t size);
void image_free(lum_picture picture);

/* As a PNG. */
bool image_write(const char *path, lum_picture picture);

LUM_END_DECLS

#endif
