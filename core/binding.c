/* Binding textures and buffers in a pipeline, and giving them to a program's resources. */
#include "binding.h"

#include "arithmetic.h"
#include "gate.h"
#include "inlining.h"
#include "layout.h"
#include "texel.h"

#include <inttypes.h>
#include <string.h>

static const struct {
    uint32_t kind;
    const char *words;
} classes[LUM_RESOURCE_CLASS_COUNT] = {
    [LUM_RESOURCE_TEXTURE] = {LUM_BOUND_TEXTURE, "a texture"},
    [LUM_RESOURCE_UNIFORM_BLOCK] = {LUM_BOUND_BUFFER, "a buffer"},
    [LUM_RESOURCE_STORAGE_BLOCK] = {LUM_BOUND_BUFFER, "a buffer"},
    [LUM_RESOURCE_IMAGE] = {LUM_BOUND_IMAGE, "an image"},
};

static inline lum_result check_not_target(const lum_recorder *recorder,
                                          const lum_texture_object *texture) {
    if (texture->framebuffers && recorder->target &&
        lum_framebuffer_has(recorder->target, &texture->base)) {
        return lum_fail(LUM_ERROR_STATE, "%s is a slot of %s, which is being drawn to",
                        texture->base.name, recorder->target->base.name);
    }
    return LUM_OK;
}

static lum_result check_storage_level(const lum_texture_object *texture, uint32_t level) {
    if (!(texture->usage & LUM_USAGE_STORAGE)) {
        return lum_fail(LUM_ERROR_TYPE, "%s was not created with LUM_USAGE_STORAGE",
                        texture->base.name);
    }
    return lum_explain(lum_texture_check_level(texture, level), "%s", texture->base.name);
}

static lum_binding bind(const char *function, lum_pipeline gate, uint64_t id, uint32_t kind,
                        uint32_t level) {
    lum_recorder *recorder = gate.recorder;
    if (!recorder || gate.serial != recorder->live_pipeline) {
        lum_gate_refuse(function, recorder, gate.serial);
        return (lum_binding){0};
    }
    if (lum_gate_check_thread(recorder, function) != LUM_OK) {
        return (lum_binding){0};
    }
    lum_held *held = lum_hold_handle(
        recorder, id, kind == LUM_BOUND_BUFFER ? &lum_buffer_kind : &lum_texture_kind);
    lum_result result = held ? LUM_OK : lum_failure();
    if (held && kind != LUM_BOUND_BUFFER) {
        const lum_texture_object *texture = (const lum_texture_object *)held->object;
        result = check_not_target(recorder, texture);
        if (result == LUM_OK && kind == LUM_BOUND_IMAGE) {
            result = check_storage_level(texture, level);
        }
    }
    if (lum_gate_check(recorder, function, result) != LUM_OK) {
        return (lum_binding){0};
    }
    if (held && kind == LUM_BOUND_TEXTURE) {
        held->bound_in = gate.serial;
    }
    return (lum_binding){id, gate.serial, level, kind};
}

static LUM_NOT_INLINED lum_binding bind_texture(lum_pipeline pipeline, lum_texture texture) {
    return bind("lum_pipeline_bind_texture", pipeline, texture.id, LUM_BOUND_TEXTURE, 0);
}

lum_binding lum_pipeline_bind_texture(lum_pipeline pipeline, lum_texture texture) {
    const lum_recorder *recorder = pipeline.recorder;
    if (LUM_LIKELY(recorder && pipeline.serial == recorder->live_pipeline)) {
        const lum_held *held = lum_held_find(recorder, texture.id);
        if (LUM_LIKELY(held && held->bound_in == pipeline.serial &&
                       held->object->id == texture.id)) {
            return (lum_binding){texture.id, pipeline.serial, 0, LUM_BOUND_TEXTURE};
        }
    }
    return bind_texture(pipeline, texture);
}

lum_binding lum_pipeline_bind_image(lum_pipeline pipeline, lum_texture texture, uint32_t level) {
    return bind(__func__, pipeline, texture.id, LUM_BOUND_IMAGE, level);
}

lum_binding lum_pipeline_bind_buffer(lum_pipeline pipeline, lum_buffer buffer) {
    return bind(__func__, pipeline, buffer.id, LUM_BOUND_BUFFER, 0);
}

static lum_result fail_texture(const lum_variable *variable, const lum_texture_object *texture) {
    const char *sampler = texture->sampler.compare > LUM_COMPARE_OFF ? " that compares" : "";
    return lum_fail(LUM_ERROR_TYPE, "expected a texture for %s, got %s, a %s texture of %s%s (%s)",
                    lum_type_describe(variable->type)->name, texture->base.name,
                    lum_dimension_name(texture->dimension),
                    lum_format_describe(texture->format)->name, sampler,
                    lum_type_describe(texture->sampler_type)->name);
}

