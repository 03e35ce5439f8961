/* The physical devices: each is the real one under another description. */
#include "parts.h"

#include <stdio.h>
#include <string.h>

VkPhysicalDeviceProperties real_properties;
VkPhysicalDeviceMemoryProperties real_memory;

static VkPhysicalDevice real_adapter;

static VKAPI_ATTR VkResult VKAPI_CALL list_adapters(VkInstance instance, uint32_t *count,
                                                    VkPhysicalDevice *adapters) {
    uint32_t one = 1;
    VkResult result = real.EnumeratePhysicalDevices(instance, &one, &real_adapter);
    if (result < 0 || one == 0) {
        return VK_ERROR_INITIALIZATION_FAILED;
    }
    real.GetPhysicalDeviceProperties(real_adapter, &real_properties);
    real.GetPhysicalDeviceMemoryProperties(real_adapter, &real_memory);
    *count = stand_in.adapters ? stand_in.adapter_count : one;
    if (stand_in.portability && !seen.lists_portability && !stand_in.no_portability_enumeration) {
        *count = 0;
    }
    for (uint32_t i = 0; i < *count; i++) {
        adapters[i] = stand_in.adapters ? (VkPhysicalDevice)&stand_in.adapters[i] : real_adapter;
    }
    return VK_SUCCESS;
}

static VkPhysicalDevice unmasked(VkPhysicalDevice adapter) {
    return stand_in.adapters ? real_adapter : adapter;
}

static VKAPI_ATTR void VKAPI_CALL get_properties(VkPhysicalDevice adapter,
                                                 VkPhysicalDeviceProperties *properties) {
    real.GetPhysicalDeviceProperties(unmasked(adapter), properties);
    if (stand_in.adapters) {
        const stand_in_adapter *posed = (const stand_in_adapter *)adapter;
        (void)snprintf(properties->deviceName, sizeof properties->deviceName, "%s", posed->name);
        properties->deviceType = posed->type;
        properties->apiVersion = posed->version;
    }
    if (stand_in.few_features) {
        properties->limits.maxDrawIndexedIndexValue = 99;
        properties->limits.maxFragmentCombinedOutputResources = 4;
    }
    if (stand_in.card) {
        properties->limits.minUniformBufferOffsetAlignment = 256;
        properties->limits.bufferImageGranularity = STAND_IN_ALIGNMENT;
        properties->limits.maxMemoryAllocationCount = 4096;
        properties->limits.maxSamplerAllocationCount = 4000;
    }
}

/* The link that leads to a structure of this type in a chain, or that ends the chain. */
static VkBaseOutStructure **find_link(void *chain, VkStructureType type) {
    VkBaseOutStructure **link = &((VkBaseOutStructure *)chain)->pNext;
    while (*link && (*link)->sType != type) {
        link = &(*link)->pNext;
    }
    return link;
}

/* The real driver must not see the structures of the portability subset. */
static void *unlink_from(void *chain, VkStructureType type) {
    VkBaseOutStructure **link = find_link(chain, type);
    VkBaseOutStructure *found = *link;
    if (found) {
        *link = found->pNext;
    }
    return found;
}

static void link_into(void *chain, void *added) {
    ((VkBaseOutStructure *)added)->pNext = ((VkBaseOutStructure *)chain)->pNext;
    ((VkBaseOutStructure *)chain)->pNext = added;
}

static VKAPI_ATTR void VKAPI_CALL get_properties2(VkPhysicalDevice adapter,
                                                  VkPhysicalDeviceProperties2 *properties) {
    VkPhysicalDevicePortabilitySubsetPropertiesKHR *subset = unlink_from(
        properties, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_PROPERTIES_KHR);
    real.GetPhysicalDeviceProperties2(unmasked(adapter), properties);
    if (subset) {
        subset->minVertexInputBindingStrideAlignment = 4;
        link_into(properties, subset);
    }
}

static VKAPI_ATTR void VKAPI_CALL get_features(VkPhysicalDevice adapter,
                                               VkPhysicalDeviceFeatures2 *features) {
    VkPhysicalDevicePortabilitySubsetFeaturesKHR *subset =
        unlink_from(features, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR);
    real.GetPhysicalDeviceFeatures2(unmasked(adapter), features);
    if (subset) {
        subset->constantAlphaColorBlendFactors = VK_TRUE;
        subset->mutableComparisonSamplers = VK_TRUE;
        subset->separateStencilMaskRef = VK_TRUE;
        link_into(features, subset);
    }
    if (!stand_in.few_features) {
        return;
    }
    VkPhysicalDeviceFeatures *has = &features->features;
    has->shaderTessellationAndGeometryPointSize = has->shaderImageGatherExtended = VK_FALSE;
    has->shaderUniformBufferArrayDynamicIndexing = VK_FALSE;
    has->shaderStorageBufferArrayDynamicIndexing = VK_FALSE;
    has->shaderStorageImageWriteWithoutFormat = VK_FALSE;
    void *v11 = *find_link(features, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES);
    if (v11) {
        ((VkPhysicalDeviceVulkan11Features *)v11)->shaderDrawParameters = VK_FALSE;
    }
}

