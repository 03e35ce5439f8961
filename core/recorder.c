/* A recorder's memory, the objects that it holds, and its passes. */
#include "recorder.h"

#include "query.h"

#include <string.h>

enum { FIRST_TABLE_BITS = 6, FIRST_COMMANDS = 64, SERIAL_BITS = 44 };

static lum_mutex spare_lock = LUM_MUTEX_INIT;
static lum_recorder *spares;
static uint64_t recorder_count;

void lum_recorder_forget_tess(lum_recorder *recorder) {
    static const lum_tess_object no_tess = {.base.id = LUM_DEAD_ID};
    static const lum_executable no_program;
    recorder->tess = &no_tess;
    recorder->tess_id = 0;
    recorder->tess_program = &no_program;
}

static void close_gates(lum_recorder *recorder) {
    recorder->live_pipeline = recorder->live_shading = recorder->live_render = LUM_NO_GATE;
    recorder->open_pipeline = recorder->open_shading = recorder->open_render = 0;
    recorder->target = NULL;
    recorder->running[0] = recorder->running[1] = NULL;
    lum_recorder_forget_tess(recorder);
}

/* Serials only ever rise, and no two recorders share one. */
static lum_recorder *take_spare(void) {
    lum_mutex_lock(&spare_lock);
    lum_recorder *recorder = spares;
    if (recorder) {
        spares = recorder->next_spare;
    } else {
        recorder = lum_alloc(sizeof *recorder);
        if (recorder) {
            recorder->serial = ++recorder_count << SERIAL_BITS;
            close_gates(recorder);
        }
    }
    lum_mutex_unlock(&spare_lock);
    return recorder;
}

/* Where the table has `held`, or with null, where it has room for the id. */
static lum_held **place_of(const lum_recorder *recorder, uint64_t id, const lum_held *held) {
    lum_held **place = &recorder->table[lum_held_hash(recorder, id)];
    while (*place != held) {
        place++;
    }
    return place;
}

/* The table has four places for each object, and then enough that a search need not wrap. */
static bool grow_held(lum_recorder *recorder) {
    uint32_t bits = recorder->table ? 33 - recorder->table_shift : FIRST_TABLE_BITS;
    uint32_t capacity = 1U << (bits - 2);
    lum_held **table = lum_alloc_array((size_t)capacity * 5, sizeof *table);
    lum_held *held = table ? lum_alloc_array(capacity, sizeof *held) : NULL;
    if (!held) {
        lum_free(table);
        return false;
    }
    lum_free(recorder->table);
    recorder->table = table;
    recorder->table_shift = 32 - bits;
    for (uint32_t i = 0; i < recorder->held_count; i++) {
        held[i] = recorder->held[i];
        *place_of(recorder, held[i].id, NULL) = &held[i];
    }
    lum_free(recorder->held);
    recorder->held = held;
    recorder->held_capacity = capacity;
    return true;
}

lum_recorder *lum_recorder_create(lum_context_object *context, bool immediate) {
    lum_recorder *recorder = take_spare();
    if (!recorder) {
        return NULL;
    }
    recorder->context = context;
    recorder->immediate = immediate;
    recorder->first_serial = recorder->serial;
    if (!grow_held(recorder) ||
        !lum_grow(&recorder->commands, &recorder->capacity.commands, FIRST_COMMANDS,
                  sizeof(lum_command)) ||
        !lum_grow(&recorder->uniforms, &recorder->capacity.uniforms, 1, 1)) {
        lum_recorder_destroy(recorder);
        return NULL;
    }
    lum_recorder_clear(recorder);
    return recorder;
}

void lum_recorder_destroy(lum_recorder *recorder) {
    lum_recorder_clear(recorder);
    void *arrays[] = {recorder->held,        recorder->table,        recorder->commands,
                      recorder->uses,        recorder->states,       recorder->uniforms,
                      recorder->queries,     recorder->steps,        recorder->all_uses,
                      recorder->value_store, recorder->query_objects};
    for (size_t i = 0; i < LUM_COUNT(arrays); i++) {
        lum_free(arrays[i]);
    }
    uint64_t serial = recorder->serial;
    memset(recorder, 0, sizeof *recorder);
    recorder->serial = serial;
    close_gates(recorder);
    lum_mutex_lock(&spare_lock);
    recorder->next_spare = spares;
    spares = recorder;
    lum_mutex_unlock(&spare_lock);
}

static void rewind_to(lum_recorder *recorder, lum_marks marks) {
    recorder->cursor = recorder->commands ? recorder->commands + marks.commands : NULL;
    recorder->use_count = marks.uses;
    recorder->state_count = marks.states;
    recorder->query_count = marks.queries;
    recorder->step.start = marks;
    recorder->uniform_end = 0;
    recorder->room = 0;
}

void lum_recorder_clear(lum_recorder *recorder) {
    close_gates(recorder);
    rewind_to(recorder, (lum_marks){0});
    while (recorder->held_count) {
        const lum_held *held = &recorder->held[--recorder->held_count];
        *place_of(recorder, held->id, held) = NULL;
        lum_release(held->object);
    }
    recorder->step_count = 0;
    recorder->pass_number = 1;
    recorder->value_store_size = LUM_APART;
    recorder->caps = NULL;
    recorder->features = 0;
    recorder->first_error = LUM_OK;
    recorder->copies_indices = false;
}

