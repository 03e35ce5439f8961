#include "device.h"

#include <string.h>

static const GLenum equations[] = {
    [LUM_BLEND_ADD] = GL_FUNC_ADD,
    [LUM_BLEND_SUBTRACT] = GL_FUNC_SUBTRACT,
    [LUM_BLEND_REVERSE_SUBTRACT] = GL_FUNC_REVERSE_SUBTRACT,
    [LUM_BLEND_MIN] = GL_MIN,
    [LUM_BLEND_MAX] = GL_MAX,
};

#define FACTOR(NAME) [LUM_FACTOR_##NAME] = GL_##NAME
static const GLenum factors[] = {
    FACTOR(ZERO),
    FACTOR(ONE),
    FACTOR(SRC_COLOR),
    FACTOR(ONE_MINUS_SRC_COLOR),
    FACTOR(DST_COLOR),
    FACTOR(ONE_MINUS_DST_COLOR),
    FACTOR(SRC_ALPHA),
    FACTOR(ONE_MINUS_SRC_ALPHA),
    FACTOR(DST_ALPHA),
    FACTOR(ONE_MINUS_DST_ALPHA),
    FACTOR(CONSTANT_COLOR),
    FACTOR(ONE_MINUS_CONSTANT_COLOR),
    FACTOR(CONSTANT_ALPHA),
    FACTOR(ONE_MINUS_CONSTANT_ALPHA),
    FACTOR(SRC_ALPHA_SATURATE),
};

static const GLenum stencil_operations[] = {
    [LUM_STENCIL_KEEP] = GL_KEEP,
    [LUM_STENCIL_ZERO] = GL_ZERO,
    [LUM_STENCIL_REPLACE] = GL_REPLACE,
    [LUM_STENCIL_INCREMENT] = GL_INCR,
    [LUM_STENCIL_DECREMENT] = GL_DECR,
    [LUM_STENCIL_INVERT] = GL_INVERT,
    [LUM_STENCIL_INCREMENT_WRAP] = GL_INCR_WRAP,
    [LUM_STENCIL_DECREMENT_WRAP] = GL_DECR_WRAP,
};

static const GLenum culled_faces[] = {
    [LUM_CULL_FRONT] = GL_FRONT,
    [LUM_CULL_BACK] = GL_BACK,
    [LUM_CULL_BOTH] = GL_FRONT_AND_BACK,
};

/* These two update the mirror, and return whether the value changed. */
static bool changes(uint8_t *known, uint8_t value) {
    bool changed = *known != value;
    *known = value;
    return changed;
}

static bool changes_bytes(void *known, const void *value, size_t size) {
    if (memcmp(known, value, size) == 0) {
        return false;
    }
    memcpy(known, value, size);
    return true;
}

static void set_enabled(const GladGLContext *gl, GLenum capability, bool on) {
    (on ? gl->Enable : gl->Disable)(capability);
}

static void toggle(lum_device *device, uint8_t *known, GLenum capability, bool on) {
    if (changes(known, on)) {
        set_enabled(&device->gl, capability, on);
    }
}

/* The mirror starts with the default state of a new context. */
void gl_state_start(lum_device *device) {
    lum_backend_state *values = &device->state.values;
    for (uint32_t i = 0; i < LUM_MAX_COLOR_SLOTS; i++) {
        values->slots[i].color_mask = LUM_CHANNEL_ALL;
    }
    values->stencil_front.write_mask = UINT8_MAX;
    values->stencil_back.write_mask = UINT8_MAX;
    values->depth_write = true;
    device->gl.Scissor(0, 0, 0, 0);
    device->gl.Enable(GL_SCISSOR_TEST);
}

static void set_color_mask(lum_device *device, uint32_t slot, uint8_t mask) {
    if (changes(&device->state.values.slots[slot].color_mask, mask)) {
        device->gl.ColorMaski(slot, (mask & LUM_CHANNEL_RED) != 0, (mask & LUM_CHANNEL_GREEN) != 0,
                              (mask & LUM_CHANNEL_BLUE) != 0, (mask & LUM_CHANNEL_ALPHA) != 0);
    }
}

