/* Creating the logical device with the features and extensions that lum uses. */
#include "device.h"
#include "setup/format.h"

#include <stdio.h>

#define FEATURES(name) .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##name

/* vkGetPhysicalDeviceFeatures2() fills this chain. keep_useful() then clears the features that lum
 * does not use, and the same chain goes to vkCreateDevice(). */
typedef struct feature_chain {
    VkPhysicalDeviceFeatures2 v10;
    VkPhysicalDeviceVulkan11Features v11;
    VkPhysicalDeviceVulkan12Features v12;
    VkPhysicalDeviceVulkan13Features v13;
    VkPhysicalDeviceProvokingVertexFeaturesEXT provoking;
    VkPhysicalDeviceLineRasterizationFeaturesEXT lines;
    VkPhysicalDeviceCustomBorderColorFeaturesEXT border;
    VkPhysicalDeviceRobustness2FeaturesEXT robustness;
    VkPhysicalDeviceShaderAtomicFloatFeaturesEXT atomics;
    VkPhysicalDevicePortabilitySubsetFeaturesKHR portability; /* no sType on a full device */
    const char *extensions[7]; /* one for each of the six above, and the swapchain */
    uint32_t extension_count;
} feature_chain;

static void add_to_chain(feature_chain *chain, void *features, VkStructureType type) {
    VkBaseOutStructure *added = features;
    added->sType = type;
    added->pNext = chain->v10.pNext;
    chain->v10.pNext = added;
}

static void build_chain(feature_chain *chain, const VkExtensionProperties *list, uint32_t count) {
    const struct {
        const char *extension;
        void *features;
        VkStructureType sType;
    } parts[] = {
        {NULL, &chain->v11, FEATURES(VULKAN_1_1_FEATURES)},
        {NULL, &chain->v12, FEATURES(VULKAN_1_2_FEATURES)},
        {NULL, &chain->v13, FEATURES(VULKAN_1_3_FEATURES)},
        {VK_EXT_PROVOKING_VERTEX_EXTENSION_NAME, &chain->provoking,
         FEATURES(PROVOKING_VERTEX_FEATURES_EXT)},
        {VK_EXT_LINE_RASTERIZATION_EXTENSION_NAME, &chain->lines,
         FEATURES(LINE_RASTERIZATION_FEATURES_EXT)},
        {VK_EXT_CUSTOM_BORDER_COLOR_EXTENSION_NAME, &chain->border,
         FEATURES(CUSTOM_BORDER_COLOR_FEATURES_EXT)},
        {VK_EXT_ROBUSTNESS_2_EXTENSION_NAME, &chain->robustness,
         FEATURES(ROBUSTNESS_2_FEATURES_EXT)},
        {VK_EXT_SHADER_ATOMIC_FLOAT_EXTENSION_NAME, &chain->atomics,
         FEATURES(SHADER_ATOMIC_FLOAT_FEATURES_EXT)},
        {VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME, &chain->portability,
         FEATURES(PORTABILITY_SUBSET_FEATURES_KHR)},
    };
    chain->v10.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2;
    for (size_t i = 0; i < LUM_COUNT(parts); i++) {
        if (parts[i].extension) {
            if (!lvk_has_extension(list, count, parts[i].extension)) {
                continue;
            }
            chain->extensions[chain->extension_count++] = parts[i].extension;
        }
        add_to_chain(chain, parts[i].features, parts[i].sType);
    }
}

static lum_result find_features(lum_device *device, feature_chain *chain) {
    VkPhysicalDevice adapter = device->adapter.handle;
    const char *function = "vkEnumerateDeviceExtensionProperties";
    uint32_t count = 0;
    VkResult result = device->vk.EnumerateDeviceExtensionProperties(adapter, NULL, &count, NULL);
    LVK_TRY(lvk_check(device, result, function));
    VkExtensionProperties *list = lvk_alloc(device, count * sizeof *list);
    if (!list) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    result = device->vk.EnumerateDeviceExtensionProperties(adapter, NULL, &count, list);
    if (result >= 0) {
        build_chain(chain, list, count);
        device->vk.GetPhysicalDeviceFeatures2(adapter, &chain->v10);
    }
    lvk_free(device, list);
    return lvk_check(device, result, function);
}

#define KEEP(name) .name = has.name

