#ifndef LUM_VULKAN_RENDER_STATE_H
#define LUM_VULKAN_RENDER_STATE_H

#include "base.h"

/* The viewport, and all that vk_state_apply() sets. */
extern const VkPipelineDynamicStateCreateInfo vk_dynamic_state;

/* Records what differs from `old`, or everything if that is null.
 * Gives whether the depth bias changed. It is then off, for the caller to turn on for triangles. */
bool vk_state_apply(const lum_device *device, const lum_backend_state *state,
                    const lum_backend_state *old);

VkPipelineColorBlendAttachmentState vk_blend_of(const lum_backend_blend *blend);

#endif
