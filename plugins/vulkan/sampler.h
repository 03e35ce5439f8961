/* Samplers, shared between textures, as a device may allow only 4,000. */
#ifndef LUM_VULKAN_SAMPLER_H
#define LUM_VULKAN_SAMPLER_H

#include "table.h"

typedef struct vk_sampler_key {
    lum_sampler sampler;
    uint32_t integer;
    VkFormat format; /* with a custom border colour */
    uint32_t unused;
} vk_sampler_key;

typedef struct vk_sampler {
    vk_entry entry;
    vk_sampler_key key;
    VkSampler handle;
    uint32_t users;
} vk_sampler;

lum_result vk_sampler_take(lum_device *device, const lum_sampler *desc, lum_format format,
                           vk_sampler **sampler);
void vk_sampler_give_back(lum_device *device, vk_sampler *sampler);

static inline VkCompareOp vk_compare_of(lum_compare compare) {
    /* From "never" on, both list them in one order. */
    return compare < LUM_COMPARE_NEVER ? VK_COMPARE_OP_ALWAYS
                                       : (VkCompareOp)(compare - LUM_COMPARE_NEVER);
}

#endif