static lum_result check_image(const lum_variable *variable, const lum_texture_object *texture,
                              uint32_t level) {
    const lum_type_info *type = lum_type_describe(variable->type);
    lum_format wanted = variable->resource->format;
    LUM_TRY(check_storage_level(texture, level));
    if (type->dimension != texture->dimension ||
        type->scalar != lum_encoding_scalar(lum_format_describe(texture->format)->encoding)) {
        return fail_texture(variable, texture);
    }
    if (wanted != LUM_FORMAT_NONE && wanted != texture->format) {
        return lum_fail(LUM_ERROR_TYPE, "expected an image of %s, got %s, of %s",
                        lum_format_describe(wanted)->name, texture->base.name,
                        lum_format_describe(texture->format)->name);
    }
    return LUM_OK;
}

/* Gives the bytes to bind. */
static lum_result check_buffer(const lum_recorder *recorder, lum_variable *variable,
                               const lum_buffer_object *buffer, uint32_t *size) {
    const lum_layout *block = variable->resource->layout;
    bool storage = variable->resource->resource_class == LUM_RESOURCE_STORAGE_BLOCK;
    uint64_t bytes = lum_buffer_bytes(buffer);
    if (!(buffer->usage & (storage ? LUM_USAGE_STORAGE : LUM_USAGE_UNIFORM))) {
        return lum_fail(LUM_ERROR_TYPE, "it was not created with %s",
                        storage ? "LUM_USAGE_STORAGE" : "LUM_USAGE_UNIFORM");
    }
    if (buffer->layout && buffer->layout_hash != variable->fitting_layout) {
        LUM_TRY(lum_layout_fit(buffer->layout, block));
        variable->fitting_layout = buffer->layout_hash;
    }
    /* A block's size counts padding at its end, which every buffer has on the device. */
    if (bytes == 0 || lum_align(bytes, 16) < block->size) {
        return lum_fail(LUM_ERROR_RANGE, "the block has %u bytes, and the buffer %" PRIu64,
                        block->size, bytes);
    }
    if (storage && bytes > recorder->caps->limits.storage_block_size) {
        return lum_fail(LUM_ERROR_LIMIT,
                        "expected at most %u bytes in a storage block, got %" PRIu64,
                        recorder->caps->limits.storage_block_size, bytes);
    }
    *size = storage ? lum_max((uint32_t)bytes, block->size) : block->size;
    return LUM_OK;
}

typedef struct attachment {
    lum_op op;
    uint32_t how;
    uint32_t value;
} attachment;

static LUM_NOT_INLINED lum_result check_rare(const lum_recorder *recorder, lum_variable *variable,
                                             const lum_object *object, uint32_t level,
                                             attachment *found) {
    const lum_texture_object *texture = (const lum_texture_object *)object;
    bool written = variable->resource->written;
    switch (variable->resource->resource_class) {
    case LUM_RESOURCE_TEXTURE:
        return fail_texture(variable, texture);
    case LUM_RESOURCE_IMAGE:
        *found = (attachment){LUM_OP_IMAGE,
                              LUM_USE_IMAGE_READ | (written ? LUM_USE_IMAGE_WRITE : 0), level};
        return check_image(variable, texture, level);
    case LUM_RESOURCE_UNIFORM_BLOCK:
        *found = (attachment){LUM_OP_UNIFORM_BLOCK, LUM_USE_UNIFORM, 0};
        break;
    default:
        *found = (attachment){LUM_OP_STORAGE_BLOCK,
                              LUM_USE_STORAGE_READ | (written ? LUM_USE_STORAGE_WRITE : 0), 0};
        break;
    }
    return lum_explain(
        check_buffer(recorder, variable, (const lum_buffer_object *)object, &found->value), "%s",
        object->name);
}

/* Checks that an object of the right kind fits, and sends it if asked to. */
static inline lum_result attach(lum_recorder *recorder, lum_variable *variable, uint32_t item,
                                lum_held *held, uint32_t level, bool send) {
    const lum_object *object = held->object;
    attachment found = {LUM_OP_TEXTURE, LUM_USE_SAMPLED, 0};
    if (object->kind != &lum_texture_kind ||
        ((const lum_texture_object *)object)->sampler_type != variable->type) {
        LUM_TRY(check_rare(recorder, variable, object, level, &found));
    }
    if (!send) {
        return LUM_OK;
    }
    LUM_TRY(lum_recorder_use(recorder, held, found.how));
    if (found.op == LUM_OP_TEXTURE) {
        held->sampled_as = variable->type;
    }
    return lum_recorder_send(recorder, found.op, variable->resource->slot + item, object,
                             found.value);
}

