/* Cameras. Matrices are OpenGL's on every backend, so cglm's need no correction. */
#ifndef LUM_EXAMPLES_VIEWPOINT_H
#define LUM_EXAMPLES_VIEWPOINT_H

#include <cglm/cglm.h>

typedef struct viewpoint {
    mat4 camera; /* from the world to clip space */
    vec3 eye;
} viewpoint;

static inline viewpoint viewpoint_at(vec3 eye, vec3 target, float aspect) {
    viewpoint made;
    mat4 view;
    mat4 projection;
    glm_vec3_copy(eye, made.eye);
    glm_lookat(eye, target, GLM_YUP, view);
    glm_perspective(glm_rad(40), aspect, 0.5F, 1000, projection);
    glm_mat4_mul(projection, view, made.camera);
    return made;
}

/* Looks at the origin from a circle about the y axis. */
static inline viewpoint viewpoint_orbit(float angle, float radius, float height, float aspect) {
    return viewpoint_at((vec3){radius * sinf(angle), height, radius * cosf(angle)}, GLM_VEC3_ZERO,
                        aspect);
}

#endif
