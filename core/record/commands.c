/* Command buffers: recording on any thread, and submitting on the context thread. */
#include "base/arithmetic.h"
#include "base/array.h"
#include "record/compute.h"
#include "record/execute.h"
#include "record/gate.h"
#include "record/held_objects.h"
#include "record/pipeline.h"
#include "transfer/fence.h"

typedef struct commands_object {
    lcore_object base;
    lum_recorder *recorder;
} commands_object;

/* Closes a gate that the calling thread left open, before the recording is discarded. */
static void drop_open_gate(commands_object *commands) {
    lum_recorder *recorder = commands->recorder;
    if (recorder && recorder->thread == lcore_thread_id() && recorder->gates.open_pipeline) {
        lcore_pipeline_close_abandoned(recorder, commands->base.name);
    }
}

static void revoke_commands(lcore_object *object) {
    drop_open_gate((commands_object *)object);
}

static void free_command_buffer(lcore_object *object) {
    const commands_object *commands = (const commands_object *)object;
    if (commands->recorder) {
        lcore_recorder_destroy(commands->recorder);
    }
}

/* Before a switch of backend only the features are checked, as another thread may be recording. The
 * steps are checked when they are submitted. */
static lum_result check_commands(const lcore_object *object, const lcore_caps *caps) {
    return lcore_caps_need(caps, ((const commands_object *)object)->recorder->features);
}

static const lcore_kind commands_kind = {
    .name = "command buffer",
    .check = check_commands,
    .revoked = revoke_commands,
    .free = free_command_buffer,
};

static lum_result create(lcore_context_object *context, const char *label, uint64_t *id) {
    commands_object *commands = lcore_object_new(context, &commands_kind, sizeof *commands, label);
    if (!commands) {
        return lcore_failure();
    }
    commands->recorder = lcore_recorder_create(context, false);
    if (!commands->recorder) {
        return lcore_object_created(commands, LUM_ERROR_OUT_OF_MEMORY, id);
    }
    commands->recorder->owner = &commands->base;
    return lcore_object_created(commands, lcore_object_publish(&commands->base), id);
}

lum_commands lum_commands_create(lum_context handle, const char *label) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    lum_commands commands = {0};
    LCORE_FINISH_CALL(context, create(context, label, &commands.id));
    return commands;
}

lum_result lum_commands_destroy(lum_commands commands) {
    return lcore_destroy(__func__, commands.id, &commands_kind, NULL);
}

static lum_result reset(commands_object *commands) {
    drop_open_gate(commands);
    LCORE_TRY(lcore_recorder_claim(commands->recorder));
    lcore_recorder_clear(commands->recorder);
    lcore_recorder_unclaim(commands->recorder);
    return LUM_OK;
}

lum_result lum_commands_reset(lum_commands handle) {
    commands_object *commands = lcore_acquire(handle.id, &commands_kind);
    return LCORE_FINISH_CALL(commands, reset(commands));
}

/* A gate that opens keeps the claim on the recorder until its end. A gate that fails to open leaves
 * a hole in the recording, which must then not be submitted. */
static lum_result after_begin(lum_recorder *recorder, lum_result result) {
    if (result != LUM_OK) {
        recorder->first_error = recorder->first_error == LUM_OK ? result : recorder->first_error;
        lcore_recorder_unclaim(recorder);
    }
    return result;
}

static lum_result begin_pipeline(lum_recorder *recorder, lum_framebuffer target,
                                 const lum_pipeline_desc *desc, size_t size, lum_pipeline *gate) {
    LCORE_TRY(lcore_recorder_claim(recorder));
    return after_begin(recorder, lcore_pipeline_open_handle(recorder, target, desc, size, gate));
}

lum_pipeline lum_commands_begin_pipeline_sized(lum_commands handle, lum_framebuffer target,
                                               const lum_pipeline_desc *desc, size_t size) {
    commands_object *commands = lcore_acquire(handle.id, &commands_kind);
    lum_pipeline gate = {0};
    lum_result result =
        LCORE_FINISH_CALL(commands, begin_pipeline(commands->recorder, target, desc, size, &gate));
    return result == LUM_OK ? gate : (lum_pipeline){.serial = result};
}

static lum_result begin_compute(lum_recorder *recorder, lum_program program, lum_compute *gate) {
    LCORE_TRY(lcore_recorder_claim(recorder));
    return after_begin(recorder, lcore_compute_open(recorder, program, gate));
}