static const lum_kind *kind_for(const lum_variable *variable) {
    bool buffer = classes[variable->resource->resource_class].kind == LUM_BOUND_BUFFER;
    return buffer ? &lum_buffer_kind : &lum_texture_kind;
}

static lum_result fail_binding(const lum_recorder *recorder, const lum_variable *variable,
                               const lum_binding *binding) {
    const char *wanted = classes[variable->resource->resource_class].words;
    if (binding->pipeline != recorder->open_pipeline) {
        return lum_fail(LUM_ERROR_STATE, "expected %s that is bound in this pipeline, got %s",
                        wanted, binding->pipeline ? "a binding of another" : "no binding");
    }
    return lum_fail(LUM_ERROR_TYPE, "expected the binding of %s, got that of %s", wanted,
                    binding->kind == LUM_BOUND_BUFFER  ? "a buffer"
                    : binding->kind == LUM_BOUND_IMAGE ? "an image"
                                                       : "a texture");
}

/* Once the pass has the program, a change is sent at once; until then it is only noted. */
static inline lum_result set_item(lum_recorder *recorder, lum_variable *variable, uint32_t item,
                                  const void *value, bool only_check) {
    lum_binding binding;
    memcpy(&binding, value, sizeof binding);
    lum_held *held = lum_held_find(recorder, binding.id);
    if (binding.pipeline != recorder->open_pipeline ||
        binding.kind != classes[variable->resource->resource_class].kind || !held ||
        held->object->kind != kind_for(variable)) {
        return fail_binding(recorder, variable, &binding);
    }
    lum_bound *bound = (lum_bound *)(void *)(recorder->values + variable->offset) + item;
    if (bound->id == binding.id && bound->level == binding.level) {
        return LUM_OK;
    }
    bool send = !only_check && recorder->sent_program && variable->resource->stages;
    LUM_TRY(attach(recorder, variable, item, held, binding.level, send));
    if (!only_check) {
        *bound = (lum_bound){binding.id, binding.level};
    }
    return LUM_OK;
}

static LUM_NOT_INLINED lum_result set_several(lum_recorder *recorder,
                                              const lum_uniform_target *target,
                                              const uint8_t *bindings, size_t count) {
    /* An object that another thread has made is not on the device until the next draw. */
    recorder->sent_program = NULL;
    lum_recorder_forget_tess(recorder);
    for (int round = 0; round < 2; round++) {
        for (uint32_t i = 0; i < count; i++) {
            LUM_TRY(set_item(recorder, target->variable, target->first + i,
                             bindings + i * sizeof(lum_binding), round == 0));
        }
    }
    return LUM_OK;
}

lum_result lum_bindings_set(lum_recorder *recorder, const lum_uniform_target *target,
                            const void *bindings, size_t count) {
    if (count > 1 || recorder->queued) {
        return set_several(recorder, target, bindings, count);
    }
    return set_item(recorder, target->variable, target->first, bindings, false);
}

static lum_result send_item(lum_recorder *recorder, lum_variable *variable, uint32_t item) {
    const lum_bound *bound = (lum_bound *)(void *)(recorder->values + variable->offset) + item;
    const char *wanted = classes[variable->resource->resource_class].words;
    lum_held *held = lum_held_find(recorder, bound->id);
    if (!held && !lum_is_alive(bound->id)) {
        return lum_fail(LUM_ERROR_STATE, "it needs %s, and %s", wanted,
                        bound->id ? "the one that it had was destroyed" : "has not been set");
    }
    held = held ? held : lum_hold_handle(recorder, bound->id, kind_for(variable));
    if (!held) {
        return lum_failure();
    }
    if (held->object->kind == &lum_texture_kind) {
        LUM_TRY(check_not_target(recorder, (const lum_texture_object *)held->object));
    }
    return attach(recorder, variable, item, held, (uint32_t)bound->level, true);
}

lum_result lum_bindings_send(lum_recorder *recorder) {
    const lum_executable *executable = recorder->executable;
    for (uint32_t i = executable->reflection->uniform_count; i < executable->variable_count; i++) {
        lum_variable *variable = &executable->variables[i];
        for (uint32_t item = 0; variable->resource->stages && item < variable->count; item++) {
            lum_result result = send_item(recorder, variable, item);
            if (result != LUM_OK) {
                lum_explain(result, variable->is_array ? "uniform %s[%u]" : "uniform %s",
                            variable->name, item);
                return lum_explain(result, "%s", recorder->program_name);
            }
        }
    }
    return LUM_OK;
}
