/* Recording draws. A draw takes the first of these paths that applies:
 * - the tess is that of the cached draw, whose command is copied;
 * - the pass already uses the tess, so one command switches to it;
 * - draw_checked(), which checks everything and emits what the pass lacks.
 *
 * lcore_draw_state in draw.h says why the first two are safe. */
#include "record/draw.h"

#include "base/arithmetic.h"
#include "base/array.h"
#include "base/inlining.h"
#include "format/vertex.h"
#include "record/binding.h"
#include "record/gate.h"
#include "record/held_objects.h"
#include "record/pass.h"

#include <string.h>

/* The context's recorder splits a pass that has this many bytes of uniforms, to bound its
 * memory. */
enum { PASS_UNIFORM_BYTES = 16 << 20 };

/* Appends a draw or dispatch, and a new uniform block if the values have changed.
 * `hot.free_commands` must not be 0. */
static inline void append_work(lum_recorder *recorder, const lum_command *command) {
    lum_command *added = recorder->hot.cursor++;
    recorder->hot.free_commands--;
    *added = *command;
    if (recorder->hot.uniforms_dirty) {
        uint32_t offset = recorder->hot.uniform_end;
        recorder->hot.uniforms_dirty = false;
        recorder->hot.uniform_end = offset + recorder->hot.uniform_stride;
        added->slot = recorder->hot.cached_draw.slot = offset;
        memcpy(recorder->hot.pass_uniforms + offset, recorder->hot.values,
               recorder->hot.uniform_size);
    }
}

lum_result lcore_work_prepare(lum_recorder *recorder) {
    const lcore_executable *executable = recorder->gates.executable;
    uint32_t commands = (uint32_t)(recorder->hot.cursor - recorder->stream.commands);
    if ((executable->writes_storage &&
         lcore_pass_work_count(&recorder->pass.step,
                               commands - recorder->pass.step.start.commands)) ||
        (recorder->immediate && recorder->hot.uniform_end >= PASS_UNIFORM_BYTES)) {
        LCORE_TRY(lcore_pass_split(recorder));
    }
    if (!recorder->pass.emitted_program) {
        LCORE_TRY(lcore_recorder_emit(recorder, LUM_OP_PROGRAM, 0, &executable->base, 0));
        LCORE_TRY(lcore_bindings_emit(recorder));
        if (!executable->has_run) {
            recorder->pass.step.has_new_program = true;
        }
        recorder->pass.emitted_program = executable;
        recorder->hot.uniforms_dirty = true;
    }
    if (recorder->gates.target && !recorder->pass.emitted_state) {
        if (!lcore_grow(&recorder->stream.states, &recorder->stream.capacity.states,
                        (size_t)recorder->stream.state_count + 1, sizeof recorder->gates.state)) {
            return LUM_ERROR_OUT_OF_MEMORY;
        }
        uint32_t index = recorder->stream.state_count - recorder->pass.step.start.states;
        recorder->stream.states[recorder->stream.state_count++] = recorder->gates.state;
        LCORE_TRY(lcore_recorder_emit(recorder, LUM_OP_STATE, index, NULL, 0));
        recorder->pass.emitted_state = true;
    }
    return LUM_OK;
}

lum_result lcore_work_add(lum_recorder *recorder, const lum_command *command) {
    if (recorder->hot.free_commands == 0 && !lcore_recorder_reserve(recorder)) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    lum_command placed = *command;
    placed.slot = recorder->hot.cached_draw.slot;
    append_work(recorder, &placed);
    return recorder->gates.executable->writes_storage ? lcore_pass_split(recorder) : LUM_OK;
}

