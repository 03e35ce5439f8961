/* A recorder's life and its memory. */
#include "record/recorder.h"

#include "base/arithmetic.h"
#include "base/array.h"
#include "record/held_objects.h"

#include <string.h>

enum { FIRST_COMMANDS = 64, SERIAL_BITS = 44 };

static lcore_mutex spare_lock = LCORE_MUTEX_INIT;
static lum_recorder *spares;
static uint64_t recorder_count;

void lcore_recorder_forget_tess(lum_recorder *recorder) {
    static const lcore_tess_object no_tess = {.base.id = LCORE_DEAD_ID};
    static const lcore_executable no_program;
    recorder->tess = &no_tess;
    recorder->tess_id = 0;
    recorder->tess_program = &no_program;
}

static void close_gates(lum_recorder *recorder) {
    recorder->live_pipeline = recorder->live_shading = recorder->live_render = LCORE_NO_GATE;
    recorder->open_pipeline = recorder->open_shading = recorder->open_render = 0;
    recorder->target = NULL;
    recorder->running[0] = recorder->running[1] = NULL;
    lcore_recorder_forget_tess(recorder);
}

/* Serials only ever rise, and no two recorders share one. */
static lum_recorder *take_spare(void) {
    lcore_mutex_lock(&spare_lock);
    lum_recorder *recorder = spares;
    if (recorder) {
        spares = recorder->next_spare;
    } else {
        recorder = lcore_alloc(sizeof *recorder);
        if (recorder) {
            recorder->serial = ++recorder_count << SERIAL_BITS;
            close_gates(recorder);
        }
    }
    lcore_mutex_unlock(&spare_lock);
    return recorder;
}

lum_recorder *lcore_recorder_create(lcore_context_object *context, bool immediate) {
    lum_recorder *recorder = take_spare();
    if (!recorder) {
        return NULL;
    }
    recorder->context = context;
    recorder->immediate = immediate;
    recorder->first_serial = recorder->serial;
    if (!lcore_held_grow(recorder) ||
        !lcore_grow(&recorder->commands, &recorder->capacity.commands, FIRST_COMMANDS,
                    sizeof(lum_command)) ||
        !lcore_grow(&recorder->uniforms, &recorder->capacity.uniforms, 1, 1)) {
        lcore_recorder_destroy(recorder);
        return NULL;
    }
    lcore_recorder_clear(recorder);
    return recorder;
}

void lcore_recorder_destroy(lum_recorder *recorder) {
    lcore_recorder_clear(recorder);
    void *arrays[] = {recorder->held,        recorder->table,        recorder->commands,
                      recorder->uses,        recorder->states,       recorder->uniforms,
                      recorder->queries,     recorder->steps,        recorder->all_uses,
                      recorder->value_store, recorder->query_objects};
    for (size_t i = 0; i < LUM_COUNT(arrays); i++) {
        lcore_free(arrays[i]);
    }
    uint64_t serial = recorder->serial;
    memset(recorder, 0, sizeof *recorder);
    recorder->serial = serial;
    close_gates(recorder);
    lcore_mutex_lock(&spare_lock);
    recorder->next_spare = spares;
    spares = recorder;
    lcore_mutex_unlock(&spare_lock);
}

void lcore_recorder_rewind(lum_recorder *recorder, lcore_marks marks) {
    recorder->cursor = recorder->commands ? recorder->commands + marks.commands : NULL;
    recorder->use_count = marks.uses;
    recorder->state_count = marks.states;
    recorder->query_count = marks.queries;
    recorder->step.start = marks;
    recorder->uniform_end = 0;
    recorder->room = 0;
}

void lcore_recorder_clear(lum_recorder *recorder) {
    close_gates(recorder);
    lcore_recorder_rewind(recorder, (lcore_marks){0});
    lcore_held_release_all(recorder);
    recorder->step_count = 0;
    recorder->pass_number = 1;
    recorder->value_store_size = LCORE_APART;
    recorder->caps = NULL;
    recorder->features = 0;
    recorder->first_error = LUM_OK;
    recorder->copies_indices = false;
}

void lcore_recorder_take_caps(lum_recorder *recorder) {
    if (!recorder->caps) {
        recorder->caps = recorder->context->caps;
        recorder->uniform_alignment = recorder->caps->uniform_alignment;
    }
}

bool lcore_recorder_make_room(lum_recorder *recorder) {
    size_t commands = (size_t)(recorder->cursor - recorder->commands);
    size_t uniforms = (size_t)recorder->step.start.uniforms + recorder->uniform_end;
    uint32_t stride = recorder->uniform_stride;
    bool grown =
        lcore_grow(&recorder->commands, &recorder->capacity.commands, commands + 1,
                   sizeof(lum_command)) &&
        lcore_grow(&recorder->uniforms, &recorder->capacity.uniforms, uniforms + stride, 1);
    recorder->cursor = recorder->commands + commands;
    recorder->pass_uniforms = recorder->uniforms + recorder->step.start.uniforms;
    if (grown) {
        recorder->room = lcore_min(
            recorder->capacity.commands - (uint32_t)commands,
            stride ? (recorder->capacity.uniforms - (uint32_t)uniforms) / stride : UINT32_MAX);
    }
    return grown;
}
