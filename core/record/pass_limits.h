/* Checking a pass against a device's limits. These run while recording, and again when a command
 * buffer is submitted after a switch of backend. Any thread. */
#ifndef LCORE_RECORD_PASS_LIMITS_H
#define LCORE_RECORD_PASS_LIMITS_H

#include "resource/framebuffer.h"

lum_result lcore_viewport_check(lum_rect viewport, const lcore_caps *caps);
lum_result lcore_groups_check(const uint32_t groups[3], const lcore_caps *caps);

/* Checks that the device can blend into each slot for which the state blends. */
lum_result lcore_state_check_formats(const lum_backend_state *state,
                                     const lcore_framebuffer_object *target,
                                     const lcore_caps *caps);

#endif
