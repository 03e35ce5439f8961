/* The pipeline gate, which chooses the target, the viewport and what is cleared. */
#include "record/pipeline.h"

#include "base/descriptor.h"
#include "base/text.h"
#include "os/float_env.h"
#include "record/gate.h"
#include "record/held_objects.h"
#include "record/pass.h"
#include "record/pass_limits.h"
#include "record/query.h"
#include "record/shading.h"

#include <string.h>

static lum_result check_desc(const lum_pipeline_desc *desc, const lcore_caps *caps) {
    LCORE_TRY(lcore_check_enum("keep", desc->keep, LUM_ASPECT_ALL));
    LCORE_TRY(lcore_check_enum("clear_to_zero", desc->clear_to_zero, LUM_ASPECT_ALL));
    LCORE_TRY(lcore_check_enum("clear_stencil", desc->clear_stencil, UINT8_MAX));
    if (!(desc->clear_depth >= 0 && desc->clear_depth <= 1)) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected a clear_depth from 0 to 1, got %g",
                          (double)desc->clear_depth);
    }
    if (desc->keep & desc->clear_to_zero) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "an aspect is in both keep and clear_to_zero");
    }
    return lcore_viewport_check(desc->viewport, caps);
}

static void describe_clear(lum_pass *pass, const lcore_framebuffer_object *target,
                           lum_rect full_rect, const lum_pipeline_desc *desc) {
    const float *given = desc->clear_color;
    bool unset = given[0] == 0 && given[1] == 0 && given[2] == 0 && given[3] == 0;
    const float black[4] = {0, 0, 0, desc->clear_to_zero & LUM_ASPECT_COLOR ? 0.0F : 1.0F};
    pass->clear_rect =
        lcore_rect_is_zero(desc->clear_scissor)
            ? full_rect
            : lcore_rect_clip(desc->clear_scissor, full_rect.width, full_rect.height);
    pass->clear = pass->clear_rect.width ? target->aspects & ~desc->keep : 0;
    pass->clear_rect = pass->clear ? pass->clear_rect : full_rect;
    for (uint32_t i = 0; (pass->clear & LUM_ASPECT_COLOR) && i < target->slot_count; i++) {
        pass->clear_colors[i] =
            lcore_clear_value_for(target->attachments[i].texture->format, unset ? black : given);
    }
    bool far_plane = desc->clear_depth == 0 && !(desc->clear_to_zero & LUM_ASPECT_DEPTH);
    pass->clear_depth = far_plane ? 1 : desc->clear_depth;
    pass->clear_stencil = desc->clear_stencil;
}

static lum_result describe_pass(lum_recorder *recorder, lcore_framebuffer_object *target,
                                const lum_pipeline_desc *desc) {
    lum_pass *pass = &recorder->pass.step.desc;
    LCORE_TRY(check_desc(desc, recorder->caps));
    LCORE_TRY(lcore_window_follow_size(target));
    if (!lcore_hold(recorder, &target->base)) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    lum_rect full_rect = {0, 0, target->width, target->height};
    bool empty = !desc->viewport.width || !desc->viewport.height;
    recorder->gates.empty_viewport = empty && !lcore_rect_is_zero(desc->viewport);
    pass->viewport = empty ? full_rect : desc->viewport;
    pass->srgb = desc->srgb;
    describe_clear(pass, target, full_rect, desc);
    return LUM_OK;
}

lum_result lcore_pipeline_open(lum_recorder *recorder, lcore_framebuffer_object *target,
                               const lum_pipeline_desc *desc, lum_pipeline *gate) {
    lcore_pass_step *step = &recorder->pass.step;
    lcore_recorder_capture_caps(recorder);
    step->desc = (lum_pass){0};
    lcore_float_env callers_env;
    lcore_float_env_enter(&callers_env);
    lum_result described = target ? describe_pass(recorder, target, desc) : LUM_OK;
    lcore_float_env_leave(&callers_env);
    LCORE_TRY(described);
    size_t length = desc->label ? lcore_text_fit(desc->label, sizeof step->label - 1) : 0;
    memcpy(step->label, length ? desc->label : "", length);
    step->label[length] = '\0';
    step->target = target;
    recorder->gates.target = target;
    recorder->gates.error = LUM_OK;
    recorder->gates.executable = NULL;
    recorder->gates.open_pipeline = recorder->live.pipeline = ++recorder->gates.last_serial;
    lcore_pass_start(recorder);
    if (recorder->owner) {
        lcore_retain(recorder->owner);
    }
    *gate = (lum_pipeline){recorder, recorder->gates.last_serial};
    return LUM_OK;
}

