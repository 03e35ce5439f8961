/* The render gate. It checks the caller's lum_render_state and fills in its defaults, which gives
 * the lum_backend_state that a backend receives. A new field of render state is resolved here. */
#include "record/gate.h"

#include "base/arithmetic.h"
#include "base/descriptor.h"
#include "format/texel.h"
#include "record/pass_limits.h"

#include <string.h>

static lum_result check_blend(const lum_blend *blend) {
    LCORE_TRY(lcore_check_enum("a blend equation", blend->equation, LUM_BLEND_MAX));
    LCORE_TRY(lcore_check_enum("a blend factor", blend->src, LUM_FACTOR_SRC_ALPHA_SATURATE));
    return lcore_check_enum("a blend factor", blend->dst, LUM_FACTOR_SRC_ALPHA_SATURATE);
}

static bool is_unset(const lum_blend *blend) {
    return !blend->equation && !blend->src && !blend->dst;
}

static bool is_off(const lum_blend *blend) {
    return is_unset(blend) || blend->equation == LUM_BLEND_OFF;
}

/* If only one of colour and alpha blends, the other uses ONE, ZERO, which is the same as no
 * blending. */
static lum_blend complete_blend(const lum_blend *blend) {
    if (is_off(blend)) {
        return (lum_blend){LUM_BLEND_ADD, LUM_FACTOR_ONE, LUM_FACTOR_ZERO};
    }
    if (blend->equation == LUM_BLEND_MIN || blend->equation == LUM_BLEND_MAX) {
        return (lum_blend){blend->equation, LUM_FACTOR_ONE, LUM_FACTOR_ONE};
    }
    return (lum_blend){
        blend->equation ? blend->equation : LUM_BLEND_ADD,
        blend->src ? blend->src : LUM_FACTOR_ONE,
        blend->dst ? blend->dst : LUM_FACTOR_ZERO,
    };
}

static lum_result resolve_slot(const lum_slot_state *state, lum_backend_blend *slot) {
    LCORE_TRY(check_blend(&state->blend));
    LCORE_TRY(check_blend(&state->blend_alpha));
    LCORE_TRY(lcore_check_enum("color_mask", state->color_mask, LUM_CHANNEL_NONE));
    const lum_blend *for_alpha =
        is_unset(&state->blend_alpha) ? &state->blend : &state->blend_alpha;
    uint8_t mask = (state->color_mask ? state->color_mask : LUM_CHANNEL_ALL) & LUM_CHANNEL_ALL;
    *slot = (lum_backend_blend){.equation = LUM_BLEND_OFF, .color_mask = mask};
    if (!is_off(&state->blend) || !is_off(for_alpha)) {
        lum_blend color = complete_blend(&state->blend);
        lum_blend alpha = complete_blend(for_alpha);
        *slot = (lum_backend_blend){
            (uint8_t)color.equation,
            (uint8_t)color.src,
            (uint8_t)color.dst,
            (uint8_t)alpha.equation,
            (uint8_t)alpha.src,
            (uint8_t)alpha.dst,
            mask,
            0,
        };
    }
    return LUM_OK;
}

/* Masks out what must not be written: a slot that the shader has no output for, and an alpha
 * channel that only pads the format. Integer formats never blend. */
static void fit_slot(lum_backend_blend *slot, const lcore_texture_object *texture, bool written) {
    lum_encoding encoding = lum_format_describe(texture->format)->encoding;
    uint8_t mask = written ? slot->color_mask : 0;
    if (lcore_format_is_padded(texture->format)) {
        mask &= (uint8_t)~LUM_CHANNEL_ALPHA;
    }
    if (mask == 0 || lcore_encoding_scalar(encoding) != LUM_SCALAR_F32) {
        *slot = (lum_backend_blend){.equation = LUM_BLEND_OFF};
    }
    slot->color_mask = mask;
}

static lum_result resolve_colors(const lum_recorder *recorder, const lum_render_state *state,
                                 lum_backend_state *resolved) {
    const lcore_framebuffer_object *target = recorder->gates.target;
    lum_backend_blend common;
    LCORE_TRY(resolve_slot(
        &(lum_slot_state){NULL, state->blend, state->blend_alpha, state->color_mask}, &common));
    for (uint32_t i = 0; i < LUM_MAX_COLOR_SLOTS; i++) {
        resolved->slots[i] =
            i < target->slot_count ? common : (lum_backend_blend){.equation = LUM_BLEND_OFF};
    }
    LCORE_TRY(
        lcore_check_array("slot states", state->slots, state->slot_count, LUM_MAX_COLOR_SLOTS));
    for (uint32_t i = 0; i < state->slot_count; i++) {
        uint32_t index = 0;
        LCORE_TRY(lcore_framebuffer_find_slot(target, state->slots[i].name, &index));
        LCORE_TRY(resolve_slot(&state->slots[i], &resolved->slots[index]));
    }
    bool blends = false;
    for (uint32_t i = 0; i < target->slot_count; i++) {
        fit_slot(&resolved->slots[i], target->attachments[i].texture,
                 recorder->gates.executable->written_slots >> i & 1);
        blends |= resolved->slots[i].equation != LUM_BLEND_OFF;
    }
    LCORE_TRY(lcore_check_finite("blend_constant", state->blend_constant, 4));
    if (blends) {
        memcpy(resolved->blend_constant, state->blend_constant, sizeof state->blend_constant);
    }
    return LUM_OK;
}

