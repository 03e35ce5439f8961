/* What the uniforms of a case are given.
 *
 * Each block gets a buffer in which the float at byte 4n is n, and each image an 8x8 texture of
 * zeros; both are kept by name, so that a draw sees what a dispatch wrote. A sampler gets the KIND
 * that the case names, else green: `green` and `blue`; `halves`, red over blue; or for a shadow
 * sampler a depth of 0.5. Those are 2 texels long each way. `green-levels` and `blue-levels` are 32
 * long and have mipmaps, in which red is the level out of 255, and depth the level out of 8. */
#ifndef LUM_TEST_GLSL_RESOURCES_H
#define LUM_TEST_GLSL_RESOURCES_H

#include "case.h"

#include <lum/lum.h>

enum { MOST_RESOURCES = 48, RESOURCE_NAME_SIZE = 64 };

typedef struct resource_set {
    struct resource {
        char name[RESOURCE_NAME_SIZE];
        lum_texture texture;
        lum_buffer buffer;
    } items[MOST_RESOURCES];
    size_t count;
} resource_set;

/* Makes what the set still lacks. Outside any gate. */
void resources_create(resource_set *set, lum_context context, const glsl_case *entry,
                      const lum_reflection *reflection);

/* Binds them, and sets the case's values for the uniforms that the program has. */
void resources_apply(const resource_set *set, lum_pipeline pipeline, lum_shading shading,
                     const glsl_case *entry, const lum_reflection *reflection);

void resources_destroy(resource_set *set);

#endif