void lum_recorder_take_caps(lum_recorder *recorder) {
    if (!recorder->caps) {
        recorder->caps = recorder->context->caps;
        recorder->uniform_alignment = recorder->caps->uniform_alignment;
    }
}

lum_held *lum_hold(lum_recorder *recorder, lum_object *object) {
    lum_held *held = lum_held_find(recorder, object->handle);
    if (held) {
        return held;
    }
    if (recorder->held_count == recorder->held_capacity && !grow_held(recorder)) {
        return NULL;
    }
    held = &recorder->held[recorder->held_count++];
    *held = (lum_held){.id = object->handle,
                       .object = lum_retain(object),
                       .revision = object->revision,
                       .extra = UINT32_MAX};
    *place_of(recorder, held->id, NULL) = held;
    return held;
}

lum_held *lum_hold_new_handle(lum_recorder *recorder, uint64_t id, const lum_kind *kind) {
    lum_object *object = lum_acquire_in(recorder->context, id, kind);
    lum_held *held = object ? lum_hold(recorder, object) : NULL;
    lum_release(object);
    return held;
}

lum_result lum_recorder_add_use(lum_recorder *recorder, lum_held *held, uint32_t how) {
    if (!(how & LUM_USE_ANY_TEXTURE)) {
        LUM_TRY(lum_buffer_check_unmapped((const lum_buffer_object *)held->object));
    }
    if (!lum_grow(&recorder->uses, &recorder->capacity.uses, (size_t)recorder->use_count + 1,
                  sizeof *recorder->uses)) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    held->pass = recorder->pass_number;
    held->use = recorder->use_count++;
    held->sampled_as = LUM_TYPE_NONE;
    recorder->uses[held->use] = (lum_backend_use){&held->object->on.ref, how};
    return LUM_OK;
}

bool lum_recorder_make_room(lum_recorder *recorder) {
    size_t commands = (size_t)(recorder->cursor - recorder->commands);
    size_t uniforms = (size_t)recorder->step.start.uniforms + recorder->uniform_end;
    uint32_t stride = recorder->uniform_stride;
    bool grown = lum_grow(&recorder->commands, &recorder->capacity.commands, commands + 1,
                          sizeof(lum_command)) &&
                 lum_grow(&recorder->uniforms, &recorder->capacity.uniforms, uniforms + stride, 1);
    recorder->cursor = recorder->commands + commands;
    recorder->pass_uniforms = recorder->uniforms + recorder->step.start.uniforms;
    if (grown) {
        recorder->room = lum_min(
            recorder->capacity.commands - (uint32_t)commands,
            stride ? (recorder->capacity.uniforms - (uint32_t)uniforms) / stride : UINT32_MAX);
    }
    return grown;
}

lum_step *lum_recorder_add_step(lum_recorder *recorder) {
    if (!lum_grow(&recorder->steps, &recorder->step_capacity, (size_t)recorder->step_count + 1,
                  sizeof(lum_step))) {
        return NULL;
    }
    lum_step *step = &recorder->steps[recorder->step_count++];
    step->transfer.run = NULL;
    return step;
}

void lum_pass_start(lum_recorder *recorder) {
    recorder->pass_number++;
    recorder->step.state_changes = 0;
    recorder->step.query_commands = 0;
    recorder->step.has_indices = false;
    recorder->sent_program = NULL;
    recorder->sent_tess = NULL;
    recorder->sent_state = false;
    lum_recorder_forget_tess(recorder);
}

lum_result lum_pass_end(lum_recorder *recorder) {
    lum_pass_step *step = &recorder->step;
    lum_pass *pass = &step->pass;
    lum_result result = lum_queries_pause(recorder);
    lum_marks end = {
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
        (pass->clear || pass->query_count || lum_pass_work(step, pass->command_count))) {
        if (recorder->immediate) {
            result = lum_pass_run(recorder, step);
        } else {
            lum_step *added = lum_recorder_add_step(recorder);
            kept = added != NULL;
            result = kept ? LUM_OK : LUM_ERROR_OUT_OF_MEMORY;
            if (kept) {
                added->pass = *step;
            }
        }
    }
    rewind_to(recorder, kept ? end : step->start);
    pass->clear = 0;
    lum_pass_start(recorder);
    return result;
}

lum_result lum_pass_split(lum_recorder *recorder) {
    lum_result result = lum_pass_end(recorder);
    if (result == LUM_OK) {
        return lum_queries_resume(recorder);
    }
    recorder->running[0] = recorder->running[1] = NULL;
    return result;
}

void lum_flush(lum_context_object *context) {
    lum_recorder *recorder = context->recorder;
    if (recorder->open_pipeline) {
        lum_gate_check(recorder, "the open pipeline", lum_pass_split(recorder));
    }
}

void lum_touch(lum_object *object) {
    const lum_recorder *recorder = object->context->recorder;
    if (!recorder->open_pipeline) {
        return;
    }
    const lum_held *held = lum_held_find(recorder, object->handle);
    if ((held && held->pass == recorder->pass_number) ||
        (recorder->target && lum_framebuffer_has(recorder->target, object))) {
        lum_flush(object->context);
    }
}