static bool stencil_is_unset(const lum_stencil *face) {
    return !face->test && !face->reference && !face->read_mask && !face->write_mask &&
           !face->fail && !face->depth_fail && !face->pass;
}

static lum_result resolve_face(const lum_stencil *face, lum_backend_stencil *resolved, bool *on) {
    LCORE_TRY(lcore_check_enum("a stencil test", face->test, LUM_COMPARE_ALWAYS));
    LCORE_TRY(lcore_check_enum("a stencil reference", face->reference, UINT8_MAX));
    LCORE_TRY(lcore_check_enum("a stencil mask", lcore_max(face->read_mask, face->write_mask),
                               LUM_STENCIL_MASK_NONE));
    uint32_t highest = lcore_max(face->fail, lcore_max(face->depth_fail, face->pass));
    LCORE_TRY(lcore_check_enum("a stencil operation", highest, LUM_STENCIL_DECREMENT_WRAP));
    if (face->test == LUM_COMPARE_OFF || (!face->test && highest == LUM_STENCIL_KEEP)) {
        *resolved = (lum_backend_stencil){.test = LUM_COMPARE_ALWAYS};
        return LUM_OK;
    }
    *on = true;
    *resolved = (lum_backend_stencil){
        .test = (uint8_t)(face->test ? face->test : LUM_COMPARE_ALWAYS),
        .fail = (uint8_t)face->fail,
        .depth_fail = (uint8_t)face->depth_fail,
        .pass = (uint8_t)face->pass,
        .reference = (uint8_t)face->reference,
        .read_mask = (uint8_t)(face->read_mask ? face->read_mask : UINT8_MAX),
        .write_mask = (uint8_t)(face->write_mask ? face->write_mask : UINT8_MAX),
    };
    return LUM_OK;
}

static lum_result resolve_tests(lum_aspects aspects, const lum_render_state *state,
                                lum_backend_state *resolved) {
    bool stencil = false;
    const lum_stencil *back =
        stencil_is_unset(&state->stencil_back) ? &state->stencil : &state->stencil_back;
    LCORE_TRY(resolve_face(&state->stencil, &resolved->stencil_front, &stencil));
    LCORE_TRY(resolve_face(back, &resolved->stencil_back, &stencil));
    if (!stencil || !(aspects & LUM_ASPECT_STENCIL)) {
        resolved->stencil_front = (lum_backend_stencil){.test = LUM_COMPARE_OFF};
        resolved->stencil_back = resolved->stencil_front;
    }
    LCORE_TRY(lcore_check_enum("depth_test", state->depth_test, LUM_COMPARE_ALWAYS));
    LCORE_TRY(lcore_check_enum("depth_write", state->depth_write, LUM_OFF));
    LCORE_TRY(lcore_check_finite("depth_bias", &state->depth_bias, 1));
    LCORE_TRY(lcore_check_finite("depth_bias_slope", &state->depth_bias_slope, 1));
    resolved->depth_test = LUM_COMPARE_OFF;
    if ((aspects & LUM_ASPECT_DEPTH) && state->depth_test != LUM_COMPARE_OFF) {
        resolved->depth_test = (uint8_t)(state->depth_test ? state->depth_test : LUM_COMPARE_LESS);
        resolved->depth_write = state->depth_write != LUM_OFF;
        resolved->depth_bias = state->depth_bias;
        resolved->depth_bias_slope = state->depth_bias_slope;
    }
    return LUM_OK;
}

static lum_result resolve_raster(const lum_recorder *recorder, const lum_render_state *state,
                                 lum_backend_state *resolved) {
    LCORE_TRY(lcore_check_enum("cull", state->cull, LUM_CULL_BOTH));
    LCORE_TRY(lcore_check_enum("front", state->front, LUM_WINDING_CW));
    LCORE_TRY(lcore_check_enum("scissor_test", state->scissor_test, LUM_OFF));
    resolved->cull = (uint8_t)state->cull;
    resolved->front = (uint8_t)state->front;
    resolved->wireframe = state->wireframe;
    lum_rect full_rect = {0, 0, recorder->gates.target->width, recorder->gates.target->height};
    bool scissor_enabled =
        state->scissor_test ? state->scissor_test == LUM_ON : !lcore_rect_is_zero(state->scissor);
    if (!recorder->gates.empty_viewport) {
        resolved->scissor = scissor_enabled
                                ? lcore_rect_clip(state->scissor, full_rect.width, full_rect.height)
                                : full_rect;
    }
    return LUM_OK;
}

