/* Builds the layout of a program's descriptor set, set 1, from the program's reflection. */
#include "device.h"
#include "drawing/program.h"
#include "resource/buffer.h"

static uint32_t items_of(const lum_shader_resource *resource) {
    return resource->stages ? lvk_max(resource->count, 1) : 0;
}

/* Core has checked each stage. These limits apply to all stages together. */
static lum_result check_totals(const lum_device *device, const uint32_t *counts, uint32_t total) {
    const VkPhysicalDeviceLimits *has = &device->adapter.properties.limits;
    const struct {
        const char *words;
        uint32_t most;
    } limits[LUM_RESOURCE_CLASS_COUNT] = {
        [LUM_RESOURCE_TEXTURE] = {"samplers", lvk_min(has->maxDescriptorSetSamplers,
                                                      has->maxDescriptorSetSampledImages)},
        [LUM_RESOURCE_UNIFORM_BLOCK] = {"uniform blocks", has->maxDescriptorSetUniformBuffers - 1},
        [LUM_RESOURCE_STORAGE_BLOCK] = {"storage blocks", has->maxDescriptorSetStorageBuffers},
        [LUM_RESOURCE_IMAGE] = {"images", has->maxDescriptorSetStorageImages},
    };
    for (size_t i = 0; i < LUM_RESOURCE_CLASS_COUNT; i++) {
        if (counts[i] > limits[i].most) {
            return LVK_FAIL(device, LUM_ERROR_LIMIT, "expected at most %u %s in a program, got %u",
                            limits[i].most, limits[i].words, counts[i]);
        }
    }
    if (total > LVK_MAX_DESCRIPTORS) {
        return LVK_FAIL(device, LUM_ERROR_LIMIT,
                        "expected at most %d resources in a program, got %u", LVK_MAX_DESCRIPTORS,
                        total);
    }
    return LUM_OK;
}

/* Core has checked each class in each stage; these limits are on sums of classes in a stage. */
static lum_result check_stage(const lum_device *device, const lum_reflection *reflection,
                              lum_stage stage) {
    const VkPhysicalDeviceLimits *has = &device->adapter.properties.limits;
    uint32_t outputs = 0;
    for (uint32_t i = 0; stage == LUM_STAGE_FRAGMENT && i < reflection->output_count; i++) {
        outputs += reflection->outputs[i].used;
    }
    uint32_t resources = outputs + 1; /* the loose uniforms */
    uint32_t written = outputs;
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const lum_shader_resource *resource = &reflection->resources[i];
        uint32_t items = resource->stages >> stage & 1 ? items_of(resource) : 0;
        resources += items;
        written += resource->resource_class >= LUM_RESOURCE_STORAGE_BLOCK ? items : 0;
    }
    if (resources > has->maxPerStageResources) {
        return LVK_FAIL(device, LUM_ERROR_LIMIT,
                        "expected at most %u resources and outputs in a stage, got %u",
                        has->maxPerStageResources, resources);
    }
    if (stage == LUM_STAGE_FRAGMENT && written > has->maxFragmentCombinedOutputResources) {
        return LVK_FAIL(device, LUM_ERROR_LIMIT,
                        "expected at most %u outputs, storage blocks and images together in the "
                        "fragment stage, got %u",
                        has->maxFragmentCombinedOutputResources, written);
    }
    return LUM_OK;
}

static VkShaderStageFlags stage_flags(uint32_t stages) {
    VkShaderStageFlags flags = 0;
    for (lum_stage stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        flags |= stages >> stage & 1 ? (VkShaderStageFlags)lvk_stage_bit(stage) : 0;
    }
    return flags;
}

/* Uploads the program's constant tables. They are not in any pass's `uses`, so one barrier here
 * covers all later reads. */
static lum_result upload_tables(lum_device *device, lum_backend_code tables,
                                lvk_bindings *bindings) {
    const lum_backend_buffer_desc desc = {.size = sizeof desc,
                                          .label = "constant tables",
                                          .usage = LUM_USAGE_STORAGE,
                                          .bytes = tables.size};
    LVK_TRY(lvk_buffer_functions.create(device, &desc, &bindings->tables));
    LVK_TRY(
        lvk_buffer_functions.write(device, bindings->tables, 0, tables.bytes, tables.size, false));
    LVK_TRY(lvk_batch_begin(device));
    lvk_scope shaders = {device->adapter.graphics_shaders | VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT,
                         VK_ACCESS_2_SHADER_READ_BIT};
    lvk_use(device, bindings->tables, shaders, VK_IMAGE_LAYOUT_UNDEFINED);
    lvk_barriers_flush(device);
    bindings->bound[bindings->count - 1].buffer =
        (VkDescriptorBufferInfo){lvk_buffer_handle(bindings->tables), 0, tables.size};
    return LUM_OK;
}

