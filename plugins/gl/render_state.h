/* A mirror of the context's fixed-function state, so that only changes reach the driver. The mirror
 * must always equal the main context's state, so code that changes that state directly must restore
 * it. The mirror holds no object names, as OpenGL recycles those; each pass binds what it uses. */
#ifndef LUM_GL_RENDER_STATE_H
#define LUM_GL_RENDER_STATE_H

#include <glad/gl.h>
#include <lum/backend.h>

typedef struct gl_state {
    lum_backend_state values; /* the last that were set, whether or not they are switched on */
    uint8_t blend[LUM_MAX_COLOR_SLOTS];
    uint8_t depth_test, stencil_test, cull, depth_bias, srgb, point_size;
    uint32_t clip_distances;
    uint32_t restart_index;
    uint32_t patch_size;
    uint32_t texture_unit; /* the active texture unit */
} gl_state;

void gl_state_start(lum_device *device);

/* Sets the state that differs from the mirror, for a target with `slots` colour slots. */
void gl_state_apply(lum_device *device, const lum_backend_state *state, uint32_t slots);

/* Lets a clear or a blit reach every bit inside `area`, whatever was drawn before. */
void gl_state_unmask(lum_device *device, lum_rect area, uint32_t slots);

/* May change which framebuffer is bound for drawing. */
void gl_state_set_srgb(lum_device *device, bool on);

/* Enables the point size and the clip distances that a program writes. */
void gl_state_set_outputs(lum_device *device, bool point_size, uint32_t clip_distances);

/* Sets primitive restart and the patch size. 0 means no restart, or no patches. */
void gl_state_set_assembly(lum_device *device, uint32_t restart_index, uint32_t patch_size);

static inline GLenum gl_comparison(uint32_t compare) {
    return GL_NEVER + (compare - LUM_COMPARE_NEVER); /* both list them in the same order */
}

#endif