static VkPhysicalDeviceFeatures useful_of(VkPhysicalDeviceFeatures has) {
    return (VkPhysicalDeviceFeatures){
        KEEP(robustBufferAccess),
        KEEP(fullDrawIndexUint32),
        KEEP(independentBlend),
        KEEP(geometryShader),
        KEEP(tessellationShader),
        KEEP(sampleRateShading),
        KEEP(drawIndirectFirstInstance),
        KEEP(fillModeNonSolid),
        KEEP(largePoints),
        KEEP(samplerAnisotropy),
        KEEP(textureCompressionETC2),
        KEEP(textureCompressionASTC_LDR),
        KEEP(textureCompressionBC),
        KEEP(occlusionQueryPrecise),
        KEEP(vertexPipelineStoresAndAtomics),
        KEEP(fragmentStoresAndAtomics),
        KEEP(shaderTessellationAndGeometryPointSize),
        KEEP(shaderImageGatherExtended),
        KEEP(shaderStorageImageExtendedFormats),
        KEEP(shaderStorageImageReadWithoutFormat),
        KEEP(shaderStorageImageWriteWithoutFormat),
        KEEP(shaderUniformBufferArrayDynamicIndexing),
        KEEP(shaderSampledImageArrayDynamicIndexing),
        KEEP(shaderStorageBufferArrayDynamicIndexing),
        KEEP(shaderStorageImageArrayDynamicIndexing),
        KEEP(shaderClipDistance),
        KEEP(shaderCullDistance),
        KEEP(shaderFloat64),
    };
}

static VkPhysicalDeviceVulkan11Features useful_of_11(VkPhysicalDeviceVulkan11Features has) {
    return (VkPhysicalDeviceVulkan11Features){KEEP(sType), KEEP(pNext), KEEP(shaderDrawParameters)};
}

static VkPhysicalDeviceVulkan12Features useful_of_12(VkPhysicalDeviceVulkan12Features has) {
    return (VkPhysicalDeviceVulkan12Features){
        KEEP(sType),
        KEEP(pNext),
        KEEP(timelineSemaphore),
        KEEP(uniformBufferStandardLayout),
    };
}

static VkPhysicalDeviceVulkan13Features useful_of_13(VkPhysicalDeviceVulkan13Features has) {
    return (VkPhysicalDeviceVulkan13Features){
        KEEP(sType),
        KEEP(pNext),
        KEEP(robustImageAccess),
        KEEP(shaderDemoteToHelperInvocation),
        KEEP(shaderTerminateInvocation),
        KEEP(synchronization2),
        KEEP(dynamicRendering),
        KEEP(maintenance4),
    };
}

static VkPhysicalDeviceShaderAtomicFloatFeaturesEXT
useful_of_atomics(VkPhysicalDeviceShaderAtomicFloatFeaturesEXT has) {
    return (VkPhysicalDeviceShaderAtomicFloatFeaturesEXT){KEEP(sType), KEEP(pNext),
                                                          KEEP(shaderImageFloat32Atomics)};
}

/* A feature that is enabled can cost time even if nothing uses it. */
static void keep_useful(feature_chain *chain) {
    chain->v10.features = useful_of(chain->v10.features);
    chain->v11 = useful_of_11(chain->v11);
    chain->v12 = useful_of_12(chain->v12);
    chain->v13 = useful_of_13(chain->v13);
    chain->atomics = useful_of_atomics(chain->atomics);
    chain->provoking.transformFeedbackPreservesProvokingVertex = VK_FALSE;
    chain->robustness.nullDescriptor = VK_FALSE;
}

/* Records which parts of the portability subset the device has. Three parts are required, because
 * lum cannot refuse their use case by case; MoltenVK has them on all its devices. */
static lum_result note_portability(lum_device *device, const feature_chain *chain) {
    lvk_adapter *adapter = &device->adapter;
    if (!chain->portability.sType) {
        adapter->vertex_stride_alignment = 1;
        adapter->portability = (VkPhysicalDevicePortabilitySubsetFeaturesKHR){
            .imageView2DOn3DImage = VK_TRUE,
            .shaderSampleRateInterpolationFunctions = VK_TRUE,
            .tessellationIsolines = VK_TRUE,
            .tessellationPointMode = VK_TRUE,
            .triangleFans = VK_TRUE,
        };
        return LUM_OK;
    }
    VkPhysicalDevicePortabilitySubsetPropertiesKHR limits = {
        FEATURES(PORTABILITY_SUBSET_PROPERTIES_KHR)};
    VkPhysicalDeviceProperties2 all = {FEATURES(PROPERTIES_2), .pNext = &limits};
    device->vk.GetPhysicalDeviceProperties2(adapter->handle, &all);
    adapter->vertex_stride_alignment = lvk_max(limits.minVertexInputBindingStrideAlignment, 1);
    adapter->portability = chain->portability;
    adapter->portability.pNext = NULL;
    if (!chain->portability.constantAlphaColorBlendFactors ||
        !chain->portability.mutableComparisonSamplers ||
        !chain->portability.separateStencilMaskRef) {
        return LVK_FAIL(device, LUM_ERROR_BACKEND,
                        "%s lacks constantAlphaColorBlendFactors, mutableComparisonSamplers or "
                        "separateStencilMaskRef",
                        adapter->properties.deviceName);
    }
    return LUM_OK;
}

