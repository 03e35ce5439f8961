/* Checking an image that was read from disk, so that core and plugins can trust it as they trust
 * the compiler's. The cache's checksum only finds accidents: an entry may also come from a faulty
 * build, or from another program that can write to the folder. */
#ifndef LCORE_SHADER_IMAGE_CHECK_H
#define LCORE_SHADER_IMAGE_CHECK_H

#include "shader/abi.h"

/* Whether a relocated image of `size` bytes is well formed and answers `request`. Every pointer,
 * count, string, enum, slot and offset is checked, and the framing of the code. What the code does
 * is not. It notes no failure, and its time is linear in `size`, plus a constant.
 *
 * A field that is added to an image needs its check in image_check.c. */
bool lcore_image_check(const lcore_glsl_image *image, size_t size,
                       const lcore_glsl_request *request);

#endif
