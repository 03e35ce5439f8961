#ifndef LVK_DRAWING_RENDER_STATE_H
#define LVK_DRAWING_RENDER_STATE_H

#include "base/host.h"

/* The viewport, and all that lvk_state_apply() sets. */
extern const VkPipelineDynamicStateCreateInfo lvk_dynamic_state;

/* Records what differs from `old`, or everything if that is null.
 * Gives whether the depth bias changed. It is then off, for the caller to turn on for triangles. */
bool lvk_state_apply(const lum_device *device, const lum_backend_state *state,
                     const lum_backend_state *old);

VkPipelineColorBlendAttachmentState lvk_blend_of(const lum_backend_blend *blend);

#endif
