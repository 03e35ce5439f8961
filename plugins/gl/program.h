/* Programs, from the GLSL that lum's compiler emits. */
#ifndef LUM_GL_PROGRAM_H
#define LUM_GL_PROGRAM_H

#include "device.h"

typedef struct gl_program {
    GLuint name;
    uint32_t uniform_size;
    uint32_t clip_distances;
    bool sets_point_size;
} gl_program;

extern const lum_backend_drawing gl_drawing_group;

/* The number of binding slots that a resource takes; 0 if no stage uses it. */
static inline uint32_t gl_slot_count(const lum_shader_resource *resource) {
    if (!resource->stages) {
        return 0;
    }
    return resource->count ? resource->count : 1;
}

#endif
