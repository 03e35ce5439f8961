/* The shading gate, and setting uniforms. */
#include "record/shading.h"

#include "base/arithmetic.h"
#include "base/array.h"
#include "base/inlining.h"
#include "format/texel.h"
#include "record/binding.h"
#include "record/gate.h"
#include "record/held_objects.h"

#include <string.h>

static const char *describe_colors(const lcore_color_set *colors, bool has_slot) {
    return colors->hash || has_slot ? colors->semantics.name : "no colour";
}

static lum_result check_target(const lcore_executable *executable,
                               const lcore_framebuffer_object *target) {
    if (executable->colors.hash != target->colors.hash ||
        (executable->written_slots && !target->slot_count)) {
        return lcore_fail(LUM_ERROR_TYPE, "it writes %s, and %s has %s",
                          describe_colors(&executable->colors, executable->written_slots),
                          target->base.name, describe_colors(&target->colors, target->slot_count));
    }
    if (executable->output_scalar != LUM_SCALAR_UNKNOWN) {
        const lum_format_info *format = lum_format_describe(target->attachments[0].texture->format);
        if (executable->output_scalar != lcore_encoding_scalar(format->encoding)) {
            return lcore_fail(LUM_ERROR_TYPE, "it writes %s values, and %s has the format %s",
                              lcore_scalar_name(executable->output_scalar), target->base.name,
                              format->name);
        }
    }
    if (executable->reflection->writes_layer && !target->layered) {
        return lcore_fail(LUM_ERROR_TYPE, "it writes gl_Layer, and %s has no layers to choose from",
                          target->base.name);
    }
    return LUM_OK;
}

/* Holds a program's interface. A command buffer keeps the interface that it met first, even if the
 * program is reloaded meanwhile. */
static lcore_interface *hold_interface(lum_recorder *recorder, lcore_held *held) {
    if (!recorder->immediate && held->interface_index != LCORE_HELD_UNSET) {
        return (lcore_interface *)recorder->held.entries[held->interface_index].object;
    }
    lcore_program_object *program = (lcore_program_object *)held->object;
    size_t position = (size_t)(held - recorder->held.entries);
    lcore_interface *interface = lcore_program_interface(program);
    held = lcore_hold(recorder, &interface->base);
    lcore_release(interface);
    if (!held) {
        return NULL;
    }
    recorder->held.entries[position].interface_index = (uint32_t)(held - recorder->held.entries);
    return (lcore_interface *)held->object;
}

/* The uniform values that a gate changes: the program's own on the context's recorder, and a
 * private copy in a command buffer. Null for lack of memory. */
static uint8_t *values_of(lum_recorder *recorder, lcore_executable *executable) {
    if (recorder->immediate) {
        return executable->values;
    }
    lcore_held *held = lcore_hold(recorder, &executable->base);
    if (held && held->values_offset == LCORE_HELD_UNSET) {
        uint32_t offset = recorder->stream.value_store_size;
        if (!lcore_grow(&recorder->stream.value_store, &recorder->stream.value_store_capacity,
                        (size_t)offset + executable->values_size + LCORE_CACHE_PADDING, 1)) {
            return NULL;
        }
        lcore_mutex_lock(&executable->lock);
        memcpy(recorder->stream.value_store + offset, executable->published,
               executable->values_size);
        lcore_mutex_unlock(&executable->lock);
        recorder->stream.value_store_size += executable->values_size;
        held->values_offset = offset;
    }
    return held ? recorder->stream.value_store + held->values_offset : NULL;
}

static lum_result take_program(lum_recorder *recorder, lcore_interface *interface) {
    lcore_executable *executable = interface->executable;
    if (executable->is_compute != !recorder->gates.target) {
        return lcore_fail(LUM_ERROR_TYPE, "%s",
                          executable->is_compute ? "a compute program needs a compute gate"
                                                 : "a compute gate needs a compute program");
    }
    if (recorder->gates.target) {
        LCORE_TRY(check_target(executable, recorder->gates.target));
    }
    recorder->hot.values = values_of(recorder, executable);
    if (!recorder->hot.values) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    if (executable != recorder->gates.executable) {
        recorder->gates.executable = executable;
        recorder->pass.emitted_program = NULL;
        recorder->hot.uniform_size = executable->reflection->uniform_size;
        recorder->hot.uniform_stride =
            (uint32_t)lcore_align(recorder->hot.uniform_size, recorder->uniform_alignment);
        recorder->hot.free_commands = 0;
        lcore_recorder_forget_cached_draw(recorder);
    }
    recorder->gates.interface = interface;
    recorder->hot.setters = recorder->immediate ? interface->immediate_setters : interface->setters;
    recorder->hot.setter_count = interface->uniforms.count;
    return LUM_OK;
}