lum_compute lum_commands_begin_compute(lum_commands handle, lum_program program) {
    commands_object *commands = lcore_acquire(handle.id, &commands_kind);
    lum_compute gate = {0};
    lum_result result =
        LCORE_FINISH_CALL(commands, begin_compute(commands->recorder, program, &gate));
    return result == LUM_OK ? gate : (lum_compute){{.serial = result}, {.serial = result}};
}

/* Holds an object, and keeps the oldest revision that any step was checked against. */
static lum_result hold_at(lum_recorder *recorder, lcore_object *object, uint32_t revision) {
    lcore_held *held = lcore_hold(recorder, object);
    if (!held) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    held->revision = lcore_min(held->revision, revision);
    return LUM_OK;
}

static lum_result keep_plan(lum_recorder *recorder, const lcore_transfer_plan *plan) {
    if (!lcore_grow(&recorder->stream.steps, &recorder->stream.step_capacity,
                    (size_t)recorder->stream.step_count + plan->count, sizeof(lcore_step))) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    for (uint32_t i = 0; i < plan->count; i++) {
        const lcore_transfer *transfer = &plan->transfers[i];
        LCORE_TRY(hold_at(recorder, transfer->from, transfer->from_revision));
        LCORE_TRY(hold_at(recorder, transfer->to, transfer->to_revision));
    }
    for (uint32_t i = 0; i < plan->count; i++) {
        const lcore_object *to = plan->transfers[i].to;
        recorder->stream.steps[recorder->stream.step_count++].transfer = plan->transfers[i];
        recorder->copies_indices |= to->kind == &lcore_buffer_kind &&
                                    (((const lcore_buffer_object *)to)->usage & LUM_USAGE_INDICES);
    }
    recorder->features |= plan->features;
    return LUM_OK;
}

static lum_result record_transfer(const char *function, lum_commands handle,
                                  lcore_transfer_planner planner, const void *desc, size_t size) {
    commands_object *commands = lcore_acquire(handle.id, &commands_kind);
    lum_result result = commands ? lcore_recorder_claim(commands->recorder) : LUM_ERROR_HANDLE;
    if (result == LUM_OK) {
        lcore_transfer_plan plan = {.context = commands->base.context};
        lcore_recorder_capture_caps(commands->recorder);
        result = planner(&plan, desc, size);
        if (result == LUM_OK) {
            result = keep_plan(commands->recorder, &plan);
        }
        lcore_plan_release(&plan);
        lcore_recorder_unclaim(commands->recorder);
    }
    return lcore_finish_call(function, commands, result);
}

lum_result lum_commands_copy_buffer_sized(lum_commands commands, const lum_buffer_copy_desc *desc,
                                          size_t size) {
    return record_transfer(__func__, commands, lcore_plan_buffer_copy, desc, size);
}

lum_result lum_commands_copy_texture_sized(lum_commands commands, const lum_texture_copy_desc *desc,
                                           size_t size) {
    return record_transfer(__func__, commands, lcore_plan_texture_copy, desc, size);
}

lum_result lum_commands_blit_sized(lum_commands commands, const lum_blit_desc *desc, size_t size) {
    return record_transfer(__func__, commands, lcore_plan_blit, desc, size);
}

lum_result lum_commands_generate_mipmaps(lum_commands commands, lum_texture texture) {
    return record_transfer(__func__, commands, lcore_plan_mipmaps, &texture, sizeof texture);
}

static lum_result run(lum_recorder *recorder, lum_fence *wanted) {
    lcore_context_object *context = recorder->context;
    lcore_object *fence = NULL;
    /* Since this call began, another thread may have created an object and recorded a use of it. */
    lcore_queue_drain(context);
    context->queue_pause_depth++;
    lum_result result = lcore_recorder_check_steps(recorder);
    if (result == LUM_OK && wanted) {
        result = lcore_fence_make(context, &fence);
    }
    if (result == LUM_OK) {
        result = lcore_recorder_run_steps(recorder);
    }
    context->queue_pause_depth--;
    if (!fence) {
        return result;
    }
    return lcore_object_created(fence, result == LUM_OK ? lcore_fence_insert(fence) : result,
                                &wanted->id);
}

static lum_result submit(commands_object *commands, lum_fence *fence) {
    LCORE_TRY(lcore_context_enter_outside_gates(commands->base.context));
    LCORE_TRY(lcore_recorder_claim(commands->recorder));
    lum_result result = run(commands->recorder, fence);
    lcore_recorder_unclaim(commands->recorder);
    return result;
}

lum_result lum_commands_submit(lum_commands handle, lum_fence *fence) {
    commands_object *commands = lcore_acquire(handle.id, &commands_kind);
    return LCORE_FINISH_CALL(commands, submit(commands, fence));
}
