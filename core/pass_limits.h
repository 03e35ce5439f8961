/* What a pass needs of the device. It is checked while recording, and again when a command buffer
 * is submitted after a switch of backend. */
#ifndef LUM_CORE_PASS_LIMITS_H
#define LUM_CORE_PASS_LIMITS_H

#include "framebuffer.h"

lum_result lum_viewport_check(lum_rect viewport, const lum_caps *caps);
lum_result lum_groups_check(const uint32_t groups[3], const lum_caps *caps);
lum_result lum_state_check_formats(const lum_backend_state *state,
                                   const lum_framebuffer_object *target, const lum_caps *caps);

#endif