static lum_result fail_tess_mismatch(const lum_recorder *recorder, const lcore_tess_object *tess) {
    static const char *const primitives[] = {"anything but patches", "points", "lines", "triangles",
                                             "patches"};
    const lcore_executable *executable = recorder->gates.executable;
    if (tess->semantics_hash != executable->semantics_hash) {
        return lcore_fail(LUM_ERROR_TYPE, "%s has %s, and %s has other semantics, %s",
                          tess->base.name, tess->semantics.name, recorder->gates.program_name,
                          executable->semantics.name);
    }
    for (uint32_t i = 0; i < tess->semantics.count; i++) {
        const char *name = tess->semantics.attributes[i].name;
        uint32_t location = 0;
        lcore_vertex_semantics_find(&tess->semantics, name, &location);
        if ((executable->locations & ~tess->locations) >> location & 1) {
            return lcore_fail(LUM_ERROR_TYPE, "%s reads the attribute %s, which %s lacks",
                              recorder->gates.program_name, name, tess->base.name);
        }
    }
    return lcore_fail(LUM_ERROR_TYPE, "%s takes %s, and the mode of %s is %s",
                      recorder->gates.program_name, primitives[executable->reflection->primitive],
                      tess->base.name, lcore_mode_name(tess->mode));
}

static inline bool tess_fits_program(const lcore_executable *executable,
                                     const lcore_tess_object *tess) {
    return tess->semantics_hash == executable->semantics_hash &&
           !(executable->locations & ~tess->locations) &&
           (executable->primitives >> tess->primitive & 1);
}

/* Adds a tess's buffers to the pass's uses, the first time that the pass draws it. From here on the
 * buffers cannot change without ending the pass. */
static lum_result use_tess(lum_recorder *recorder, const lcore_tess_object *tess) {
    for (uint32_t i = 0; i < tess->buffer_count; i++) {
        bool indices = tess->buffers[i].part == LUM_TESS_INDICES;
        lcore_held *held = lcore_hold(recorder, &tess->buffers[i].buffer->base);
        if (!held) {
            return LUM_ERROR_OUT_OF_MEMORY;
        }
        LCORE_TRY(lcore_recorder_use(recorder, held, indices ? LUM_USE_INDICES : LUM_USE_VERTICES));
        recorder->pass.step.has_indices |= indices;
    }
    lcore_held *held = lcore_held_get(&recorder->held, tess->base.handle);
    held->last_pass = recorder->pass.number;
    held->drawn_by = NULL;
    held->needs_index_check = recorder->immediate && !lcore_tess_indices_in_range(tess);
    return LUM_OK;
}

/* Returns null, with the reason noted, unless the open program can draw the tess. */
static const lcore_tess_object *hold_tess(lum_recorder *recorder, lum_tess handle) {
    const lcore_held *held = lcore_hold_handle(recorder, handle.id, &lcore_tess_kind);
    const lcore_tess_object *tess = held ? (const lcore_tess_object *)held->object : NULL;
    if (tess && !tess_fits_program(recorder->gates.executable, tess)) {
        fail_tess_mismatch(recorder, tess);
        return NULL;
    }
    return tess;
}

static inline void set_cached_draw(lum_recorder *recorder, const lcore_tess_object *tess) {
    recorder->hot.cached_tess = tess;
    recorder->hot.cached_tess_id = tess->base.handle;
    recorder->hot.cached_draw.as.draw.count = tess->default_count;
    recorder->hot.cached_draw.as.draw.instances = tess->default_instances;
}

/* Makes a tess the pass's current one, and caches its draw if that needs no check each time. The
 * pass must already have the program and the state, and use the tess, which fits the program. */
static inline lum_result emit_tess(lum_recorder *recorder, lcore_held *held) {
    const lcore_tess_object *tess = (const lcore_tess_object *)held->object;
    if (recorder->pass.emitted_tess != tess) {
        LCORE_TRY(lcore_recorder_emit(recorder, LUM_OP_TESS, 0, &tess->base, 0));
        recorder->pass.emitted_tess = tess;
    }
    set_cached_draw(recorder, tess);
    if (held->needs_index_check || recorder->gates.executable->writes_storage ||
        !recorder->hot.cached_draw.as.draw.count || !recorder->hot.cached_draw.as.draw.instances) {
        lcore_recorder_forget_cached_draw(recorder);
    } else {
        held->drawn_by = recorder->hot.cached_program = recorder->gates.executable;
    }
    return LUM_OK;
}

