#include "drawing/render_state.h"

#include "device.h"
#include "resource/sampler.h"

#include <string.h>

static const VkDynamicState dynamic[] = {
    VK_DYNAMIC_STATE_VIEWPORT,
    VK_DYNAMIC_STATE_SCISSOR,
    VK_DYNAMIC_STATE_CULL_MODE,
    VK_DYNAMIC_STATE_FRONT_FACE,
    VK_DYNAMIC_STATE_BLEND_CONSTANTS,
    VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE,
    VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE,
    VK_DYNAMIC_STATE_DEPTH_COMPARE_OP,
    VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE,
    VK_DYNAMIC_STATE_DEPTH_BIAS,
    VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE,
    VK_DYNAMIC_STATE_STENCIL_OP,
    VK_DYNAMIC_STATE_STENCIL_REFERENCE,
    VK_DYNAMIC_STATE_STENCIL_COMPARE_MASK,
    VK_DYNAMIC_STATE_STENCIL_WRITE_MASK,
};

const VkPipelineDynamicStateCreateInfo lvk_dynamic_state = {
    .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
    .dynamicStateCount = LUM_COUNT(dynamic),
    .pDynamicStates = dynamic,
};

static const VkBlendOp equations[] = {
    [LUM_BLEND_ADD] = VK_BLEND_OP_ADD,
    [LUM_BLEND_SUBTRACT] = VK_BLEND_OP_SUBTRACT,
    [LUM_BLEND_REVERSE_SUBTRACT] = VK_BLEND_OP_REVERSE_SUBTRACT,
    [LUM_BLEND_MIN] = VK_BLEND_OP_MIN,
    [LUM_BLEND_MAX] = VK_BLEND_OP_MAX,
};

/* clang-format off */
#define FACTOR(name) [LUM_FACTOR_##name] = VK_BLEND_FACTOR_##name,
#define FACTORS(name) FACTOR(name) FACTOR(ONE_MINUS_##name)
static const VkBlendFactor factors[] = {
    FACTOR(ZERO) FACTOR(ONE) FACTOR(SRC_ALPHA_SATURATE)
    FACTORS(SRC_COLOR) FACTORS(DST_COLOR) FACTORS(CONSTANT_COLOR)
    FACTORS(SRC_ALPHA) FACTORS(DST_ALPHA) FACTORS(CONSTANT_ALPHA)
};
/* clang-format on */

static const VkStencilOp stencil_ops[] = {
    [LUM_STENCIL_KEEP] = VK_STENCIL_OP_KEEP,
    [LUM_STENCIL_ZERO] = VK_STENCIL_OP_ZERO,
    [LUM_STENCIL_REPLACE] = VK_STENCIL_OP_REPLACE,
    [LUM_STENCIL_INCREMENT] = VK_STENCIL_OP_INCREMENT_AND_CLAMP,
    [LUM_STENCIL_DECREMENT] = VK_STENCIL_OP_DECREMENT_AND_CLAMP,
    [LUM_STENCIL_INVERT] = VK_STENCIL_OP_INVERT,
    [LUM_STENCIL_INCREMENT_WRAP] = VK_STENCIL_OP_INCREMENT_AND_WRAP,
    [LUM_STENCIL_DECREMENT_WRAP] = VK_STENCIL_OP_DECREMENT_AND_WRAP,
};

static const VkCullModeFlags cull_modes[] = {
    [LUM_CULL_NONE] = VK_CULL_MODE_NONE,
    [LUM_CULL_FRONT] = VK_CULL_MODE_FRONT_BIT,
    [LUM_CULL_BACK] = VK_CULL_MODE_BACK_BIT,
    [LUM_CULL_BOTH] = VK_CULL_MODE_FRONT_AND_BACK,
};

VkPipelineColorBlendAttachmentState lvk_blend_of(const lum_backend_blend *blend) {
    return (VkPipelineColorBlendAttachmentState){
        .blendEnable = blend->equation > LUM_BLEND_OFF,
        .srcColorBlendFactor = factors[blend->src],
        .dstColorBlendFactor = factors[blend->dst],
        .colorBlendOp = equations[blend->equation],
        .srcAlphaBlendFactor = factors[blend->alpha_src],
        .dstAlphaBlendFactor = factors[blend->alpha_dst],
        .alphaBlendOp = equations[blend->alpha_equation],
        .colorWriteMask = blend->color_mask, /* the same bits */
    };
}

static bool differs(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) != 0;
}

#define CHANGED(field) (!old || differs(&state->field, &old->field, sizeof state->field))

static void set_stencil(const lum_device *device, VkStencilFaceFlags face,
                        const lum_backend_stencil *stencil) {
    VkCommandBuffer commands = device->timeline.commands;
    device->vk.CmdSetStencilOp(commands, face, stencil_ops[stencil->fail],
                               stencil_ops[stencil->pass], stencil_ops[stencil->depth_fail],
                               lvk_compare_of(stencil->test));
    device->vk.CmdSetStencilReference(commands, face, stencil->reference);
    device->vk.CmdSetStencilCompareMask(commands, face, stencil->read_mask);
    device->vk.CmdSetStencilWriteMask(commands, face, stencil->write_mask);
}

static void apply_tests(const lum_device *device, const lum_backend_state *state,
                        const lum_backend_state *old) {
    VkCommandBuffer commands = device->timeline.commands;
    if (CHANGED(depth_test)) {
        device->vk.CmdSetDepthTestEnable(commands, state->depth_test != LUM_COMPARE_OFF);
        device->vk.CmdSetDepthCompareOp(commands, lvk_compare_of(state->depth_test));
    }
    if (CHANGED(depth_write)) {
        device->vk.CmdSetDepthWriteEnable(commands, state->depth_write != 0);
    }
    if (CHANGED(stencil_front) || CHANGED(stencil_back)) {
        device->vk.CmdSetStencilTestEnable(commands, state->stencil_front.test != LUM_COMPARE_OFF);
        set_stencil(device, VK_STENCIL_FACE_FRONT_AND_BACK, &state->stencil_front);
        if (differs(&state->stencil_back, &state->stencil_front, sizeof state->stencil_back)) {
            set_stencil(device, VK_STENCIL_FACE_BACK_BIT, &state->stencil_back);
        }
    }
}

bool lvk_state_apply(const lum_device *device, const lum_backend_state *state,
                     const lum_backend_state *old) {
    VkCommandBuffer commands = device->timeline.commands;
    if (CHANGED(scissor)) {
        lum_rect rect = state->scissor;
        device->vk.CmdSetScissor(commands, 0, 1,
                                 &(VkRect2D){{rect.x, rect.y}, {rect.width, rect.height}});
    }
    if (CHANGED(cull)) {
        device->vk.CmdSetCullMode(commands, cull_modes[state->cull]);
    }
    if (CHANGED(front)) {
        /* Vulkan takes row 0 to be the top, so it sees every triangle mirrored. */
        device->vk.CmdSetFrontFace(commands, state->front == LUM_WINDING_CCW
                                                 ? VK_FRONT_FACE_CLOCKWISE
                                                 : VK_FRONT_FACE_COUNTER_CLOCKWISE);
    }
    if (CHANGED(blend_constant)) {
        device->vk.CmdSetBlendConstants(commands, state->blend_constant);
    }
    apply_tests(device, state, old);
    if (CHANGED(depth_bias) || CHANGED(depth_bias_slope)) {
        device->vk.CmdSetDepthBiasEnable(commands, VK_FALSE);
        device->vk.CmdSetDepthBias(commands, state->depth_bias, 0, state->depth_bias_slope);
        return true;
    }
    return false;
}