static VKAPI_ATTR VkResult VKAPI_CALL list_extensions(VkPhysicalDevice adapter, const char *layer,
                                                      uint32_t *count,
                                                      VkExtensionProperties *extensions) {
    VkResult result =
        real.EnumerateDeviceExtensionProperties(unmasked(adapter), layer, count, extensions);
    if (stand_in.portability && extensions) {
        extensions[*count] = (VkExtensionProperties){VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME, 1};
    }
    *count += stand_in.portability;
    return result;
}

static VKAPI_ATTR void VKAPI_CALL get_families(VkPhysicalDevice adapter, uint32_t *count,
                                               VkQueueFamilyProperties *families) {
    real.GetPhysicalDeviceQueueFamilyProperties(unmasked(adapter), count, families);
    *count = stand_in.card ? 2 : 1;
    families[TRANSFER] = (VkQueueFamilyProperties){VK_QUEUE_TRANSFER_BIT, 1, 0, {1, 1, 1}};
}

static VKAPI_ATTR void VKAPI_CALL get_format(VkPhysicalDevice adapter, VkFormat format,
                                             VkFormatProperties *properties) {
    real.GetPhysicalDeviceFormatProperties(unmasked(adapter), format, properties);
    if (!stand_in.card) {
        return;
    }
    if (format == VK_FORMAT_D24_UNORM_S8_UINT || format == VK_FORMAT_X8_D24_UNORM_PACK32) {
        *properties = (VkFormatProperties){0};
    }
    if (properties->optimalTilingFeatures & VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT) {
        properties->optimalTilingFeatures &= ~(VkFlags)VK_FORMAT_FEATURE_BLIT_DST_BIT;
    }
}

static VKAPI_ATTR VkResult VKAPI_CALL get_image_format(VkPhysicalDevice adapter, VkFormat format,
                                                       VkImageType type, VkImageTiling tiling,
                                                       VkFlags usage, VkFlags flags,
                                                       VkImageFormatProperties *properties) {
    bool depth = format >= VK_FORMAT_D16_UNORM && format <= VK_FORMAT_D32_SFLOAT_S8_UINT;
    if (stand_in.card && depth && type == VK_IMAGE_TYPE_1D) {
        return VK_ERROR_FORMAT_NOT_SUPPORTED;
    }
    return real.GetPhysicalDeviceImageFormatProperties(unmasked(adapter), format, type, tiling,
                                                       usage, flags, properties);
}

static VKAPI_ATTR VkResult VKAPI_CALL create_device(VkPhysicalDevice adapter,
                                                    const VkDeviceCreateInfo *info,
                                                    const VkAllocationCallbacks *allocator,
                                                    VkDevice *device) {
    require(info->queueCreateInfoCount == (stand_in.card ? 2U : 1U), "one queue of each family");
    VkDeviceCreateInfo one_queue = *info;
    one_queue.queueCreateInfoCount = 1;
    const char *extensions[16];
    one_queue.ppEnabledExtensionNames = extensions;
    one_queue.enabledExtensionCount = 0;
    for (uint32_t i = 0; i < info->enabledExtensionCount && i < LUM_COUNT(extensions); i++) {
        const char *name = info->ppEnabledExtensionNames[i];
        if (strcmp(name, VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME) != 0) {
            extensions[one_queue.enabledExtensionCount++] = name;
        }
    }
    bool has_features =
        unlink_from(&one_queue, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR);
    bool has_extension = one_queue.enabledExtensionCount < info->enabledExtensionCount;
    require(has_features == stand_in.portability && has_extension == stand_in.portability,
            "the portability subset is enabled exactly where the device has it");
    VkResult result = real.CreateDevice(unmasked(adapter), &one_queue, allocator, device);
    seen.devices += result == VK_SUCCESS;
    seen.lost = false;
    return result;
}

static VKAPI_ATTR void VKAPI_CALL destroy_device(VkDevice device,
                                                 const VkAllocationCallbacks *allocator) {
    real.DestroyDevice(device, allocator);
    if (--seen.devices == 0) {
        forget_all();
    }
}

void add_adapter_fakes(void) {
    fake.EnumeratePhysicalDevices = list_adapters;
    fake.GetPhysicalDeviceProperties = get_properties;
    fake.GetPhysicalDeviceProperties2 = get_properties2;
    fake.GetPhysicalDeviceFeatures2 = get_features;
    fake.EnumerateDeviceExtensionProperties = list_extensions;
    fake.GetPhysicalDeviceQueueFamilyProperties = get_families;
    fake.GetPhysicalDeviceFormatProperties = get_format;
    fake.GetPhysicalDeviceImageFormatProperties = get_image_format;
    fake.CreateDevice = create_device;
    fake.DestroyDevice = destroy_device;
}
