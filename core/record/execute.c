/* Running recorded passes, and checking a command buffer's steps before they run. */
#include "record/execute.h"

#include "base/arithmetic.h"
#include "base/array.h"
#include "record/pass_limits.h"
#include "record/recorder.h"
#include "transfer/sample_restore.h"

#include <string.h>

/* A lum_backend_ref is the first member of its object. */
static lcore_object *object_of(const lum_backend_ref *ref) {
    return (lcore_object *)ref;
}

static bool has_object(const lum_command *command) {
    return command->op != LUM_OP_DRAW && command->op != LUM_OP_STATE &&
           command->op != LUM_OP_DISPATCH && command->op != LUM_OP_QUERY_BEGIN &&
           command->op != LUM_OP_QUERY_END;
}

/* Fails if the pass uses an object that could not be built on the device. */
static lum_result check_built(const lcore_pass_step *step, const lum_pass *pass) {
    LCORE_TRY(step->target ? lcore_object_ready(&step->target->base) : LUM_OK);
    for (uint32_t i = 0; i < pass->command_count; i++) {
        if (has_object(&pass->commands[i])) {
            LCORE_TRY(lcore_object_ready(object_of(pass->commands[i].as.object.ref)));
        }
    }
    for (uint32_t i = 0; i < pass->use_count; i++) {
        LCORE_TRY(lcore_object_ready(object_of(pass->uses[i].ref)));
    }
    return LUM_OK;
}

/* Which buffers have a converted copy depends on the device, so the copies join the pass's uses
 * only when it runs. */
static lum_result add_converted_buffers(lum_recorder *recorder, lum_pass *pass) {
    uint32_t recorded = pass->use_count;
    for (uint32_t i = 0; i < recorded; i++) {
        const lcore_object *object = object_of(pass->uses[i].ref);
        uint32_t how = pass->uses[i].how & (LUM_USE_VERTICES | LUM_USE_INDICES);
        if (!how || !object->backing.converted.object) {
            continue;
        }
        if (pass->use_count == recorded) {
            if (!lcore_grow(&recorder->scratch.uses, &recorder->scratch.use_capacity,
                            (size_t)recorded * 2, sizeof *pass->uses)) {
                return LUM_ERROR_OUT_OF_MEMORY;
            }
            pass->uses = memcpy(recorder->scratch.uses, pass->uses, recorded * sizeof *pass->uses);
        }
        recorder->scratch.uses[pass->use_count++] =
            (lum_backend_use){&object->backing.converted, how};
    }
    return LUM_OK;
}

/* A shader's store to level 0 of a framebuffer's slot makes the slot's samples stale. */
static void note_image_written(lcore_texture_object *texture, const lum_pass *pass) {
    for (uint32_t i = 0; texture->sample_list && i < pass->command_count; i++) {
        const lum_command *command = &pass->commands[i];
        if (command->op == LUM_OP_IMAGE && object_of(command->as.object.ref) == &texture->base &&
            command->as.object.value == 0) {
            lcore_samples_invalidate_all(texture);
        }
    }
}

/* After a pass has run: outdates what core knew of the objects that it wrote, and counts it. */
static void note_effects(lcore_context_object *context, const lcore_pass_step *step,
                         const lum_pass *pass) {
    for (uint32_t i = 0; i < step->desc.use_count; i++) {
        lcore_object *object = object_of(pass->uses[i].ref);
        if (pass->uses[i].how & LUM_USE_STORAGE_WRITE) {
            lcore_buffer_invalidate_mirror((lcore_buffer_object *)object);
        } else if (pass->uses[i].how & LUM_USE_IMAGE_WRITE) {
            note_image_written((lcore_texture_object *)object, pass);
        }
    }
    if (step->target) {
        lcore_framebuffer_drawn(step->target, pass);
    }
    lum_stats *frame = &context->frame;
    *(step->target ? &frame->draws : &frame->dispatches) +=
        lcore_pass_work_count(step, pass->command_count);
    frame->passes++;
    frame->state_changes += step->state_changes;
    frame->uniform_bytes += pass->uniform_size;
}

/* Drivers finish compiling a program when it is first used. */
static void note_new_programs(lcore_first_use *use, const lum_pass *pass) {
    for (uint32_t i = 0; i < pass->command_count; i++) {
        const lum_command *command = &pass->commands[i];
        if (command->op != LUM_OP_PROGRAM) {
            continue;
        }
        lcore_executable *executable = (lcore_executable *)object_of(command->as.object.ref);
        if (!executable->has_run) {
            executable->has_run = true;
            use->in_this_call = true;
        }
    }
}