/* Without blending per slot, core has made sure that the slots which blend agree. */
static void set_blend_function(lum_device *device, uint32_t slot, const lum_backend_blend *blend) {
    bool per_slot = device->features & LUM_FEATURE_BLEND_PER_SLOT;
    lum_backend_blend *known = &device->state.values.slots[per_slot ? slot : 0];
    if (known->equation != blend->equation || known->alpha_equation != blend->alpha_equation) {
        GLenum color = equations[blend->equation];
        GLenum alpha = equations[blend->alpha_equation];
        if (per_slot) {
            device->optional.blend_equation(slot, color, alpha);
        } else {
            device->gl.BlendEquationSeparate(color, alpha);
        }
    }
    if (known->src != blend->src || known->dst != blend->dst ||
        known->alpha_src != blend->alpha_src || known->alpha_dst != blend->alpha_dst) {
        if (per_slot) {
            device->optional.blend_factors(slot, factors[blend->src], factors[blend->dst],
                                           factors[blend->alpha_src], factors[blend->alpha_dst]);
        } else {
            device->gl.BlendFuncSeparate(factors[blend->src], factors[blend->dst],
                                         factors[blend->alpha_src], factors[blend->alpha_dst]);
        }
    }
    uint8_t color_mask = known->color_mask;
    *known = *blend;
    known->color_mask = color_mask;
}

static void set_blending(lum_device *device, const lum_backend_state *state, uint32_t slots) {
    for (uint32_t slot = 0; slot < slots; slot++) {
        const lum_backend_blend *blend = &state->slots[slot];
        bool on = blend->equation > LUM_BLEND_OFF;
        if (changes(&device->state.blend[slot], on)) {
            (on ? device->gl.Enablei : device->gl.Disablei)(GL_BLEND, slot);
        }
        if (on) {
            set_blend_function(device, slot, blend);
        }
        set_color_mask(device, slot, blend->color_mask);
    }
    const float *color = state->blend_constant;
    if (changes_bytes(device->state.values.blend_constant, color, sizeof state->blend_constant)) {
        device->gl.BlendColor(color[0], color[1], color[2], color[3]);
    }
}

static void set_depth_write(lum_device *device, bool on) {
    if (changes(&device->state.values.depth_write, on)) {
        device->gl.DepthMask(on);
    }
}

static void set_depth(lum_device *device, const lum_backend_state *state) {
    const GladGLContext *gl = &device->gl;
    gl_state *known = &device->state;
    toggle(device, &known->depth_test, GL_DEPTH_TEST, state->depth_test > LUM_COMPARE_OFF);
    if (known->depth_test) {
        if (changes(&known->values.depth_test, state->depth_test)) {
            gl->DepthFunc(gl_comparison(state->depth_test));
        }
        set_depth_write(device, state->depth_write);
    }
    bool biased = state->depth_bias != 0.0F || state->depth_bias_slope != 0.0F;
    if (changes(&known->depth_bias, biased)) {
        set_enabled(gl, GL_POLYGON_OFFSET_FILL, biased);
        set_enabled(gl, GL_POLYGON_OFFSET_LINE, biased); /* triangles in wireframe */
    }
    if (biased && (known->values.depth_bias != state->depth_bias ||
                   known->values.depth_bias_slope != state->depth_bias_slope)) {
        known->values.depth_bias = state->depth_bias;
        known->values.depth_bias_slope = state->depth_bias_slope;
        gl->PolygonOffset(state->depth_bias_slope, state->depth_bias);
    }
}

static void set_stencil_face(const GladGLContext *gl, GLenum face, lum_backend_stencil *known,
                             const lum_backend_stencil *stencil) {
    if (known->test != stencil->test || known->reference != stencil->reference ||
        known->read_mask != stencil->read_mask) {
        gl->StencilFuncSeparate(face, gl_comparison(stencil->test), stencil->reference,
                                stencil->read_mask);
    }
    if (known->fail != stencil->fail || known->depth_fail != stencil->depth_fail ||
        known->pass != stencil->pass) {
        gl->StencilOpSeparate(face, stencil_operations[stencil->fail],
                              stencil_operations[stencil->depth_fail],
                              stencil_operations[stencil->pass]);
    }
    if (known->write_mask != stencil->write_mask) {
        gl->StencilMaskSeparate(face, stencil->write_mask);
    }
    *known = *stencil;
}

