/* Binding textures and buffers in a pipeline, and giving them to a program's resources. */
#include "record/binding.h"

#include "base/arithmetic.h"
#include "base/inlining.h"
#include "format/layout.h"
#include "format/texel.h"
#include "record/gate.h"

#include <inttypes.h>
#include <string.h>

static const struct {
    uint32_t kind;
    const char *description;
} classes[LUM_RESOURCE_CLASS_COUNT] = {
    [LUM_RESOURCE_TEXTURE] = {LCORE_BOUND_TEXTURE, "a texture"},
    [LUM_RESOURCE_UNIFORM_BLOCK] = {LCORE_BOUND_BUFFER, "a buffer"},
    [LUM_RESOURCE_STORAGE_BLOCK] = {LCORE_BOUND_BUFFER, "a buffer"},
    [LUM_RESOURCE_IMAGE] = {LCORE_BOUND_IMAGE, "an image"},
};

static inline lum_result check_not_target(const lum_recorder *recorder,
                                          const lcore_texture_object *texture) {
    if (texture->framebuffer_count && recorder->gates.target &&
        lcore_framebuffer_has(recorder->gates.target, &texture->base)) {
        return lcore_fail(LUM_ERROR_STATE, "%s is a slot of %s, which is being drawn to",
                          texture->base.name, recorder->gates.target->base.name);
    }
    return LUM_OK;
}

static lum_result check_storage_level(const lcore_texture_object *texture, uint32_t level) {
    if (!(texture->usage & LUM_USAGE_STORAGE)) {
        return lcore_fail(LUM_ERROR_TYPE, "%s was not created with LUM_USAGE_STORAGE",
                          texture->base.name);
    }
    return lcore_explain(lcore_texture_check_level(texture, level), "%s", texture->base.name);
}

static lum_binding bind(const char *function, lum_pipeline gate, uint64_t id, uint32_t kind,
                        uint32_t level) {
    lum_recorder *recorder = gate.recorder;
    if (!recorder || gate.serial != recorder->live.pipeline) {
        lcore_gate_refuse(function, recorder, gate.serial);
        return (lum_binding){0};
    }
    if (lcore_gate_check_thread(recorder, function) != LUM_OK) {
        return (lum_binding){0};
    }
    lcore_held *held = lcore_hold_handle(
        recorder, id, kind == LCORE_BOUND_BUFFER ? &lcore_buffer_kind : &lcore_texture_kind);
    lum_result result = held ? LUM_OK : lcore_failure();
    if (held && kind != LCORE_BOUND_BUFFER) {
        const lcore_texture_object *texture = (const lcore_texture_object *)held->object;
        result = check_not_target(recorder, texture);
        if (result == LUM_OK && kind == LCORE_BOUND_IMAGE) {
            result = check_storage_level(texture, level);
        }
    }
    if (lcore_gate_check(recorder, function, result) != LUM_OK) {
        return (lum_binding){0};
    }
    if (held && kind == LCORE_BOUND_TEXTURE) {
        held->bound_in_pipeline = gate.serial;
    }
    return (lum_binding){id, gate.serial, level, kind};
}

static LCORE_NOT_INLINED lum_binding bind_texture(lum_pipeline pipeline, lum_texture texture) {
    return bind("lum_pipeline_bind_texture", pipeline, texture.id, LCORE_BOUND_TEXTURE, 0);
}

lum_binding lum_pipeline_bind_texture(lum_pipeline pipeline, lum_texture texture) {
    const lum_recorder *recorder = pipeline.recorder;
    if (LCORE_LIKELY(recorder && pipeline.serial == recorder->live.pipeline)) {
        const lcore_held *held = lcore_held_find(&recorder->held, texture.id);
        if (LCORE_LIKELY(held && held->bound_in_pipeline == pipeline.serial &&
                         held->object->id == texture.id)) {
            return (lum_binding){texture.id, pipeline.serial, 0, LCORE_BOUND_TEXTURE};
        }
    }
    return bind_texture(pipeline, texture);
}

lum_binding lum_pipeline_bind_image(lum_pipeline pipeline, lum_texture texture, uint32_t level) {
    return bind(__func__, pipeline, texture.id, LCORE_BOUND_IMAGE, level);
}

lum_binding lum_pipeline_bind_buffer(lum_pipeline pipeline, lum_buffer buffer) {
    return bind(__func__, pipeline, buffer.id, LCORE_BOUND_BUFFER, 0);
}

static lum_result fail_texture(const lcore_variable *variable,
                               const lcore_texture_object *texture) {
    const char *sampler = texture->sampler.compare > LUM_COMPARE_OFF ? " that compares" : "";
    return lcore_fail(
        LUM_ERROR_TYPE, "expected a texture for %s, got %s, a %s texture of %s%s (%s)",
        lum_type_describe(variable->type)->name, texture->base.name,
        lcore_dimension_name(texture->dimension), lum_format_describe(texture->format)->name,
        sampler, lum_type_describe(texture->sampler_type)->name);
}