static lum_result run(lum_recorder *recorder, const lcore_pass_step *step) {
    lcore_context_object *context = recorder->context;
    lcore_driver *driver = context->driver;
    lum_pass pass = step->desc;
    pass.size = sizeof pass;
    pass.label = step->label[0] ? step->label : NULL;
    pass.commands = recorder->stream.commands + step->start.commands;
    pass.uses = pass.use_count ? recorder->stream.uses + step->start.uses : NULL;
    pass.states = pass.state_count ? recorder->stream.states + step->start.states : NULL;
    pass.uniforms = recorder->stream.uniforms + step->start.uniforms;
    if (driver->lost) {
        return lcore_fail_lost();
    }
    LCORE_TRY(context->any_broken ? check_built(step, &pass) : LUM_OK);
    LCORE_TRY(add_converted_buffers(recorder, &pass));
    if (step->target) {
        LCORE_TRY(lcore_samples_restore(step->target, &pass));
        pass.target = step->target->base.backing.ref.object;
    }
    if (!lcore_grow(&recorder->scratch.queries, &recorder->scratch.query_capacity, pass.query_count,
                    sizeof(void *))) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    const lcore_query_part *parts =
        pass.query_count ? recorder->stream.queries + step->start.queries : NULL;
    LCORE_TRY(lcore_queries_allocate(parts, pass.query_count, recorder->scratch.queries));
    pass.queries = recorder->scratch.queries;
    if (step->has_new_program) {
        note_new_programs(&driver->first_use, &pass);
    }
    lum_result result = step->target ? LCORE_CALL(driver, framebuffers.execute, &pass)
                                     : LCORE_CALL(driver, compute.execute, &pass);
    if (result == LUM_OK) {
        note_effects(context, step, &pass);
    } else {
        lcore_queries_discard(parts, pass.query_count);
    }
    return result;
}

lum_result lcore_pass_run(lum_recorder *recorder, const lcore_pass_step *step) {
    recorder->context->queue_pause_depth++;
    lum_result result = run(recorder, step);
    recorder->context->queue_pause_depth--;
    return lcore_ignore_loss(result);
}

/* Indices can change between recording and submitting, so a command buffer's are checked now. */
static lum_result check_indices(const lum_recorder *recorder, const lcore_pass_step *step) {
    const lum_command *commands = recorder->stream.commands + step->start.commands;
    const lcore_tess_object *tess = NULL;
    bool all_in_range = true;
    for (uint32_t i = 0; step->has_indices && i < step->desc.command_count; i++) {
        const lum_command *command = &commands[i];
        if (command->op == LUM_OP_DRAW) {
            if (!all_in_range || command->as.draw.base_vertex) {
                LCORE_TRY(lcore_tess_check_indices(tess, command));
            }
        } else if (command->op == LUM_OP_TESS) {
            tess = (const lcore_tess_object *)object_of(command->as.object.ref);
            all_in_range = lcore_tess_indices_in_range(tess);
        }
    }
    return LUM_OK;
}

/* Visits the draws and dispatches of a pass that start a block of uniforms, and gives the size of
 * those blocks at another alignment. With `to`, also copies them there and updates the commands. */
static size_t realign_pass(lum_recorder *recorder, const lcore_pass_step *step, uint32_t alignment,
                           uint8_t *to) {
    size_t size = 0;
    size_t end = 0;
    uint32_t old = UINT32_MAX;
    size_t moved = 0;
    for (uint32_t i = 0; i < step->desc.command_count; i++) {
        lum_command *command = &recorder->stream.commands[step->start.commands + i];
        if (command->op == LUM_OP_PROGRAM) {
            size =
                ((lcore_executable *)object_of(command->as.object.ref))->reflection->uniform_size;
            old = UINT32_MAX;
        }
        if (command->op != LUM_OP_DRAW && command->op != LUM_OP_DRAW_INDIRECT &&
            command->op != LUM_OP_DISPATCH && command->op != LUM_OP_DISPATCH_INDIRECT) {
            continue;
        }
        if (command->slot != old) {
            old = command->slot;
            moved = end;
            end += (size_t)lcore_align(size, alignment);
            if (to) {
                memcpy(to + moved, recorder->stream.uniforms + step->start.uniforms + old, size);
            }
        }
        command->slot = to ? (uint32_t)moved : command->slot;
    }
    return end;
}