lum_result lcore_shading_open(lum_recorder *recorder, lum_program program, lum_shading *gate) {
    if (recorder->gates.open_shading) {
        return lcore_fail(LUM_ERROR_GATE, "a shading gate is still open in this pipeline");
    }
    lcore_held *held = lcore_hold_handle(recorder, program.id, &lcore_program_kind);
    const char *name = held ? held->object->name : NULL;
    lcore_interface *interface = held ? hold_interface(recorder, held) : NULL;
    if (!interface) {
        return lcore_failure();
    }
    LCORE_TRY(lcore_explain(take_program(recorder, interface), "%s", name));
    recorder->gates.program_name = name;
    recorder->gates.open_shading = recorder->live.shading = ++recorder->gates.last_serial;
    *gate = (lum_shading){recorder, recorder->gates.last_serial};
    return LUM_OK;
}

lum_shading lum_shading_begin(lum_pipeline pipeline, lum_program program) {
    lum_recorder *recorder = pipeline.recorder;
    lum_shading gate = {0};
    lum_result result = LCORE_GATE_ENTER(pipeline, pipeline);
    if (result == LUM_OK) {
        result = lcore_gate_check(recorder, __func__, lcore_shading_open(recorder, program, &gate));
    }
    return result == LUM_OK ? gate : (lum_shading){.serial = result};
}

void lcore_shading_close(lum_recorder *recorder) {
    if (recorder->gates.open_shading && recorder->immediate) {
        lcore_values_publish(recorder->gates.executable);
    }
    recorder->gates.open_shading = recorder->gates.open_render = 0;
    recorder->live.shading = recorder->live.render = LCORE_NO_GATE;
}

bool lum_shading_is_open(lum_shading gate) {
    return gate.recorder && gate.serial != 0 && gate.serial == gate.recorder->gates.open_shading;
}

void lum_shading_end(lum_shading gate) {
    lum_recorder *recorder = gate.recorder;
    if (!recorder || gate.serial == 0 || gate.serial != recorder->gates.open_shading) {
        lcore_gate_refuse(__func__, recorder, gate.serial);
        return;
    }
    if (lcore_gate_check_thread(recorder, __func__) != LUM_OK) {
        return;
    }
    if (recorder->gates.open_render && recorder->gates.error == LUM_OK) {
        lcore_gate_stop(recorder, __func__,
                        lcore_fail(LUM_ERROR_GATE, "a render gate is still open in it"));
    }
    lcore_shading_close(recorder);
}

static size_t item_size_of(lum_type type) {
    size_t size = lum_type_size(type);
    return size ? size : sizeof(lum_binding);
}

static lum_result check_value(const lcore_uniform_target *target, lum_type expected, lum_type type,
                              const void *value, size_t size) {
    size_t item_size = item_size_of(expected);
    if (type != expected) {
        return lcore_fail(LUM_ERROR_TYPE, "expected %s, got %s", lum_type_describe(expected)->name,
                          lum_type_describe(type)->name);
    }
    if (!value) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected a value, got null");
    }
    if (size == 0 || size % item_size || size / item_size > target->count) {
        return lcore_fail(LUM_ERROR_RANGE, "expected up to %u items of %zu bytes, got %zu bytes",
                          target->count, item_size, size);
    }
    return LUM_OK;
}

static lum_result set_items(lum_recorder *recorder, const lcore_uniform_target *target,
                            lum_type expected, lum_type type, const void *value, size_t size) {
    LCORE_TRY(check_value(target, expected, type, value, size));
    lcore_variable *variable = target->variable;
    if (!variable) {
        return LUM_OK;
    }
    uint32_t count = (uint32_t)(size / item_size_of(type));
    if (variable->resource) {
        return lcore_bindings_set(recorder, target, value, count);
    }
    lcore_variable_store(target, recorder->hot.values, value, count);
    recorder->hot.uniforms_dirty = true;
    if (recorder->immediate) {
        variable->was_set = true;
    }
    return LUM_OK;
}