static lum_features features_of(const lum_backend_state *state, uint32_t slot_count) {
    lum_features features = state->wireframe ? LUM_FEATURE_WIREFRAME : 0;
    const lum_backend_blend *first = NULL;
    for (const lum_backend_blend *slot = state->slots; slot < state->slots + slot_count; slot++) {
        if (slot->equation == LUM_BLEND_OFF) {
            continue;
        }
        if (first && memcmp(first, slot, offsetof(lum_backend_blend, color_mask)) != 0) {
            features |= LUM_FEATURE_BLEND_PER_SLOT;
        }
        first = slot;
    }
    return features;
}

static lum_result check_device(lum_recorder *recorder, const lum_backend_state *state) {
    LCORE_TRY(lcore_state_check_formats(state, recorder->gates.target, recorder->caps));
    lum_features features = features_of(state, recorder->gates.target->slot_count);
    if (features) {
        LCORE_TRY(lcore_caps_need(recorder->caps, features));
        recorder->features |= features;
    }
    return LUM_OK;
}

static void set_hidden(lum_recorder *recorder, uint32_t offset, const void *value, size_t size) {
    if (memcmp(recorder->hot.values + offset, value, size) != 0) {
        memcpy(recorder->hot.values + offset, value, size);
        recorder->hot.uniforms_dirty = true;
    }
}

/* Sets the uniforms that the compiler adds for clip distances and for the target's height and
 * samples. */
static void set_hidden_uniforms(lum_recorder *recorder, uint32_t clip_mask) {
    const lum_reflection *reflection = recorder->gates.executable->reflection;
    if (reflection->clip_distances) {
        set_hidden(recorder, reflection->clip_mask_offset, &clip_mask, sizeof clip_mask);
    }
    if (reflection->reads_target) {
        uint32_t target[] = {recorder->gates.target->height,
                             lcore_max(recorder->gates.target->samples, 1)};
        set_hidden(recorder, reflection->target_offset, target, sizeof target);
    }
}

static lum_result open_gate(lum_recorder *recorder, const lum_render_state *user_state,
                            size_t size) {
    if (recorder->gates.open_render || !recorder->gates.target) {
        return lcore_fail(LUM_ERROR_GATE, "%s",
                          recorder->gates.target
                              ? "a render gate is still open in this shading gate"
                              : "a compute gate has no render gates");
    }
    lum_render_state state;
    lum_backend_state resolved;
    if (!lcore_read_desc(&state, sizeof state, user_state, size)) {
        return lcore_failure();
    }
    /* States are compared as bytes, so the padding must be zero too. */
    memset(&resolved, 0, sizeof resolved);
    LCORE_TRY(resolve_colors(recorder, &state, &resolved));
    LCORE_TRY(resolve_tests(recorder->gates.target->aspects, &state, &resolved));
    LCORE_TRY(resolve_raster(recorder, &state, &resolved));
    if (!recorder->pass.emitted_state ||
        memcmp((const uint8_t *)&resolved, (const uint8_t *)&recorder->gates.state,
               sizeof resolved) != 0) {
        LCORE_TRY(check_device(recorder, &resolved));
        recorder->gates.state = resolved;
        recorder->pass.emitted_state = false;
        lcore_recorder_forget_cached_draw(recorder);
    }
    set_hidden_uniforms(recorder, state.clip_distances);
    recorder->gates.open_render = recorder->live.render = ++recorder->gates.last_serial;
    return LUM_OK;
}

lum_render lum_render_begin_sized(lum_shading shading, const lum_render_state *state, size_t size) {
    lum_recorder *recorder = shading.recorder;
    lum_result result = LCORE_GATE_ENTER(shading, shading);
    if (result == LUM_OK) {
        result = lcore_gate_check(recorder, __func__, open_gate(recorder, state, size));
    }
    return result == LUM_OK ? (lum_render){recorder, recorder->gates.last_serial}
                            : (lum_render){.serial = result};
}

bool lum_render_is_open(lum_render gate) {
    return gate.recorder && gate.serial != 0 && gate.serial == gate.recorder->gates.open_render;
}

void lum_render_end(lum_render gate) {
    lum_recorder *recorder = gate.recorder;
    if (!recorder || gate.serial == 0 || gate.serial != recorder->gates.open_render) {
        lcore_gate_refuse(__func__, recorder, gate.serial);
        return;
    }
    if (lcore_gate_check_thread(recorder, __func__) != LUM_OK) {
        return;
    }
    recorder->gates.open_render = 0;
    recorder->live.render = LCORE_NO_GATE;
}
