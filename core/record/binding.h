/* Giving textures and buffers to the samplers, images and blocks of the open program.
 *
 * A binding (lum_binding) is the proof that an object was bound in the open pipeline. Setting a
 * uniform to one stores the object's id among the program's values. If the pass already has the
 * program, the command is emitted at once; otherwise the next draw emits all the bindings. */
#ifndef LCORE_RECORD_BINDING_H
#define LCORE_RECORD_BINDING_H

#include "record/held_objects.h"

#include <string.h>

/* Sets `count` items of one resource from an array of lum_binding, which need not be aligned. If
 * any of them does not fit, none is set. */
lum_result lcore_bindings_set(lum_recorder *recorder, const lcore_uniform_target *target,
                              const void *bindings, size_t count);

/* Emits a command for every resource that the open program uses. Fails if a resource was never set,
 * or if its object is gone or does not fit. */
lum_result lcore_bindings_emit(lum_recorder *recorder);

typedef enum lcore_binding_kind {
    LCORE_BOUND_TEXTURE = 1,
    LCORE_BOUND_IMAGE,
    LCORE_BOUND_BUFFER
} lcore_binding_kind;

/* The fast path of setting a sampler. It takes a texture that the current pass has already sampled
 * as the same type, since that texture is checked and among the pass's uses. For any other value it
 * does nothing and returns false. */
static inline bool lcore_bindings_set_known(lum_recorder *recorder, const lcore_setter *setter,
                                            const void *value) {
    const uint8_t *bytes = value;
    lum_binding binding;
    memcpy(&binding.id, bytes + offsetof(lum_binding, id), sizeof binding.id);
    memcpy(&binding.pipeline, bytes + offsetof(lum_binding, pipeline), sizeof binding.pipeline);
    memcpy(&binding.kind, bytes + offsetof(lum_binding, kind), sizeof binding.kind);
    if (binding.pipeline != recorder->gates.open_pipeline || binding.kind != LCORE_BOUND_TEXTURE ||
        !recorder->pass.emitted_program || recorder->hot.free_commands == 0) {
        return false;
    }
    const lcore_held *held = lcore_held_find(&recorder->held, binding.id);
    if (!held || held->sampled_as != setter->sampler_type ||
        held->last_pass != recorder->pass.number) {
        return false;
    }
    lcore_bound_object *bound =
        (lcore_bound_object *)(void *)(recorder->hot.values + setter->offset);
    if (bound->id != binding.id) {
        bound->id = binding.id;
        lcore_recorder_emit_reserved(recorder, LUM_OP_TEXTURE, setter->slot, held->object, 0);
    }
    return true;
}

#endif