static void fail_uniform(lum_recorder *recorder, const char *function, const char *name,
                         lum_result result) {
    if (recorder->gates.error == LUM_OK) {
        lcore_gate_stop(
            recorder, function,
            lcore_explain(result, "%s: uniform %s", recorder->gates.program_name, name));
    }
}

static LCORE_NOT_INLINED void set_checked(lum_shading gate, uint32_t index, lum_type type,
                                          const void *value, size_t size) {
    static const char function[] = "lum_shading_set";
    lum_recorder *recorder = gate.recorder;
    if (!recorder || gate.serial != recorder->live.shading) {
        lcore_gate_refuse(function, recorder, gate.serial);
        return;
    }
    if (lcore_gate_check_thread(recorder, function) != LUM_OK) {
        return;
    }
    const lcore_interface *interface = recorder->gates.interface;
    if (index >= recorder->hot.setter_count) {
        lcore_gate_stop(recorder, function,
                        lcore_fail(LUM_ERROR_NOT_FOUND, "%s: %s has %u uniforms; got the index %u",
                                   recorder->gates.program_name, interface->uniforms.name,
                                   recorder->hot.setter_count, index));
        return;
    }
    const lum_uniform_desc *desc = &interface->uniforms.uniforms[index];
    lum_result result =
        set_items(recorder, &interface->setters[index].target, desc->type, type, value, size);
    if (result != LUM_OK) {
        fail_uniform(recorder, function, desc->name, result);
    } else if (recorder->immediate) {
        /* Now that `was_set` is noted, later calls may take the fast path. */
        recorder->hot.setters[index] = interface->setters[index];
    }
}

/* These two are not inlined, and have few parameters, so that the fast paths save no registers. */
static LCORE_NOT_INLINED void set_new_sampler(lum_recorder *recorder, const lcore_setter *setter,
                                              const void *value) {
    set_checked((lum_shading){recorder, recorder->live.shading},
                (uint32_t)(setter - recorder->hot.setters), (lum_type)setter->sampler_type, value,
                sizeof(lum_binding));
}

static LCORE_NOT_INLINED void set_sampler(lum_recorder *recorder, const lcore_setter *setter,
                                          const void *value) {
    if (!lcore_bindings_set_known(recorder, setter, value)) {
        set_new_sampler(recorder, setter, value);
    }
}

void lum_shading_set(lum_shading gate, uint32_t index, lum_type type, const void *value,
                     size_t size) {
    lum_recorder *recorder = gate.recorder;
    if (recorder && gate.serial == recorder->live.shading && index < recorder->hot.setter_count &&
        value) {
        const lcore_setter *setter = &recorder->hot.setters[index];
        if (type == setter->direct_type && size == setter->direct_size) {
            recorder->hot.uniforms_dirty = true;
            memcpy(recorder->hot.values + setter->offset, value, size);
            return;
        }
        if (type == setter->sampler_type && size == sizeof(lum_binding)) {
            set_sampler(recorder, setter, value);
            return;
        }
    }
    set_checked(gate, index, type, value, size);
}

/* Setting an optional uniform that the shader lacks is no error, by name as by index. */
static bool is_absent_optional(const lcore_interface *interface, const char *name) {
    for (uint32_t i = 0; i < interface->uniforms.count; i++) {
        if (!interface->setters[i].target.variable &&
            !strcmp(interface->uniforms.uniforms[i].name, name)) {
            return true;
        }
    }
    return false;
}

void lum_shading_set_named(lum_shading gate, const char *name, lum_type type, const void *value,
                           size_t size) {
    lum_recorder *recorder = gate.recorder;
    if (!recorder || gate.serial != recorder->live.shading) {
        lcore_gate_refuse(__func__, recorder, gate.serial);
        return;
    }
    if (lcore_gate_check_thread(recorder, __func__) != LUM_OK) {
        return;
    }
    lcore_uniform_target target;
    lum_result result = lcore_variable_find(recorder->gates.executable, name, &target);
    if (result == LUM_OK) {
        result = set_items(recorder, &target, target.variable->type, type, value, size);
    } else if (result == LUM_ERROR_NOT_FOUND &&
               is_absent_optional(recorder->gates.interface, name)) {
        result = LUM_OK;
    }
    if (result != LUM_OK) {
        fail_uniform(recorder, __func__, name ? name : "(null)", result);
    }
}
