/* Recording "work", which is a draw or a dispatch, and the state that makes a repeated draw cheap.
 * Everything here is for the thread that has the recorder. */
#ifndef LCORE_RECORD_DRAW_H
#define LCORE_RECORD_DRAW_H

#include "program/program.h"
#include "resource/tess.h"

/* What the fast paths of lum_render_draw() and lum_shading_set() read and write.
 *
 * The cached draw is a ready-made command that draws all of `cached_tess`. Appending a copy of it
 * with no further checks is safe, because while there is one:
 * - the tess was checked against the open program, and its indices against its vertices;
 * - the current pass already has the commands for the program, all its bindings, the render state
 *   and this tess;
 * - the tess is held, so it cannot be freed, and its buffers are among the pass's uses. On the
 *   context's recorder, writing, mapping or resizing one of them therefore ends the pass first (see
 *   lcore_flush_if_used()). A command buffer checks sizes, mappings and indices when it is
 *   submitted instead;
 * - the program writes no storage, so the draw need not end the pass.
 *
 * Whatever makes one of these untrue must call lcore_recorder_forget_cached_draw(): starting a
 * pass, changing the program or the render state, and leaving bindings for the next draw to emit.
 *
 * Other threads cannot call that. So each draw does check the two things that they can change: that
 * the tess's handle is still alive, and that `tasks_queued` is false. */
typedef struct lcore_draw_state {
    /* With no cached draw, the two pointers lead to dummies that match nothing. They are never
     * null, which saves the fast path a test. */
    const lcore_tess_object *cached_tess;
    uint64_t cached_tess_id;
    lum_command cached_draw; /* its `slot` is always the offset of the latest uniform block */
    const lcore_executable *cached_program; /* the open program, while there is a cached draw */

    lum_command *cursor; /* where the next command goes in the stream */
    /* A lower bound on the commands that fit, each with a uniform block of `uniform_stride` bytes.
     * Whatever changes that stride or `pass_uniforms` sets this to 0, to have it worked out anew.
     */
    uint32_t free_commands;
    /* The context's queue has tasks, which must run before the next draw. Any thread sets this,
     * under the context's lock. It is always false in a command buffer's recorder. */
    _Atomic bool tasks_queued;

    /* The open program's uniforms. Setting one changes `values`, and the next draw copies the first
     * `uniform_size` bytes of those into the stream as a new uniform block. */
    bool uniforms_dirty;
    uint8_t *values;
    lcore_setter *setters; /* by index in the uniform interface */
    uint32_t setter_count;
    uint32_t uniform_size, uniform_stride;
    uint32_t uniform_end;   /* where the next block goes, counted from `pass_uniforms` */
    uint8_t *pass_uniforms; /* the pass's first block; valid while `free_commands` is not 0 */
} lcore_draw_state;

/* Emits the open program, its bindings and the render state, if the pass lacks them. It may first
 * split the pass, so list the work's own buffers as uses only afterwards. */
lum_result lcore_work_prepare(lum_recorder *recorder);

/* Appends a draw or dispatch after lcore_work_prepare(). If the program writes storage, the pass
 * is then split, so that later work sees what was written. */
lum_result lcore_work_add(lum_recorder *recorder, const lum_command *command);

/* Checks that a buffer has `*count` indirect commands of `size` bytes from element `first` on, and
 * holds it. `*count` may come as LUM_ALL. `*arguments` is borrowed from the recorder. */
lum_result lcore_work_check_indirect(lum_recorder *recorder, lum_buffer handle, uint32_t first,
                                     uint32_t *count, uint32_t size,
                                     lcore_buffer_object **arguments);

/* As lcore_work_add(), for the command in element `index` of a buffer that was checked so. */
lum_result lcore_work_add_indirect(lum_recorder *recorder, lum_op op,
                                   const lcore_buffer_object *arguments, uint32_t index);

#endif