static lum_result realign_uniforms(lum_recorder *recorder, uint32_t alignment) {
    size_t total = 1;
    for (uint32_t i = 0; i < recorder->stream.step_count; i++) {
        const lcore_step *step = &recorder->stream.steps[i];
        total += step->transfer.run ? 0 : realign_pass(recorder, &step->pass, alignment, NULL);
    }
    uint8_t *uniforms = NULL;
    uint32_t capacity = 0;
    if (!lcore_grow(&uniforms, &capacity, total, 1)) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    uint32_t end = 0;
    for (uint32_t i = 0; i < recorder->stream.step_count; i++) {
        lcore_pass_step *step = &recorder->stream.steps[i].pass;
        if (!recorder->stream.steps[i].transfer.run) {
            step->desc.uniform_size =
                (uint32_t)realign_pass(recorder, step, alignment, uniforms + end);
            step->start.uniforms = end;
            end += step->desc.uniform_size;
        }
    }
    lcore_free(recorder->stream.uniforms);
    recorder->stream.uniforms = uniforms;
    recorder->stream.capacity.uniforms = capacity;
    recorder->pass.step.start.uniforms = end;
    recorder->uniform_alignment = alignment;
    return LUM_OK;
}

static lum_result check_limits(const lum_recorder *recorder, const lcore_pass_step *step,
                               const lcore_caps *caps) {
    LCORE_TRY(step->target ? lcore_viewport_check(step->desc.viewport, caps) : LUM_OK);
    for (uint32_t i = 0; i < step->desc.command_count; i++) {
        const lum_command *command = &recorder->stream.commands[step->start.commands + i];
        if (command->op == LUM_OP_STATE) {
            LCORE_TRY(lcore_state_check_formats(
                &recorder->stream.states[step->start.states + command->slot], step->target, caps));
        } else if (command->op == LUM_OP_DISPATCH) {
            LCORE_TRY(lcore_groups_check(command->as.groups, caps));
        } else if (command->op == LUM_OP_STORAGE_BLOCK &&
                   command->as.object.value > caps->limits.storage_block_size) {
            return lcore_fail(LUM_ERROR_LIMIT, "%s is too large for a storage block",
                              object_of(command->as.object.ref)->name);
        }
    }
    return LUM_OK;
}

/* Checks steps that were recorded for another device against this one, and adapts their
 * uniforms. */
static lum_result revalidate_after_switch(lum_recorder *recorder, const lcore_caps *caps) {
    LCORE_TRY(lcore_caps_need(caps, recorder->features));
    for (uint32_t i = 0; i < recorder->stream.step_count; i++) {
        const lcore_step *step = &recorder->stream.steps[i];
        LCORE_TRY(step->transfer.run ? LUM_OK : check_limits(recorder, &step->pass, caps));
    }
    if (recorder->uniform_alignment < caps->uniform_alignment) {
        LCORE_TRY(realign_uniforms(recorder, caps->uniform_alignment));
    }
    recorder->caps = caps;
    return LUM_OK;
}

lum_result lcore_recorder_check_steps(lum_recorder *recorder) {
    if (recorder->first_error != LUM_OK) {
        return lcore_fail(LUM_ERROR_STATE, "a gate in it failed with %s; reset it and record again",
                          lum_result_name(recorder->first_error));
    }
    for (uint32_t i = 0; i < recorder->held.count; i++) {
        const lcore_object *object = recorder->held.entries[i].object;
        if (object->revision != recorder->held.entries[i].revision) {
            return lcore_fail(LUM_ERROR_STATE, "%s was resized after it was recorded",
                              object->name);
        }
        if (object->kind == &lcore_buffer_kind) {
            LCORE_TRY(lcore_buffer_check_unmapped((const lcore_buffer_object *)object));
        }
    }
    const lcore_caps *caps = recorder->context->caps;
    LCORE_TRY(recorder->caps && recorder->caps != caps ? revalidate_after_switch(recorder, caps)
                                                       : LUM_OK);
    for (uint32_t i = 0; !recorder->copies_indices && i < recorder->stream.step_count; i++) {
        const lcore_step *step = &recorder->stream.steps[i];
        LCORE_TRY(step->transfer.run ? LUM_OK : check_indices(recorder, &step->pass));
    }
    return LUM_OK;
}

lum_result lcore_recorder_run_steps(lum_recorder *recorder) {
    for (uint32_t i = 0; i < recorder->stream.step_count; i++) {
        const lcore_step *step = &recorder->stream.steps[i];
        if (step->transfer.run) {
            LCORE_TRY(lcore_transfer_run(&step->transfer));
        } else {
            LCORE_TRY(recorder->copies_indices ? check_indices(recorder, &step->pass) : LUM_OK);
            LCORE_TRY(lcore_pass_run(recorder, &step->pass));
        }
    }
    return LUM_OK;
}
