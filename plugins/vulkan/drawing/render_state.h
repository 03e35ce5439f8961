/* Render state: the part that commands set dynamically, and blending, which is in the pipeline. */
#ifndef LVK_DRAWING_RENDER_STATE_H
#define LVK_DRAWING_RENDER_STATE_H

#include "base/host.h"

/* The dynamic states of every pipeline: the viewport, and all that lvk_state_apply() sets. */
extern const VkPipelineDynamicStateCreateInfo lvk_dynamic_state;

/* Records the state that differs from `old`, or all of it if `old` is null. Returns whether the
 * depth bias changed. In that case the bias is left disabled, and the caller enables it for
 * triangles. */
bool lvk_state_apply(const lum_device *device, const lum_backend_state *state,
                     const lum_backend_state *old);

VkPipelineColorBlendAttachmentState lvk_blend_of(const lum_backend_blend *blend);

#endif
