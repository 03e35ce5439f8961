/* Executing a pass: translating core's command list into OpenGL calls.
 *
 * The draw loops check nothing for each draw. They rely on these facts:
 * - Core has validated the commands. A draw comes after its program, state, tess and all the
 *   program's resources have been set in the same pass, so bindings left by other calls are
 *   harmless.
 * - All the pass's loose uniforms are in the ring before its first command, so between two draws in
 *   a row only the offset of uniform block 0 can change.
 * - No command depends on storage that the same pass writes, so a pass needs no barrier inside. */
#ifndef LUM_GL_PASS_H
#define LUM_GL_PASS_H

#include "tess.h"

/* A pass that is being executed. */
typedef struct gl_pass_state {
    lum_device *device;
    const lum_pass *pass;
    const lum_command *end;
    uint32_t color_slots;
    const gl_tess *tess;
    gl_span uniforms;      /* the pass's loose uniforms, in the ring */
    uint32_t uniform_size; /* the size of the current program's loose uniforms */
    uint32_t bound_offset; /* the offset in `uniforms` that block 0 is bound to */
    /* glBindBufferRange(), or a function that does nothing if the program has no loose uniforms. */
    PFNGLBINDBUFFERRANGEPROC bind_range;
    gl_texture_binder bind_textures; /* a copy of the device's, which saves a load */
} gl_pass_state;

/* Executes a render pass, or a compute pass, whose `target` is null. */
lum_result gl_execute(lum_device *device, const lum_pass *pass);

/* Binds the loose uniforms of a draw or dispatch, unless they are bound already. */
static inline void gl_bind_uniforms(gl_pass_state *run, const lum_command *command) {
    if (command->slot != run->bound_offset) {
        run->bound_offset = command->slot;
        run->bind_range(GL_UNIFORM_BUFFER, 0, run->uniforms.store,
                        (GLintptr)(run->uniforms.offset + command->slot),
                        (GLsizeiptr)run->uniform_size);
    }
}

/* Rounds up to whole vec4s, as a driver may do with a block's size. Buffers are padded to match. */
static inline GLsizeiptr gl_uniform_block_size(const lum_command *command) {
    return ((GLsizeiptr)command->as.object.value + 15) / 16 * 16;
}

#endif