static lum_result check_image(const lcore_variable *variable, const lcore_texture_object *texture,
                              uint32_t level) {
    const lum_type_info *type = lum_type_describe(variable->type);
    lum_format wanted = variable->resource->format;
    LCORE_TRY(check_storage_level(texture, level));
    if (type->dimension != texture->dimension ||
        type->scalar != lcore_encoding_scalar(lum_format_describe(texture->format)->encoding)) {
        return fail_texture(variable, texture);
    }
    if (wanted != LUM_FORMAT_NONE && wanted != texture->format) {
        return lcore_fail(LUM_ERROR_TYPE, "expected an image of %s, got %s, of %s",
                          lum_format_describe(wanted)->name, texture->base.name,
                          lum_format_describe(texture->format)->name);
    }
    return LUM_OK;
}

/* Checks that a buffer fits a block, and sets `*size` to the number of bytes to bind. */
static lum_result check_buffer(const lum_recorder *recorder, lcore_variable *variable,
                               const lcore_buffer_object *buffer, uint32_t *size) {
    const lum_layout *block = variable->resource->layout;
    bool storage = variable->resource->resource_class == LUM_RESOURCE_STORAGE_BLOCK;
    uint64_t bytes = lcore_buffer_bytes(buffer);
    if (!(buffer->usage & (storage ? LUM_USAGE_STORAGE : LUM_USAGE_UNIFORM))) {
        return lcore_fail(LUM_ERROR_TYPE, "it was not created with %s",
                          storage ? "LUM_USAGE_STORAGE" : "LUM_USAGE_UNIFORM");
    }
    if (buffer->layout && buffer->layout_hash != variable->matched_layout_hash) {
        LCORE_TRY(lcore_layout_fit(buffer->layout, block));
        variable->matched_layout_hash = buffer->layout_hash;
    }
    /* A block's size counts padding at its end, which every buffer has on the device. */
    if (bytes == 0 || lcore_align(bytes, 16) < block->size) {
        return lcore_fail(LUM_ERROR_RANGE, "the block has %u bytes, and the buffer %" PRIu64,
                          block->size, bytes);
    }
    if (storage && bytes > recorder->caps->limits.storage_block_size) {
        return lcore_fail(LUM_ERROR_LIMIT,
                          "expected at most %u bytes in a storage block, got %" PRIu64,
                          recorder->caps->limits.storage_block_size, bytes);
    }
    *size = storage ? lcore_max((uint32_t)bytes, block->size) : block->size;
    return LUM_OK;
}

/* The command that binds one object, and the LUM_USE_ flags of that access. */
typedef struct binding_command {
    lum_op op;
    uint32_t how;
    uint32_t value;
} binding_command;

/* Checks all but the common case, which is a texture of the sampler's type. */
static LCORE_NOT_INLINED lum_result check_other_resource(const lum_recorder *recorder,
                                                         lcore_variable *variable,
                                                         const lcore_object *object, uint32_t level,
                                                         binding_command *command) {
    const lcore_texture_object *texture = (const lcore_texture_object *)object;
    bool written = variable->resource->written;
    switch (variable->resource->resource_class) {
    case LUM_RESOURCE_TEXTURE:
        return fail_texture(variable, texture);
    case LUM_RESOURCE_IMAGE:
        *command = (binding_command){
            LUM_OP_IMAGE, LUM_USE_IMAGE_READ | (written ? LUM_USE_IMAGE_WRITE : 0), level};
        return check_image(variable, texture, level);
    case LUM_RESOURCE_UNIFORM_BLOCK:
        *command = (binding_command){LUM_OP_UNIFORM_BLOCK, LUM_USE_UNIFORM, 0};
        break;
    default:
        *command = (binding_command){
            LUM_OP_STORAGE_BLOCK, LUM_USE_STORAGE_READ | (written ? LUM_USE_STORAGE_WRITE : 0), 0};
        break;
    }
    return lcore_explain(
        check_buffer(recorder, variable, (const lcore_buffer_object *)object, &command->value),
        "%s", object->name);
}

/* Checks that an object of the right kind fits the variable. If `emit` is set, also binds it. */
static inline lum_result check_and_emit(lum_recorder *recorder, lcore_variable *variable,
                                        uint32_t item, lcore_held *held, uint32_t level,
                                        bool emit) {
    const lcore_object *object = held->object;
    binding_command command = {LUM_OP_TEXTURE, LUM_USE_SAMPLED, 0};
    if (object->kind != &lcore_texture_kind ||
        ((const lcore_texture_object *)object)->sampler_type != variable->type) {
        LCORE_TRY(check_other_resource(recorder, variable, object, level, &command));
    }
    if (!emit) {
        return LUM_OK;
    }
    LCORE_TRY(lcore_recorder_use(recorder, held, command.how));
    if (command.op == LUM_OP_TEXTURE) {
        held->sampled_as = variable->type;
    }
    return lcore_recorder_emit(recorder, command.op, variable->resource->slot + item, object,
                               command.value);
}

