/* A picture file as a texture. */
#ifndef LUM_EXAMPLES_PHOTO_H
#define LUM_EXAMPLES_PHOTO_H

#include <lum/typed.h>

LUM_TEXTURE(Photo, 2d, rgba8);

/* Reads `path`, or the built-in picture.jpg if that is null. Fails the example if it cannot. */
Photo photo_load(lum_context context, const char *path, lum_sampler sampler);

#endif