static lum_result begin_draw(lum_recorder *recorder, const lcore_tess_object *tess) {
    LCORE_TRY(lcore_work_prepare(recorder));
    if (lcore_held_get(&recorder->held, tess->base.handle)->last_pass != recorder->pass.number) {
        LCORE_TRY(use_tess(recorder, tess));
    }
    return emit_tess(recorder, lcore_held_get(&recorder->held, tess->base.handle));
}

static lum_result fail_view(const lcore_tess_object *tess, const lum_command *draw) {
    if (draw->as.draw.instances > tess->instance_capacity) {
        return lcore_fail(LUM_ERROR_RANGE, "%s can have %u instances; the view has %u",
                          tess->base.name, tess->instance_capacity, draw->as.draw.instances);
    }
    if (draw->as.draw.base_vertex && !tess->first_of[LUM_TESS_INDICES]) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "the view has a base vertex, and %s has no indices",
                          tess->base.name);
    }
    return lcore_fail(LUM_ERROR_RANGE, "%s has %u %s; the view has %u from %u", tess->base.name,
                      tess->capacity, tess->first_of[LUM_TESS_INDICES] ? "indices" : "vertices",
                      draw->as.draw.count, draw->as.draw.first);
}

/* Fills in the draw for a view. Returns false if the view is outside the tess. */
static inline bool apply_view(const lcore_tess_object *tess, lum_view view, lum_command *draw) {
    uint32_t default_count = tess->default_count;
    uint32_t capacity = tess->capacity;
    uint32_t count = view.count_plus_one ? view.count_plus_one - 1
                                         : default_count - lcore_min(view.first, default_count);
    uint32_t instances =
        view.instances_plus_one ? view.instances_plus_one - 1 : tess->default_instances;
    *draw = (lum_command){.op = LUM_OP_DRAW,
                          .as.draw = {view.first, count, instances, view.base_vertex}};
    return view.first <= capacity && count <= capacity - view.first &&
           instances <= tess->instance_capacity &&
           (view.base_vertex == 0 || tess->first_of[LUM_TESS_INDICES]);
}

/* A command buffer's thread may have read the tess's counts in the middle of a resize, so a view is
 * refused only after a second look; see revision.h. */
static LCORE_NOT_INLINED lum_result apply_view_under_lock(const lcore_tess_object *tess,
                                                          lum_view view, lum_command *draw) {
    lcore_mutex_lock(&tess->base.context->lock);
    lum_result result = apply_view(tess, view, draw) ? LUM_OK : fail_view(tess, draw);
    lcore_mutex_unlock(&tess->base.context->lock);
    return result;
}

/* The uniforms behind gl_DrawID and gl_BaseVertex; see lum_reflection.draw_offset. They are all 0
 * between draws, so the fast paths, which have no base vertex, need not set them. */
typedef struct draw_parameters {
    int32_t draw_id, base_vertex, base_vertex_is_indirect;
} draw_parameters;

static void set_draw_parameters(lum_recorder *recorder, draw_parameters parameters) {
    const lum_reflection *reflection = recorder->gates.executable->reflection;
    if (reflection->reads_draw) {
        uint8_t *stored = recorder->hot.values + reflection->draw_offset;
        recorder->hot.uniforms_dirty |= memcmp(stored, &parameters, sizeof parameters) != 0;
        memcpy(stored, &parameters, sizeof parameters);
    }
}

static lum_result draw_view(lum_recorder *recorder, lum_tess handle, lum_view view) {
    const lcore_tess_object *tess = hold_tess(recorder, handle);
    if (!tess) {
        return lcore_failure();
    }
    lum_command draw;
    if (!apply_view(tess, view, &draw)) {
        LCORE_TRY(apply_view_under_lock(tess, view, &draw));
    }
    if (draw.as.draw.count == 0 || draw.as.draw.instances == 0) {
        return LUM_OK;
    }
    LCORE_TRY(begin_draw(recorder, tess));
    if (recorder->immediate) {
        LCORE_TRY(lcore_tess_check_indices(tess, &draw));
    }
    set_draw_parameters(recorder, (draw_parameters){.base_vertex = draw.as.draw.base_vertex});
    lum_result result = lcore_work_add(recorder, &draw);
    set_draw_parameters(recorder, (draw_parameters){0});
    return result;
}

