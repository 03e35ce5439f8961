/* Executing a command list. */
#ifndef LUM_GL_PASS_H
#define LUM_GL_PASS_H

#include "tess.h"

/* A pass that is being executed. */
typedef struct gl_run {
    lum_device *device;
    const lum_pass *pass;
    const lum_command *end;
    uint32_t color_slots;
    const gl_tess *tess;
    gl_span uniforms;      /* where the pass's are */
    uint32_t uniform_size; /* of the program's */
    uint32_t bound;        /* the offset of those that are bound */
    PFNGLBINDBUFFERRANGEPROC bind_range;
    gl_texture_binder bind_textures; /* the device's, one load nearer */
} gl_run;

/* For a pipeline or a compute gate, which has no target. */
lum_result gl_execute(lum_device *device, const lum_pass *pass);

/* Before a draw or a dispatch. */
static inline void gl_bind_uniforms(gl_run *run, const lum_command *command) {
    if (command->slot != run->bound) {
        run->bound = command->slot;
        run->bind_range(GL_UNIFORM_BUFFER, 0, run->uniforms.store,
                        (GLintptr)(run->uniforms.offset + command->slot),
                        (GLsizeiptr)run->uniform_size);
    }
}

/* A driver may count a uniform block in whole vec4s, and buffers hold those. */
static inline GLsizeiptr gl_uniform_block_size(const lum_command *command) {
    return ((GLsizeiptr)command->as.object.value + 15) / 16 * 16;
}

#endif
