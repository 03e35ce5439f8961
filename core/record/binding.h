/* Giving textures and buffers to the resources of the open program. */
#ifndef LCORE_RECORD_BINDING_H
#define LCORE_RECORD_BINDING_H

#include "record/held_objects.h"

#include <string.h>

/* The first sets items of one resource. The second tells the pass of all the program's bindings. */
lum_result lcore_bindings_set(lum_recorder *recorder, const lcore_uniform_target *target,
                              const void *bindings, size_t count);
lum_result lcore_bindings_emit(lum_recorder *recorder);

typedef enum lcore_binding_kind {
    LCORE_BOUND_TEXTURE = 1,
    LCORE_BOUND_IMAGE,
    LCORE_BOUND_BUFFER
} lcore_binding_kind;

/* Sets a sampler to a texture that the pass has sampled as that type before, which needs no more
 * checks. Gives false, having done nothing, for any other value. */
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