static LCORE_NOT_INLINED void draw_checked(const char *function, lum_render gate, lum_tess tess,
                                           lum_view view) {
    lum_recorder *recorder = gate.recorder;
    if (!recorder || gate.serial != recorder->live.render) {
        lcore_gate_refuse(function, recorder, gate.serial);
    } else if (lcore_gate_enter(recorder, function) == LUM_OK) {
        lcore_gate_check(recorder, function, draw_view(recorder, tess, view));
    }
}

/* Whether the gate is live, no queued task has to run first, and two commands fit: a switch of tess
 * and a draw. */
static inline bool can_use_fast_path(const lum_recorder *recorder, uint64_t serial) {
    return recorder && serial == recorder->live.render && !recorder->hot.tasks_queued &&
           recorder->hot.free_commands > 1;
}

/* The second comparison fails once any thread has destroyed the tess. */
static inline bool is_cached_tess(const lum_recorder *recorder, lum_tess handle) {
    return recorder->hot.cached_tess_id == handle.id &&
           recorder->hot.cached_tess->base.id == handle.id;
}

/* Switches the cached draw to a tess that the open program has already drawn in this pass. With no
 * cached draw, `cached_program` is a dummy that has drawn nothing, and this returns false. */
static inline bool switch_to_drawn_tess(lum_recorder *recorder, lum_tess handle) {
    const lcore_held *held = lcore_held_find(&recorder->held, handle.id);
    if (!held || held->drawn_by != recorder->hot.cached_program ||
        held->last_pass != recorder->pass.number || held->object->id != handle.id) {
        return false;
    }
    const lcore_tess_object *tess = (const lcore_tess_object *)held->object;
    set_cached_draw(recorder, tess);
    recorder->pass.emitted_tess = tess;
    lcore_recorder_emit_reserved(recorder, LUM_OP_TESS, 0, &tess->base, 0);
    return true;
}

/* Switches the cached draw to a tess that only other programs have drawn in this pass. */
static bool switch_to_used_tess(lum_recorder *recorder, lum_tess handle) {
    lcore_held *held = lcore_held_find(&recorder->held, handle.id);
    return held && held->last_pass == recorder->pass.number &&
           held->object->kind == &lcore_tess_kind && held->object->id == handle.id &&
           recorder->hot.cached_program == recorder->gates.executable &&
           tess_fits_program(recorder->gates.executable, (const lcore_tess_object *)held->object) &&
           emit_tess(recorder, held) == LUM_OK && is_cached_tess(recorder, handle);
}

static LCORE_NOT_INLINED void draw_uncached(lum_render gate, lum_tess tess) {
    if (can_use_fast_path(gate.recorder, gate.serial) && switch_to_used_tess(gate.recorder, tess)) {
        append_work(gate.recorder, &gate.recorder->hot.cached_draw);
    } else {
        draw_checked("lum_render_draw", gate, tess, lum_view_whole());
    }
}

void lum_render_draw(lum_render gate, lum_tess tess) {
    lum_recorder *recorder = gate.recorder;
    if (LCORE_LIKELY(can_use_fast_path(recorder, gate.serial))) {
        if (is_cached_tess(recorder, tess)) {
            append_work(recorder, &recorder->hot.cached_draw);
            return;
        }
        if (switch_to_drawn_tess(recorder, tess)) {
            append_work(recorder, &recorder->hot.cached_draw);
            return;
        }
    }
    draw_uncached(gate, tess);
}

