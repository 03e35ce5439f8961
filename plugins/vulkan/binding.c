/* From a program's reflection to the layout of its descriptor set. */
#include "device.h"
#include "program.h"

static uint32_t items_of(const lum_shader_resource *resource) {
    return resource->stages ? vk_max(resource->count, 1) : 0;
}

/* Core has checked each stage; these are the limits on all of them together. */
static lum_result check_totals(const lum_device *device, const uint32_t *counts, uint32_t total) {
    const VkPhysicalDeviceLimits *has = &device->adapter.properties.limits;
    const struct {
        const char *words;
        uint32_t most;
    } limits[LUM_RESOURCE_CLASS_COUNT] = {
        [LUM_RESOURCE_TEXTURE] = {"samplers", vk_min(has->maxDescriptorSetSamplers,
                                                     has->maxDescriptorSetSampledImages)},
        [LUM_RESOURCE_UNIFORM_BLOCK] = {"uniform blocks", has->maxDescriptorSetUniformBuffers - 1},
        [LUM_RESOURCE_STORAGE_BLOCK] = {"storage blocks", has->maxDescriptorSetStorageBuffers},
        [LUM_RESOURCE_IMAGE] = {"images", has->maxDescriptorSetStorageImages},
    };
    for (size_t i = 0; i < LUM_RESOURCE_CLASS_COUNT; i++) {
        if (counts[i] > limits[i].most) {
            return VK_FAIL(device, LUM_ERROR_LIMIT, "expected at most %u %s in a program, got %u",
                           limits[i].most, limits[i].words, counts[i]);
        }
    }
    if (total > VK_MOST_DESCRIPTORS) {
        return VK_FAIL(device, LUM_ERROR_LIMIT,
                       "expected at most %d resources in a program, got %u", VK_MOST_DESCRIPTORS,
                       total);
    }
    return LUM_OK;
}

static VkShaderStageFlags stage_flags(uint32_t stages) {
    VkShaderStageFlags flags = 0;
    for (lum_stage stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        flags |= stages >> stage & 1 ? (VkShaderStageFlags)vk_stage_bit(stage) : 0;
    }
    return flags;
}

static lum_result describe(lum_device *device, const lum_reflection *reflection,
                           vk_bindings *bindings, VkDescriptorSetLayoutBinding *slots,
                           VkDescriptorUpdateTemplateEntry *entries) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const lum_shader_resource *resource = &reflection->resources[i];
        if (!resource->stages) {
            continue;
        }
        VkDescriptorType type = vk_descriptor_type(resource->resource_class);
        uint32_t index = bindings->first[resource->resource_class] + resource->slot;
        slots[count] = (VkDescriptorSetLayoutBinding){resource->binding, type, items_of(resource),
                                                      stage_flags(resource->stages), NULL};
        entries[count++] = (VkDescriptorUpdateTemplateEntry){
            .dstBinding = resource->binding,
            .descriptorCount = items_of(resource),
            .descriptorType = type,
            .offset = index * sizeof(vk_descriptor),
            .stride = sizeof(vk_descriptor),
        };
    }
    VkDescriptorSetLayoutCreateInfo layout = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .bindingCount = count,
        .pBindings = slots,
    };
    VK_TRY(VK_CREATE(device, DescriptorSetLayout, &layout, &bindings->layout));
    VkDescriptorUpdateTemplateCreateInfo writer = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_UPDATE_TEMPLATE_CREATE_INFO,
        .descriptorUpdateEntryCount = count,
        .pDescriptorUpdateEntries = entries,
        .templateType = VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_DESCRIPTOR_SET,
        .descriptorSetLayout = bindings->layout,
    };
    return VK_CREATE(device, DescriptorUpdateTemplate, &writer, &bindings->writer);
}

lum_result vk_bindings_create(lum_device *device, const lum_reflection *reflection,
                              vk_bindings *bindings) {
    uint32_t counts[LUM_RESOURCE_CLASS_COUNT] = {0};
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        counts[reflection->resources[i].resource_class] += items_of(&reflection->resources[i]);
    }
    for (size_t i = 0; i < LUM_RESOURCE_CLASS_COUNT; i++) {
        bindings->first[i] = bindings->count;
        bindings->count += counts[i];
    }
    bindings->first[LUM_RESOURCE_UNIFORM_BLOCK]--; /* their slots start at 1 */
    bindings->one_texture = bindings->count == 1 && counts[LUM_RESOURCE_TEXTURE] == 1;
    if (bindings->count == 0) {
        return LUM_OK;
    }
    VK_TRY(check_totals(device, counts, bindings->count));
    bindings->bound = vk_alloc(device, bindings->count * sizeof *bindings->bound);
    VkDescriptorSetLayoutBinding *slots = vk_alloc(device, bindings->count * sizeof *slots);
    VkDescriptorUpdateTemplateEntry *entries = vk_alloc(device, bindings->count * sizeof *entries);
    lum_result result = bindings->bound && slots && entries
                            ? describe(device, reflection, bindings, slots, entries)
                            : LUM_ERROR_OUT_OF_MEMORY;
    vk_free(device, slots);
    vk_free(device, entries);
    return result;
}

void vk_bindings_destroy(lum_device *device, const vk_bindings *bindings) {
    VK_DESTROY(device, DescriptorUpdateTemplate, bindings->writer);
    VK_DESTROY(device, DescriptorSetLayout, bindings->layout);
    vk_free(device, bindings->bound);
}
