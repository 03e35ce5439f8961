#include "record/pass_limits.h"

lum_result lcore_viewport_check(lum_rect viewport, const lcore_caps *caps) {
    int64_t limit = caps->limits.framebuffer_size;
    if (viewport.width > limit || viewport.height > limit || viewport.x <= -limit ||
        viewport.x >= limit || viewport.y <= -limit || viewport.y >= limit) {
        return lcore_fail(
            LUM_ERROR_LIMIT, "expected a viewport within %u pixels, got %ux%u at %d,%d",
            caps->limits.framebuffer_size, viewport.width, viewport.height, viewport.x, viewport.y);
    }
    return LUM_OK;
}

lum_result lcore_groups_check(const uint32_t groups[3], const lcore_caps *caps) {
    const uint32_t *limit = caps->limits.group_count;
    if (groups[0] > limit[0] || groups[1] > limit[1] || groups[2] > limit[2]) {
        return lcore_fail(LUM_ERROR_LIMIT, "expected at most %ux%ux%u work groups, got %ux%ux%u",
                          limit[0], limit[1], limit[2], groups[0], groups[1], groups[2]);
    }
    return LUM_OK;
}

lum_result lcore_state_check_formats(const lum_backend_state *state,
                                     const lcore_framebuffer_object *target,
                                     const lcore_caps *caps) {
    for (uint32_t i = 0; i < target->slot_count; i++) {
        if (state->slots[i].equation != LUM_BLEND_OFF) {
            LCORE_TRY(lcore_texture_need(target->attachments[i].texture, caps, LUM_SUPPORT_BLEND));
        }
    }
    return LUM_OK;
}
