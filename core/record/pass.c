#include "record/pass.h"

#include "base/array.h"
#include "record/execute.h"
#include "record/gate.h"
#include "record/held_objects.h"
#include "record/query.h"

static lcore_step *add_step(lum_recorder *recorder) {
    if (!lcore_grow(&recorder->steps, &recorder->step_capacity, (size_t)recorder->step_count + 1,
                    sizeof(lcore_step))) {
        return NULL;
    }
    lcore_step *step = &recorder->steps[recorder->step_count++];
    step->transfer.run = NULL;
    return step;
}

void lcore_pass_start(lum_recorder *recorder) {
    recorder->pass_number++;
    recorder->step.state_changes = 0;
    recorder->step.query_commands = 0;
    recorder->step.has_indices = false;
    recorder->sent_program = NULL;
    recorder->sent_tess = NULL;
    recorder->sent_state = false;
    lcore_recorder_forget_tess(recorder);
}

lum_result lcore_pass_end(lum_recorder *recorder) {
    lcore_pass_step *step = &recorder->step;
    lum_pass *pass = &step->pass;
    lum_result result = lcore_queries_pause(recorder);
    lcore_marks end = {
        .commands = (uint32_t)(recorder->cursor - recorder->commands),
        .uses = recorder->use_count,
        .states = recorder->state_count,
        .uniforms = step->start.uniforms + recorder->uniform_end,
        .queries = recorder->query_count,
    };
    pass->command_count = end.commands - step->start.commands;
    pass->use_count = end.uses - step->start.uses;
    pass->state_count = end.states - step->start.states;
    pass->uniform_size = recorder->uniform_end;
    pass->query_count = end.queries - step->start.queries;

    bool kept = false;
    if (result == LUM_OK &&
        (pass->clear || pass->query_count || lcore_pass_work(step, pass->command_count))) {
        if (recorder->immediate) {
            result = lcore_pass_run(recorder, step);
        } else {
            lcore_step *added = add_step(recorder);
            kept = added != NULL;
            result = kept ? LUM_OK : LUM_ERROR_OUT_OF_MEMORY;
            if (kept) {
                added->pass = *step;
            }
        }
    }
    lcore_recorder_rewind(recorder, kept ? end : step->start);
    pass->clear = 0;
    lcore_pass_start(recorder);
    return result;
}

lum_result lcore_pass_split(lum_recorder *recorder) {
    lum_result result = lcore_pass_end(recorder);
    if (result == LUM_OK) {
        return lcore_queries_resume(recorder);
    }
    recorder->running[0] = recorder->running[1] = NULL;
    return result;
}

static void flush(lcore_context_object *context) {
    lum_recorder *recorder = context->recorder;
    if (recorder->open_pipeline) {
        lcore_gate_check(recorder, "the open pipeline", lcore_pass_split(recorder));
    }
}

static void flush_if_used(const lcore_object *object) {
    const lum_recorder *recorder = object->context->recorder;
    if (!recorder->open_pipeline) {
        return;
    }
    const lcore_held *held = lcore_held_find(recorder, object->handle);
    if ((held && held->pass == recorder->pass_number) ||
        (recorder->target && lcore_framebuffer_has(recorder->target, object))) {
        flush(object->context);
    }
}

static bool is_target(const lcore_object *framebuffer) {
    return (const lcore_object *)framebuffer->context->recorder->target == framebuffer;
}

const lcore_pipeline_hooks lcore_open_pipeline_hooks = {flush, flush_if_used, is_target};