static void set_stencil(lum_device *device, const lum_backend_state *state) {
    gl_state *known = &device->state;
    toggle(device, &known->stencil_test, GL_STENCIL_TEST,
           state->stencil_front.test > LUM_COMPARE_OFF);
    if (known->stencil_test) {
        set_stencil_face(&device->gl, GL_FRONT, &known->values.stencil_front,
                         &state->stencil_front);
        set_stencil_face(&device->gl, GL_BACK, &known->values.stencil_back, &state->stencil_back);
    }
}

static void set_faces(lum_device *device, const lum_backend_state *state) {
    gl_state *known = &device->state;
    toggle(device, &known->cull, GL_CULL_FACE, state->cull != LUM_CULL_NONE);
    if (known->cull && changes(&known->values.cull, state->cull)) {
        device->gl.CullFace(culled_faces[state->cull]);
    }
    if (changes(&known->values.front, state->front)) {
        device->gl.FrontFace(state->front == LUM_WINDING_CW ? GL_CW : GL_CCW);
    }
    if (changes(&known->values.wireframe, state->wireframe)) {
        device->gl.PolygonMode(GL_FRONT_AND_BACK, state->wireframe ? GL_LINE : GL_FILL);
    }
}

static void set_scissor(lum_device *device, lum_rect area) {
    if (changes_bytes(&device->state.values.scissor, &area, sizeof area)) {
        device->gl.Scissor(area.x, area.y, (GLsizei)area.width, (GLsizei)area.height);
    }
}

void gl_state_apply(lum_device *device, const lum_backend_state *state, uint32_t slots) {
    set_blending(device, state, slots);
    set_depth(device, state);
    set_stencil(device, state);
    set_faces(device, state);
    set_scissor(device, state->scissor);
}

void gl_state_unmask(lum_device *device, lum_rect area, uint32_t slots) {
    lum_backend_state *known = &device->state.values;
    for (uint32_t slot = 0; slot < slots; slot++) {
        set_color_mask(device, slot, LUM_CHANNEL_ALL);
    }
    set_depth_write(device, true);
    if (changes(&known->stencil_front.write_mask, UINT8_MAX)) {
        device->gl.StencilMaskSeparate(GL_FRONT, UINT8_MAX); /* clears use the front mask */
    }
    set_scissor(device, area);
}

void gl_state_set_srgb(lum_device *device, bool on) {
    if (changes(&device->state.srgb, on)) {
        set_enabled(&device->gl, GL_FRAMEBUFFER_SRGB, on);
        /* Mesa 22 clears by the old setting until the binding changes. */
        device->gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    }
}

void gl_state_set_outputs(lum_device *device, bool point_size, uint32_t clip_distances) {
    gl_state *known = &device->state;
    toggle(device, &known->point_size, GL_PROGRAM_POINT_SIZE, point_size);
    while (known->clip_distances < clip_distances) {
        device->gl.Enable(GL_CLIP_DISTANCE0 + known->clip_distances++);
    }
    while (known->clip_distances > clip_distances) {
        device->gl.Disable(GL_CLIP_DISTANCE0 + --known->clip_distances);
    }
}

void gl_state_set_assembly(lum_device *device, uint32_t restart_index, uint32_t patch_size) {
    gl_state *known = &device->state;
    if ((known->restart_index != 0) != (restart_index != 0)) {
        set_enabled(&device->gl, GL_PRIMITIVE_RESTART, restart_index != 0);
    }
    if (restart_index != 0 && restart_index != known->restart_index) {
        device->gl.PrimitiveRestartIndex(restart_index);
    }
    if (patch_size != 0 && patch_size != known->patch_size) {
        device->gl.PatchParameteri(GL_PATCH_VERTICES, (GLint)patch_size);
    }
    known->restart_index = restart_index;
    known->patch_size = patch_size;
}