static const lcore_kind *kind_for(const lcore_variable *variable) {
    bool buffer = classes[variable->resource->resource_class].kind == LCORE_BOUND_BUFFER;
    return buffer ? &lcore_buffer_kind : &lcore_texture_kind;
}

static lum_result fail_binding(const lum_recorder *recorder, const lcore_variable *variable,
                               const lum_binding *binding) {
    const char *wanted = classes[variable->resource->resource_class].description;
    if (binding->pipeline != recorder->gates.open_pipeline) {
        return lcore_fail(LUM_ERROR_STATE, "expected %s that is bound in this pipeline, got %s",
                          wanted, binding->pipeline ? "a binding of another" : "no binding");
    }
    return lcore_fail(LUM_ERROR_TYPE, "expected the binding of %s, got that of %s", wanted,
                      binding->kind == LCORE_BOUND_BUFFER  ? "a buffer"
                      : binding->kind == LCORE_BOUND_IMAGE ? "an image"
                                                           : "a texture");
}

/* If the pass already has the program, the change is emitted at once. Otherwise it is only stored,
 * and lcore_bindings_emit() finds it later. */
static inline lum_result set_item(lum_recorder *recorder, lcore_variable *variable, uint32_t item,
                                  const void *value, bool only_check) {
    lum_binding binding;
    memcpy(&binding, value, sizeof binding);
    lcore_held *held = lcore_held_find(&recorder->held, binding.id);
    if (binding.pipeline != recorder->gates.open_pipeline ||
        binding.kind != classes[variable->resource->resource_class].kind || !held ||
        held->object->kind != kind_for(variable)) {
        return fail_binding(recorder, variable, &binding);
    }
    lcore_bound_object *bound =
        (lcore_bound_object *)(void *)(recorder->hot.values + variable->offset) + item;
    if (bound->id == binding.id && bound->level == binding.level) {
        return LUM_OK;
    }
    bool emit = !only_check && recorder->pass.emitted_program && variable->resource->stages;
    LCORE_TRY(check_and_emit(recorder, variable, item, held, binding.level, emit));
    if (!only_check) {
        *bound = (lcore_bound_object){binding.id, binding.level};
    }
    return LUM_OK;
}

static LCORE_NOT_INLINED lum_result set_several(lum_recorder *recorder,
                                                const lcore_uniform_target *target,
                                                const uint8_t *bindings, size_t count) {
    /* The bindings are left for the next draw to emit: that draw first runs the queue, which builds
     * any object that another thread has just made. The first round below only checks. */
    recorder->pass.emitted_program = NULL;
    lcore_recorder_forget_cached_draw(recorder);
    for (int round = 0; round < 2; round++) {
        for (uint32_t i = 0; i < count; i++) {
            LCORE_TRY(set_item(recorder, target->variable, target->first + i,
                               bindings + i * sizeof(lum_binding), round == 0));
        }
    }
    return LUM_OK;
}

lum_result lcore_bindings_set(lum_recorder *recorder, const lcore_uniform_target *target,
                              const void *bindings, size_t count) {
    if (count > 1 || recorder->hot.tasks_queued) {
        return set_several(recorder, target, bindings, count);
    }
    return set_item(recorder, target->variable, target->first, bindings, false);
}

static lum_result emit_item(lum_recorder *recorder, lcore_variable *variable, uint32_t item) {
    const lcore_bound_object *bound =
        (lcore_bound_object *)(void *)(recorder->hot.values + variable->offset) + item;
    const char *wanted = classes[variable->resource->resource_class].description;
    lcore_held *held = lcore_held_find(&recorder->held, bound->id);
    if (!held && !lum_is_alive(bound->id)) {
        return lcore_fail(LUM_ERROR_STATE, "it needs %s, and %s", wanted,
                          bound->id ? "the one that it had was destroyed" : "has not been set");
    }
    held = held ? held : lcore_hold_handle(recorder, bound->id, kind_for(variable));
    if (!held) {
        return lcore_failure();
    }
    if (held->object->kind == &lcore_texture_kind) {
        LCORE_TRY(check_not_target(recorder, (const lcore_texture_object *)held->object));
    }
    return check_and_emit(recorder, variable, item, held, (uint32_t)bound->level, true);
}

lum_result lcore_bindings_emit(lum_recorder *recorder) {
    const lcore_executable *executable = recorder->gates.executable;
    for (uint32_t i = executable->reflection->uniform_count; i < executable->variable_count; i++) {
        lcore_variable *variable = &executable->variables[i];
        for (uint32_t item = 0; variable->resource->stages && item < variable->count; item++) {
            lum_result result = emit_item(recorder, variable, item);
            if (result != LUM_OK) {
                lcore_explain(result, variable->is_array ? "uniform %s[%u]" : "uniform %s",
                              variable->name, item);
                return lcore_explain(result, "%s", recorder->gates.program_name);
            }
        }
    }
    return LUM_OK;
}
