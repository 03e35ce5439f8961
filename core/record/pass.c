/* The borders between passes, and the hooks by which lower layers split the context's open pass. */
#include "record/pass.h"

#include "base/array.h"
#include "record/execute.h"
#include "record/gate.h"
#include "record/held_objects.h"
#include "record/query.h"

static lcore_step *add_step(lum_recorder *recorder) {
    if (!lcore_grow(&recorder->stream.steps, &recorder->stream.step_capacity,
                    (size_t)recorder->stream.step_count + 1, sizeof(lcore_step))) {
        return NULL;
    }
    lcore_step *step = &recorder->stream.steps[recorder->stream.step_count++];
    step->transfer.run = NULL;
    return step;
}

void lcore_pass_start(lum_recorder *recorder) {
    recorder->pass.number++;
    recorder->pass.step.state_changes = 0;
    recorder->pass.step.query_commands = 0;
    recorder->pass.step.has_indices = false;
    recorder->pass.step.has_new_program = false;
    recorder->pass.emitted_program = NULL;
    recorder->pass.emitted_tess = NULL;
    recorder->pass.emitted_state = false;
    lcore_recorder_forget_cached_draw(recorder);
}

lum_result lcore_pass_end(lum_recorder *recorder) {
    lcore_pass_step *step = &recorder->pass.step;
    lum_pass *pass = &step->desc;
    lum_result result = lcore_queries_pause(recorder);
    lcore_stream_offsets end = {
        .commands = (uint32_t)(recorder->hot.cursor - recorder->stream.commands),
        .uses = recorder->stream.use_count,
        .states = recorder->stream.state_count,
        .uniforms = step->start.uniforms + recorder->hot.uniform_end,
        .queries = recorder->stream.query_count,
    };
    pass->command_count = end.commands - step->start.commands;
    pass->use_count = end.uses - step->start.uses;
    pass->state_count = end.states - step->start.states;
    pass->uniform_size = recorder->hot.uniform_end;
    pass->query_count = end.queries - step->start.queries;

    bool kept = false;
    if (result == LUM_OK &&
        (pass->clear || pass->query_count || lcore_pass_work_count(step, pass->command_count))) {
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
    recorder->gates.running_queries[0] = recorder->gates.running_queries[1] = NULL;
    return result;
}

static void flush(lcore_context_object *context) {
    lum_recorder *recorder = context->recorder;
    if (recorder->gates.open_pipeline) {
        lcore_gate_check(recorder, "the open pipeline", lcore_pass_split(recorder));
    }
}

static void flush_if_used(const lcore_object *object) {
    const lum_recorder *recorder = object->context->recorder;
    if (!recorder->gates.open_pipeline) {
        return;
    }
    const lcore_held *held = lcore_held_find(&recorder->held, object->handle);
    if ((held && held->last_pass == recorder->pass.number) ||
        (recorder->gates.target && lcore_framebuffer_has(recorder->gates.target, object))) {
        flush(object->context);
    }
}

static bool is_target(const lcore_object *framebuffer) {
    return (const lcore_object *)framebuffer->context->recorder->gates.target == framebuffer;
}

const lcore_pipeline_hooks lcore_open_pipeline_hooks = {flush, flush_if_used, is_target};
