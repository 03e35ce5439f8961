/* Samplers, shared between textures, as a device may allow only 4,000. */
#ifndef LVK_RESOURCE_SAMPLER_H
#define LVK_RESOURCE_SAMPLER_H

#include "base/table.h"

typedef struct lvk_sampler_key {
    lum_sampler sampler;
    uint32_t integer;
    VkFormat format; /* with a custom border colour */
    uint32_t unused;
} lvk_sampler_key;

typedef struct lvk_sampler {
    lvk_entry entry;
    lvk_sampler_key key;
    VkSampler handle;
    uint32_t users;
} lvk_sampler;

lum_result lvk_sampler_take(lum_device *device, const lum_sampler *desc, lum_format format,
                            lvk_sampler **sampler);
void lvk_sampler_give_back(lum_device *device, lvk_sampler *sampler);

static inline VkCompareOp lvk_compare_of(lum_compare compare) {
    /* From "never" on, both list them in one order. */
    return compare < LUM_COMPARE_NEVER ? VK_COMPARE_OP_ALWAYS
                                       : (VkCompareOp)(compare - LUM_COMPARE_NEVER);
}

#endif
