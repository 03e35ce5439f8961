/* Samplers. Textures with equal settings share a sampler, as a device may allow only 4,000. */
#ifndef LVK_RESOURCE_SAMPLER_H
#define LVK_RESOURCE_SAMPLER_H

#include "base/table.h"

typedef struct lvk_sampler_key {
    lum_sampler sampler;
    uint32_t integer;
    VkFormat format; /* set only for a custom border colour */
    uint32_t unused;
} lvk_sampler_key;

typedef struct lvk_sampler {
    lvk_entry entry;
    lvk_sampler_key key;
    VkSampler handle;
    uint32_t ref_count;
} lvk_sampler;

/* Finds or creates a sampler, and adds a reference. At the device's limit on samplers, this waits
 * for all batches, so that destroyed textures drop their references. */
lum_result lvk_sampler_ref(lum_device *device, const lum_sampler *desc, lum_format format,
                           lvk_sampler **sampler);
void lvk_sampler_unref(lum_device *device, lvk_sampler *sampler);

static inline VkCompareOp lvk_compare_of(lum_compare compare) {
    /* From "never" on, lum_compare and VkCompareOp have the same order. */
    return compare < LUM_COMPARE_NEVER ? VK_COMPARE_OP_ALWAYS
                                       : (VkCompareOp)(compare - LUM_COMPARE_NEVER);
}

#endif
