/* Command buffers: gates and copies, recorded on any thread (one at a time for each buffer) and
 * submitted any number of times, in any order.
 *
 * A command buffer keeps what it uses alive. It holds uniform values: a program starts from those
 * that it had when first recorded here, and what is set here stays here. The contents of buffers
 * and textures are those at the time of submission. */
#ifndef LUM_COMMANDS_H
#define LUM_COMMANDS_H

#include <lum/compute.h>

LUM_BEGIN_DECLS

LUM_API lum_commands lum_commands_create(lum_context context, const char *label);
LUM_API lum_result lum_commands_destroy(lum_commands commands);

/* Empties it and forgets its error, but keeps its memory for the next recording. */
LUM_API lum_result lum_commands_reset(lum_commands commands);

LUM_API lum_pipeline lum_commands_begin_pipeline_sized(lum_commands commands,
                                                       lum_framebuffer target,
                                                       const lum_pipeline_desc *desc, size_t size);
static inline lum_pipeline lum_commands_begin_pipeline(lum_commands commands,
                                                       lum_framebuffer target,
                                                       const lum_pipeline_desc *desc) {
    return lum_commands_begin_pipeline_sized(commands, target, desc, sizeof *desc);
}

LUM_API lum_compute lum_commands_begin_compute(lum_commands commands, lum_program program);

/* Between gates. */
LUM_API lum_result lum_commands_copy_buffer_sized(lum_commands commands,
                                                  const lum_buffer_copy_desc *desc, size_t size);
static inline lum_result lum_commands_copy_buffer(lum_commands commands,
                                                  const lum_buffer_copy_desc *desc) {
    return lum_commands_copy_buffer_sized(commands, desc, sizeof *desc);
}

LUM_API lum_result lum_commands_copy_texture_sized(lum_commands commands,
                                                   const lum_texture_copy_desc *desc, size_t size);
static inline lum_result lum_commands_copy_texture(lum_commands commands,
                                                   const lum_texture_copy_desc *desc) {
    return lum_commands_copy_texture_sized(commands, desc, sizeof *desc);
}

LUM_API lum_result lum_commands_blit_sized(lum_commands commands, const lum_blit_desc *desc,
                                           size_t size);
static inline lum_result lum_commands_blit(lum_commands commands, const lum_blit_desc *desc) {
    return lum_commands_blit_sized(commands, desc, sizeof *desc);
}

LUM_API lum_result lum_commands_generate_mipmaps(lum_commands commands, lum_texture texture);

/* Runs it. If `fence` is not null, it receives a new fence behind this work. Refused as a whole if
 * a gate in it failed or is open, or if something that it uses is mapped or has been resized since.
 * Context thread, outside gates. */
LUM_API lum_result lum_commands_submit(lum_commands commands, lum_fence *fence);

LUM_END_DECLS

#endif