lum_result lcore_pipeline_open_handle(lum_recorder *recorder, lum_framebuffer handle,
                                      const lum_pipeline_desc *user_desc, size_t size,
                                      lum_pipeline *gate) {
    lum_pipeline_desc desc;
    if (!lcore_read_desc(&desc, sizeof desc, user_desc, size)) {
        return lcore_failure();
    }
    lcore_framebuffer_object *target =
        lcore_acquire_in(recorder->context, handle.id, &lcore_framebuffer_kind);
    lum_result result = target ? lcore_explain(lcore_pipeline_open(recorder, target, &desc, gate),
                                               "%s", target->base.name)
                               : LUM_ERROR_HANDLE;
    lcore_release(target);
    return result;
}

static lum_result begin(lcore_context_object *context, lum_framebuffer target,
                        const lum_pipeline_desc *desc, size_t size, lum_pipeline *gate) {
    LCORE_TRY(lcore_context_claim_recorder(context));
    return lcore_pipeline_open_handle(context->recorder, target, desc, size, gate);
}

lum_pipeline lum_pipeline_begin_sized(lum_context handle, lum_framebuffer target,
                                      const lum_pipeline_desc *desc, size_t size) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    lum_pipeline gate = {0};
    lum_result result = LCORE_FINISH_CALL(context, begin(context, target, desc, size, &gate));
    return result == LUM_OK ? gate : (lum_pipeline){.serial = result};
}

lum_result lcore_pipeline_close(lum_recorder *recorder, const char *function) {
    lcore_shading_close(recorder);
    lcore_queries_finish(recorder);
    lcore_gate_check(recorder, function, lcore_pass_end(recorder));
    lum_result result = recorder->gates.error;
    if (recorder->immediate) {
        lcore_recorder_clear(recorder);
        return result;
    }
    lcore_object *owner = recorder->owner;
    recorder->gates.open_pipeline = 0;
    recorder->live.pipeline = LCORE_NO_GATE;
    recorder->gates.running_queries[0] = recorder->gates.running_queries[1] = NULL;
    recorder->first_error = recorder->first_error == LUM_OK ? result : recorder->first_error;
    lcore_recorder_unclaim(recorder);
    lcore_release(owner);
    return result;
}

/* Closes the pipeline. If `problem` is not null, it becomes the pipeline's error, unless there is
 * an earlier one. */
static lum_result close_with(lum_recorder *recorder, const char *function, const char *problem) {
    if (problem && recorder->gates.error == LUM_OK) {
        lcore_gate_stop(recorder, function, lcore_fail(LUM_ERROR_GATE, "%s", problem));
    }
    return lcore_pipeline_close(recorder, function);
}

lum_result lcore_pipeline_check_end(const char *function, lum_pipeline gate) {
    lum_recorder *recorder = gate.recorder;
    if (!recorder || gate.serial == 0 || gate.serial != recorder->gates.open_pipeline) {
        return lcore_gate_refuse(function, recorder, gate.serial);
    }
    if (recorder->immediate && !lcore_on_context_thread(recorder->context)) {
        return lcore_report_in(function, recorder->context, lcore_context_enter(recorder->context));
    }
    return LUM_OK;
}

lum_result lum_pipeline_end(lum_pipeline gate) {
    LCORE_TRY(lcore_pipeline_check_end(__func__, gate));
    bool child_open = gate.recorder->gates.open_shading && gate.recorder->gates.target;
    return close_with(gate.recorder, __func__,
                      child_open ? "a shading gate is still open in it" : NULL);
}

void lum_pipeline_abandon(lum_pipeline gate) {
    if (lcore_pipeline_check_end(__func__, gate) == LUM_OK) {
        close_with(gate.recorder, __func__,
                   "a gate's block was left by return or goto; leave it by break or at its end");
    }
}

lum_result lcore_pipeline_close_abandoned(lum_recorder *recorder, const char *function) {
    if (!recorder->gates.open_pipeline) {
        return LUM_OK;
    }
    lcore_gate_stop(recorder, function,
                    lcore_fail(LUM_ERROR_GATE, "a gate was left open, perhaps by return or goto"));
    lcore_pipeline_close(recorder, function);
    return LUM_ERROR_GATE;
}
