#include "setup/caps.h"

#include "device.h"

#include <string.h>

enum { MAX_UNIFORM_BYTES = 64 << 10, MAX_PER_STAGE = 32 };

static const char *vendor_name(uint32_t id) {
    static const struct {
        uint32_t id;
        const char *name;
    } vendors[] = {
        {0x1002, "AMD"},
        {0x1010, "Imagination"},
        {0x106B, "Apple"},
        {0x10DE, "NVIDIA"},
        {0x13B5, "Arm"},
        {0x1414, "Microsoft"},
        {0x14E4, "Broadcom"},
        {0x1AE0, "Google"},
        {0x5143, "Qualcomm"},
        {0x8086, "Intel"},
        {VK_VENDOR_ID_MESA, "Mesa"},
    };
    for (size_t i = 0; i < LUM_COUNT(vendors); i++) {
        if (vendors[i].id == id) {
            return vendors[i].name;
        }
    }
    return "unknown";
}

VkSampleCountFlags lvk_sample_counts(const lum_device *device) {
    const VkPhysicalDeviceLimits *has = &device->adapter.properties.limits;
    return has->framebufferColorSampleCounts & has->framebufferDepthSampleCounts &
           has->framebufferStencilSampleCounts;
}

uint32_t lvk_uniform_range(const lum_device *device) {
    return lvk_min(device->adapter.properties.limits.maxUniformBufferRange, MAX_UNIFORM_BYTES);
}