static lum_result describe(lum_device *device, const lum_reflection *reflection,
                           uint32_t table_stages, lvk_bindings *bindings,
                           VkDescriptorSetLayoutBinding *slots,
                           VkDescriptorUpdateTemplateEntry *entries) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const lum_shader_resource *resource = &reflection->resources[i];
        if (!resource->stages) {
            continue;
        }
        VkDescriptorType type = lvk_descriptor_type(resource->resource_class);
        uint32_t index = bindings->first[resource->resource_class] + resource->slot;
        slots[count] = (VkDescriptorSetLayoutBinding){resource->binding, type, items_of(resource),
                                                      stage_flags(resource->stages), NULL};
        entries[count++] = (VkDescriptorUpdateTemplateEntry){
            .dstBinding = resource->binding,
            .descriptorCount = items_of(resource),
            .descriptorType = type,
            .offset = index * sizeof(lvk_descriptor),
            .stride = sizeof(lvk_descriptor),
        };
    }
    if (table_stages) {
        slots[count] = (VkDescriptorSetLayoutBinding){count, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1,
                                                      stage_flags(table_stages), NULL};
        entries[count] = (VkDescriptorUpdateTemplateEntry){
            .dstBinding = count,
            .descriptorCount = 1,
            .descriptorType = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
            .offset = (bindings->count - 1) * sizeof(lvk_descriptor),
        };
        count++;
    }
    VkDescriptorSetLayoutCreateInfo layout = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .bindingCount = count,
        .pBindings = slots,
    };
    LVK_TRY(LVK_CREATE(device, DescriptorSetLayout, &layout, &bindings->layout));
    VkDescriptorUpdateTemplateCreateInfo update_template = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_UPDATE_TEMPLATE_CREATE_INFO,
        .descriptorUpdateEntryCount = count,
        .pDescriptorUpdateEntries = entries,
        .templateType = VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_DESCRIPTOR_SET,
        .descriptorSetLayout = bindings->layout,
    };
    return LVK_CREATE(device, DescriptorUpdateTemplate, &update_template,
                      &bindings->update_template);
}

lum_result lvk_bindings_create(lum_device *device, const lum_backend_program_desc *desc,
                               lvk_bindings *bindings) {
    const lum_reflection *reflection = desc->reflection;
    uint32_t table_stages = LUM_COVERS(desc, table_stages) ? desc->table_stages : 0;
    uint32_t counts[LUM_RESOURCE_CLASS_COUNT] = {0};
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        counts[reflection->resources[i].resource_class] += items_of(&reflection->resources[i]);
    }
    for (size_t i = 0; i < LUM_RESOURCE_CLASS_COUNT; i++) {
        bindings->first[i] = bindings->count;
        bindings->count += counts[i];
    }
    bindings->first[LUM_RESOURCE_UNIFORM_BLOCK]--; /* uniform blocks start at slot 1 */
    if (table_stages) {
        counts[LUM_RESOURCE_STORAGE_BLOCK]++;
        bindings->count++;
    }
    bindings->one_texture = bindings->count == 1 && counts[LUM_RESOURCE_TEXTURE] == 1;
    if (bindings->count == 0) {
        return LUM_OK;
    }
    LVK_TRY(check_totals(device, counts, bindings->count));
    for (lum_stage stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        LVK_TRY(check_stage(device, reflection, stage));
    }
    bindings->bound = lvk_alloc(device, bindings->count * sizeof *bindings->bound);
    VkDescriptorSetLayoutBinding *slots = lvk_alloc(device, bindings->count * sizeof *slots);
    VkDescriptorUpdateTemplateEntry *entries = lvk_alloc(device, bindings->count * sizeof *entries);
    lum_result result = bindings->bound && slots && entries
                            ? describe(device, reflection, table_stages, bindings, slots, entries)
                            : LUM_ERROR_OUT_OF_MEMORY;
    lvk_free(device, slots);
    lvk_free(device, entries);
    LVK_TRY(result);
    return table_stages ? upload_tables(device, desc->tables, bindings) : LUM_OK;
}

void lvk_bindings_destroy(lum_device *device, const lvk_bindings *bindings) {
    LVK_DESTROY(device, DescriptorUpdateTemplate, bindings->update_template);
    LVK_DESTROY(device, DescriptorSetLayout, bindings->layout);
    if (bindings->tables) {
        lvk_buffer_functions.destroy(device, bindings->tables);
    }
    lvk_free(device, bindings->bound);
}
