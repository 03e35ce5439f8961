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
    if (stand_in.card) {
        properties->limits.minUniformBufferOffsetAlignment = 256;
        properties->limits.bufferImageGranularity = STAND_IN_ALIGNMENT;
        properties->limits.maxMemoryAllocationCount = 4096;
        properties->limits.maxSamplerAllocationCount = 4000;
    }
}

static VKAPI_ATTR void VKAPI_CALL get_properties2(VkPhysicalDevice adapter,
                                                  VkPhysicalDeviceProperties2 *properties) {
    real.GetPhysicalDeviceProperties2(unmasked(adapter), properties);
}

static VKAPI_ATTR void VKAPI_CALL get_features(VkPhysicalDevice adapter,
                                               VkPhysicalDeviceFeatures2 *features) {
    real.GetPhysicalDeviceFeatures2(unmasked(adapter), features);
}

static VKAPI_ATTR VkResult VKAPI_CALL list_extensions(VkPhysicalDevice adapter, const char *layer,
                                                      uint32_t *count,
                                                      VkExtensionProperties *extensions) {
    return real.EnumerateDeviceExtensionProperties(unmasked(adapter), layer, count, extensions);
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