static void note_properties(lum_device *device, const feature_chain *chain) {
    VkPhysicalDeviceCustomBorderColorPropertiesEXT border = {
        FEATURES(CUSTOM_BORDER_COLOR_PROPERTIES_EXT)};
    VkPhysicalDeviceVulkan13Properties v13 = {
        FEATURES(VULKAN_1_3_PROPERTIES),
        .pNext = chain->border.customBorderColors ? &border : NULL,
    };
    VkPhysicalDeviceVulkan12Properties v12 = {FEATURES(VULKAN_1_2_PROPERTIES), .pNext = &v13};
    VkPhysicalDeviceVulkan11Properties v11 = {FEATURES(VULKAN_1_1_PROPERTIES), .pNext = &v12};
    VkPhysicalDeviceProperties2 all = {FEATURES(PROPERTIES_2), .pNext = &v11};
    lvk_adapter *adapter = &device->adapter;
    device->vk.GetPhysicalDeviceProperties2(adapter->handle, &all);
    device->vk.GetPhysicalDeviceMemoryProperties(adapter->handle, &adapter->memory);

    uint32_t version = adapter->properties.apiVersion;
    (void)snprintf(adapter->version, sizeof adapter->version, "Vulkan %u.%u.%u, %s %s",
                   VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version),
                   VK_API_VERSION_PATCH(version), v12.driverName, v12.driverInfo);
    adapter->features = chain->v10.features;
    adapter->provoking_vertex_last = chain->provoking.provokingVertexLast;
    adapter->bresenham_lines = chain->lines.bresenhamLines;
    adapter->draw_parameters = chain->v11.shaderDrawParameters;
    /* A driver that predates VK_EXT_shader_atomic_float reports this only as a format feature. */
    adapter->float_image_atomics = chain->atomics.shaderImageFloat32Atomics ||
                                   (lvk_format_features(device, VK_FORMAT_R32_SFLOAT) &
                                    VK_FORMAT_FEATURE_STORAGE_IMAGE_ATOMIC_BIT);
    adapter->stores_1d_as_2d = !lvk_has_1d_depth_images(device);
    adapter->max_custom_borders = border.maxCustomBorderColorSamplers;
    adapter->max_allocation_size = v11.maxMemoryAllocationSize;
    adapter->max_buffer_size = v13.maxBufferSize;
    adapter->graphics_shaders =
        VK_PIPELINE_STAGE_2_VERTEX_SHADER_BIT | VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT;
    if (adapter->features.geometryShader) {
        adapter->graphics_shaders |= VK_PIPELINE_STAGE_2_GEOMETRY_SHADER_BIT;
    }
    if (adapter->features.tessellationShader) {
        adapter->graphics_shaders |= VK_PIPELINE_STAGE_2_TESSELLATION_CONTROL_SHADER_BIT |
                                     VK_PIPELINE_STAGE_2_TESSELLATION_EVALUATION_SHADER_BIT;
    }
}

static VkDeviceQueueCreateInfo one_queue(uint32_t family) {
    static const float priority = 1.0F;
    return (VkDeviceQueueCreateInfo){
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
        .queueFamilyIndex = family,
        .queueCount = 1,
        .pQueuePriorities = &priority,
    };
}

lum_result lvk_adapter_open(lum_device *device, bool windowed) {
    const lvk_adapter *adapter = &device->adapter;
    feature_chain chain = {0};
    LVK_TRY(find_features(device, &chain));
    keep_useful(&chain);
    LVK_TRY(note_portability(device, &chain));
    note_properties(device, &chain);
    if (windowed) {
        chain.extensions[chain.extension_count++] = VK_KHR_SWAPCHAIN_EXTENSION_NAME;
    }
    VkDeviceQueueCreateInfo queues[] = {one_queue(adapter->graphics_family),
                                        one_queue(adapter->transfer_family)};
    VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = &chain.v10,
        .queueCreateInfoCount = adapter->transfer_family == LVK_NO_FAMILY ? 1 : 2,
        .pQueueCreateInfos = queues,
        .enabledExtensionCount = chain.extension_count,
        .ppEnabledExtensionNames = chain.extensions,
    };
    VkDevice made = VK_NULL_HANDLE;
    LVK_TRY(lvk_check(device, device->vk.CreateDevice(adapter->handle, &info, NULL, &made),
                      "vkCreateDevice"));
    device->handle = made;
    lum_result result = lvk_dispatch_load(device, LVK_GROUP_DEVICE);
    if (result != LUM_OK) {
        if (device->vk.DestroyDevice) {
            device->vk.DestroyDevice(made, NULL);
        }
        device->handle = VK_NULL_HANDLE;
        return result;
    }
    return windowed ? lvk_dispatch_load(device, LVK_GROUP_SWAPCHAIN) : LUM_OK;
}