void lum_render_draw_view(lum_render gate, lum_tess tess, lum_view view) {
    lum_recorder *recorder = gate.recorder;
    lum_command draw;
    if (can_use_fast_path(recorder, gate.serial) && view.base_vertex == 0 &&
        (is_cached_tess(recorder, tess) || switch_to_drawn_tess(recorder, tess) ||
         switch_to_used_tess(recorder, tess)) &&
        apply_view(recorder->hot.cached_tess, view, &draw) && draw.as.draw.count &&
        draw.as.draw.instances) {
        draw.slot = recorder->hot.cached_draw.slot;
        append_work(recorder, &draw);
    } else {
        draw_checked(__func__, gate, tess, view);
    }
}

lum_result lcore_work_check_indirect(lum_recorder *recorder, lum_buffer handle, uint32_t first,
                                     uint32_t *count, uint32_t size,
                                     lcore_buffer_object **arguments) {
    LCORE_TRY(lcore_caps_need(recorder->caps, LUM_FEATURE_INDIRECT));
    const lcore_held *held = lcore_hold_handle(recorder, handle.id, &lcore_buffer_kind);
    if (!held) {
        return lcore_failure();
    }
    lcore_buffer_object *buffer = (lcore_buffer_object *)held->object;
    if (!(buffer->usage & LUM_USAGE_INDIRECT)) {
        return lcore_fail(LUM_ERROR_TYPE, "%s was not created with LUM_USAGE_INDIRECT",
                          buffer->base.name);
    }
    if (buffer->element.size < size || buffer->element.size % 4) {
        return lcore_fail(LUM_ERROR_TYPE,
                          "expected elements of at least %u bytes, a multiple of 4; %s has %u",
                          size, buffer->base.name, buffer->element.size);
    }
    if (lcore_buffer_bytes(buffer) > UINT32_MAX) {
        return lcore_fail(LUM_ERROR_LIMIT, "%s has 4 GiB or more", buffer->base.name);
    }
    recorder->features |= LUM_FEATURE_INDIRECT;
    *arguments = buffer;
    return lcore_explain(lcore_buffer_check_range(buffer, first, count), "%s", buffer->base.name);
}

lum_result lcore_work_add_indirect(lum_recorder *recorder, lum_op op,
                                   const lcore_buffer_object *arguments, uint32_t index) {
    LCORE_TRY(lcore_recorder_use(recorder, lcore_held_get(&recorder->held, arguments->base.handle),
                                 LUM_USE_INDIRECT));
    lum_command command = {
        .op = op, .as.indirect = {&arguments->base.backing.ref, index * arguments->element.size}};
    return lcore_work_add(recorder, &command);
}

static lum_result draw_indirect(lum_recorder *recorder, lum_tess handle, lum_buffer buffer,
                                uint32_t first, uint32_t count) {
    const lcore_tess_object *tess = hold_tess(recorder, handle);
    if (!tess) {
        return lcore_failure();
    }
    lcore_buffer_object *arguments = NULL;
    bool indexed = tess->first_of[LUM_TESS_INDICES] != 0;
    uint32_t size = indexed ? sizeof(lum_draw_indexed_args) : sizeof(lum_draw_args);
    LCORE_TRY(lcore_work_check_indirect(recorder, buffer, first, &count, size, &arguments));
    for (uint32_t i = 0; i < count; i++) {
        LCORE_TRY(begin_draw(recorder, tess));
        set_draw_parameters(
            recorder, (draw_parameters){.draw_id = (int32_t)i, .base_vertex_is_indirect = indexed});
        lum_result result =
            lcore_work_add_indirect(recorder, LUM_OP_DRAW_INDIRECT, arguments, first + i);
        set_draw_parameters(recorder, (draw_parameters){0});
        LCORE_TRY(result);
    }
    return LUM_OK;
}

void lum_render_draw_indirect(lum_render gate, lum_tess tess, lum_buffer arguments, uint32_t first,
                              uint32_t count) {
    if (LCORE_GATE_ENTER(gate, render) == LUM_OK) {
        lcore_gate_check(gate.recorder, __func__,
                         draw_indirect(gate.recorder, tess, arguments, first, count));
    }
}