static uint64_t smaller(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

/* Vulkan reports 0 for a stage or a feature that the device lacks, as lum_limits does. */
static void find_shader_limits(const VkPhysicalDeviceLimits *has, lum_limits *limits) {
    uint32_t *inputs = limits->input_components;
    inputs[LUM_STAGE_TESS_CONTROL] = has->maxTessellationControlPerVertexInputComponents;
    inputs[LUM_STAGE_TESS_EVALUATION] = has->maxTessellationEvaluationInputComponents;
    inputs[LUM_STAGE_GEOMETRY] = has->maxGeometryInputComponents;
    inputs[LUM_STAGE_FRAGMENT] = has->maxFragmentInputComponents;
    uint32_t *outputs = limits->output_components;
    outputs[LUM_STAGE_VERTEX] = has->maxVertexOutputComponents;
    outputs[LUM_STAGE_TESS_CONTROL] = has->maxTessellationControlPerVertexOutputComponents;
    outputs[LUM_STAGE_TESS_EVALUATION] = has->maxTessellationEvaluationOutputComponents;
    outputs[LUM_STAGE_GEOMETRY] = has->maxGeometryOutputComponents;
    limits->control_components = has->maxTessellationControlTotalOutputComponents;
    limits->geometry_vertices = has->maxGeometryOutputVertices;
    limits->geometry_components = has->maxGeometryTotalOutputComponents;
    limits->texel_offset_min = has->minTexelOffset;
    limits->texel_offset_max = (int32_t)lvk_min(has->maxTexelOffset, INT32_MAX);
    limits->gather_offset_min = has->minTexelGatherOffset;
    limits->gather_offset_max = (int32_t)lvk_min(has->maxTexelGatherOffset, INT32_MAX);
}

static lum_limits find_limits(const lum_device *device) {
    const lvk_adapter *adapter = &device->adapter;
    const VkPhysicalDeviceLimits *has = &adapter->properties.limits;
    /* A buffer or texture is uploaded through one staging buffer, so both share a buffer's
     * limit. */
    uint64_t bytes =
        smaller(smaller(adapter->max_allocation_size, adapter->max_buffer_size), SIZE_MAX / 2);
    lum_limits limits;
    memset(&limits, 0, sizeof limits);
    limits.texture_size = lvk_min(has->maxImageDimension1D, has->maxImageDimension2D);
    limits.texture_size_3d = has->maxImageDimension3D;
    limits.texture_size_cube = lvk_min(has->maxImageDimensionCube, limits.texture_size);
    limits.texture_layers = lvk_min(has->maxImageArrayLayers, has->maxFramebufferLayers);
    limits.framebuffer_size =
        lvk_min(lvk_min(has->maxFramebufferWidth, has->maxFramebufferHeight),
                lvk_min(has->maxViewportDimensions[0], has->maxViewportDimensions[1]));
    limits.color_slots = lvk_min(has->maxColorAttachments, has->maxFragmentOutputAttachments);
    limits.sample_counts = lvk_sample_counts(device);
    limits.textures = lvk_min(MAX_PER_STAGE, lvk_min(has->maxPerStageDescriptorSamplers,
                                                     has->maxPerStageDescriptorSampledImages));
    limits.uniform_blocks = lvk_min(MAX_PER_STAGE, has->maxPerStageDescriptorUniformBuffers - 1);
    limits.storage_blocks = lvk_min(MAX_PER_STAGE, has->maxPerStageDescriptorStorageBuffers);
    limits.images = lvk_min(MAX_PER_STAGE, has->maxPerStageDescriptorStorageImages);
    limits.uniform_block_size = lvk_uniform_range(device);
    limits.storage_block_size = has->maxStorageBufferRange;
    limits.patch_size = has->maxTessellationPatchSize;
    memcpy(limits.group_count, has->maxComputeWorkGroupCount, sizeof limits.group_count);
    memcpy(limits.group_size, has->maxComputeWorkGroupSize, sizeof limits.group_size);
    limits.group_invocations = has->maxComputeWorkGroupInvocations;
    limits.shared_memory = has->maxComputeSharedMemorySize;
    limits.anisotropy = adapter->features.samplerAnisotropy ? has->maxSamplerAnisotropy : 1.0F;
    limits.buffer_size = limits.texture_bytes = bytes;
    find_shader_limits(has, &limits);
    return limits;
}

static lum_features find_features(const lvk_adapter *adapter) {
    const VkPhysicalDeviceFeatures *has = &adapter->features;
    const struct {
        lum_features feature;
        bool present;
    } rows[] = {
        {LUM_FEATURE_TIME_QUERIES, adapter->timestamp_bits > 0},
        {LUM_FEATURE_GEOMETRY, has->geometryShader},
        {LUM_FEATURE_TESSELLATION, has->tessellationShader},
        {LUM_FEATURE_DOUBLES, has->shaderFloat64},
        /* spirv/required_features.c refuses the few constructs that need further features. */
        {LUM_FEATURE_GLSL_4, has->sampleRateShading},
        {LUM_FEATURE_FLAT, adapter->provoking_vertex_last},
        {LUM_FEATURE_CULL_DISTANCE, has->shaderCullDistance},
        {LUM_FEATURE_GRAPHICS_STORES,
         has->vertexPipelineStoresAndAtomics && has->fragmentStoresAndAtomics},
        {LUM_FEATURE_WIREFRAME, has->fillModeNonSolid},
        {LUM_FEATURE_ANISOTROPY, has->samplerAnisotropy},
        {LUM_FEATURE_BORDER_COLOR, adapter->max_custom_borders > 0},
    };
    lum_features features =
        LUM_FEATURE_STORAGE | LUM_FEATURE_INDIRECT | LUM_FEATURE_BLEND_PER_SLOT | LUM_FEATURE_BLIT;
    for (size_t i = 0; i < LUM_COUNT(rows); i++) {
        features |= rows[i].present ? rows[i].feature : 0;
    }
    return features;
}

static lum_device_kind kind_of(VkPhysicalDeviceType type) {
    switch (type) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU:
        return LUM_DEVICE_DISCRETE_GPU;
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU:
        return LUM_DEVICE_INTEGRATED_GPU;
    case VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU:
        return LUM_DEVICE_VIRTUAL_GPU;
    case VK_PHYSICAL_DEVICE_TYPE_CPU:
        return LUM_DEVICE_SOFTWARE;
    default:
        return LUM_DEVICE_UNKNOWN;
    }
}

void lvk_get_caps(const lum_device *device, lum_backend_caps *caps) {
    const lvk_adapter *adapter = &device->adapter;
    lum_limits limits = find_limits(device);
    caps->vendor = vendor_name(adapter->properties.vendorID);
    caps->device = adapter->properties.deviceName;
    caps->version = adapter->version;
    caps->shading_language = "SPIR-V";
    caps->features = find_features(adapter);
    caps->uniform_alignment = (uint32_t)adapter->properties.limits.minUniformBufferOffsetAlignment;
    if (LUM_COVERS(caps, shader_conventions)) {
        bool indexes = adapter->features.shaderSampledImageArrayDynamicIndexing &&
                       adapter->features.shaderStorageImageArrayDynamicIndexing;
        caps->shader_conventions =
            LUM_SHADER_CONSTANT_TABLES | (indexes ? (uint32_t)LUM_SHADER_INDEXED_SAMPLERS : 0U);
    }
    memcpy(caps->limits, &limits, (size_t)smaller(caps->limits_size, sizeof limits));
    if (LUM_COVERS(caps, kind)) {
        caps->kind = kind_of(adapter->properties.deviceType);
    }
}
