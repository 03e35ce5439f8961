/* Creating, clearing and destroying recorders, and growing their streams. */
#include "record/recorder.h"

#include "base/arithmetic.h"
#include "base/array.h"
#include "record/held_objects.h"

#include <string.h>

enum { FIRST_COMMANDS = 64, SERIAL_BITS = 44 };

static lcore_mutex spare_lock = LCORE_MUTEX_INIT;
static lum_recorder *spares;
static uint64_t recorder_count;

void lcore_recorder_forget_cached_draw(lum_recorder *recorder) {
    static const lcore_tess_object no_tess = {.base.id = LCORE_DEAD_ID};
    static const lcore_executable no_program;
    recorder->hot.cached_tess = &no_tess;
    recorder->hot.cached_tess_id = 0;
    recorder->hot.cached_program = &no_program;
}

static void close_gates(lum_recorder *recorder) {
    recorder->live.pipeline = recorder->live.shading = recorder->live.render = LCORE_NO_GATE;
    recorder->gates.open_pipeline = recorder->gates.open_shading = recorder->gates.open_render = 0;
    recorder->gates.target = NULL;
    recorder->gates.running_queries[0] = recorder->gates.running_queries[1] = NULL;
    lcore_recorder_forget_cached_draw(recorder);
}

/* Reuses a destroyed recorder if there is one. Each recorder has its own range of serials and keeps
 * counting through reuse, so no two gates in a process ever have the same serial. */
static lum_recorder *allocate_recorder(void) {
    lcore_mutex_lock(&spare_lock);
    lum_recorder *recorder = spares;
    if (recorder) {
        spares = recorder->next_spare;
    } else {
        recorder = lcore_alloc(sizeof *recorder);
        if (recorder) {
            recorder->gates.last_serial = ++recorder_count << SERIAL_BITS;
            close_gates(recorder);
        }
    }
    lcore_mutex_unlock(&spare_lock);
    return recorder;
}

lum_recorder *lcore_recorder_create(lcore_context_object *context, bool immediate) {
    lum_recorder *recorder = allocate_recorder();
    if (!recorder) {
        return NULL;
    }
    recorder->context = context;
    recorder->immediate = immediate;
    recorder->gates.first_serial = recorder->gates.last_serial;
    if (!lcore_held_grow(recorder) ||
        !lcore_grow(&recorder->stream.commands, &recorder->stream.capacity.commands, FIRST_COMMANDS,
                    sizeof(lum_command)) ||
        !lcore_grow(&recorder->stream.uniforms, &recorder->stream.capacity.uniforms, 1, 1)) {
        lcore_recorder_destroy(recorder);
        return NULL;
    }
    lcore_recorder_clear(recorder);
    return recorder;
}

void lcore_recorder_destroy(lum_recorder *recorder) {
    lcore_recorder_clear(recorder);
    void *arrays[] = {
        recorder->held.entries,       recorder->held.buckets,   recorder->stream.commands,
        recorder->stream.uses,        recorder->stream.states,  recorder->stream.uniforms,
        recorder->stream.queries,     recorder->stream.steps,   recorder->scratch.uses,
        recorder->stream.value_store, recorder->scratch.queries};
    for (size_t i = 0; i < LUM_COUNT(arrays); i++) {
        lcore_free(arrays[i]);
    }
    uint64_t serial = recorder->gates.last_serial;
    memset(recorder, 0, sizeof *recorder);
    recorder->gates.last_serial = serial;
    close_gates(recorder);
    lcore_mutex_lock(&spare_lock);
    recorder->next_spare = spares;
    spares = recorder;
    lcore_mutex_unlock(&spare_lock);
}

void lcore_recorder_rewind(lum_recorder *recorder, lcore_stream_offsets offsets) {
    recorder->hot.cursor =
        recorder->stream.commands ? recorder->stream.commands + offsets.commands : NULL;
    recorder->stream.use_count = offsets.uses;
    recorder->stream.state_count = offsets.states;
    recorder->stream.query_count = offsets.queries;
    recorder->pass.step.start = offsets;
    recorder->hot.uniform_end = 0;
    recorder->hot.free_commands = 0;
}

void lcore_recorder_clear(lum_recorder *recorder) {
    close_gates(recorder);
    lcore_recorder_rewind(recorder, (lcore_stream_offsets){0});
    lcore_held_release_all(recorder);
    recorder->stream.step_count = 0;
    recorder->pass.number = 1;
    recorder->stream.value_store_size = LCORE_CACHE_PADDING;
    recorder->caps = NULL;
    recorder->features = 0;
    recorder->first_error = LUM_OK;
    recorder->copies_indices = false;
}

void lcore_recorder_capture_caps(lum_recorder *recorder) {
    if (!recorder->caps) {
        recorder->caps = recorder->context->caps;
        recorder->uniform_alignment = recorder->caps->uniform_alignment;
    }
}

bool lcore_recorder_reserve(lum_recorder *recorder) {
    size_t commands = (size_t)(recorder->hot.cursor - recorder->stream.commands);
    size_t uniforms = (size_t)recorder->pass.step.start.uniforms + recorder->hot.uniform_end;
    uint32_t stride = recorder->hot.uniform_stride;
    bool grown = lcore_grow(&recorder->stream.commands, &recorder->stream.capacity.commands,
                            commands + 1, sizeof(lum_command)) &&
                 lcore_grow(&recorder->stream.uniforms, &recorder->stream.capacity.uniforms,
                            uniforms + stride, 1);
    recorder->hot.cursor = recorder->stream.commands + commands;
    recorder->hot.pass_uniforms = recorder->stream.uniforms + recorder->pass.step.start.uniforms;
    if (grown) {
        recorder->hot.free_commands =
            lcore_min(recorder->stream.capacity.commands - (uint32_t)commands,
                      stride ? (recorder->stream.capacity.uniforms - (uint32_t)uniforms) / stride
                             : UINT32_MAX);
    }
    return grown;
}
