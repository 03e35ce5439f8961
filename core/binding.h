/* Giving textures and buffers to the resources of the open program. */
#ifndef LUM_CORE_BINDING_H
#define LUM_CORE_BINDING_H

#include "held.h"

#include <string.h>

/* The first sets items of one resource. The second tells the pass of all the program's bindings. */
lum_result lum_bindings_set(lum_recorder *recorder, const lum_uniform_target *target,
                            const void *bindings, size_t count);
lum_result lum_bindings_send(lum_recorder *recorder);

typedef enum lum_binding_kind {
    LUM_BOUND_TEXTURE = 1,
    LUM_BOUND_IMAGE,
    LUM_BOUND_BUFFER
} lum_binding_kind;

/* Sets a sampler to a texture that the pass has sampled as that type before, which needs no more
 * checks. Gives false, having done nothing, for any other value. */
static inline bool lum_bindings_set_known(lum_recorder *recorder, const lum_setter *setter,
                                          const void *value) {
    const uint8_t *bytes = value;
    lum_binding binding;
    memcpy(&binding.id, bytes + offsetof(lum_binding, id), sizeof binding.id);
    memcpy(&binding.pipeline, bytes + offsetof(lum_binding, pipeline), sizeof binding.pipeline);
    memcpy(&binding.kind, bytes + offsetof(lum_binding, kind), sizeof binding.kind);
    if (binding.pipeline != recorder->open_pipeline || binding.kind != LUM_BOUND_TEXTURE ||
        !recorder->sent_program || recorder->room == 0) {
        return false;
    }
    const lum_held *held = lum_held_find(recorder, binding.id);
    if (!held || held->sampled_as != setter->sampler_type || held->pass != recorder->pass_number) {
        return false;
    }
    lum_bound *bound = (lum_bound *)(void *)(recorder->values + setter->offset);
    if (bound->id != binding.id) {
        bound->id = binding.id;
        lum_recorder_put(recorder, LUM_OP_TEXTURE, setter->slot, held->object, 0);
    }
    return true;
}

#endif
