/* Ranking the physical devices, and matching them against the user's choice. */
#include "device.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FAMILIES = 16 };

static int rank(const lvk_adapter *adapter) {
    switch (adapter->properties.deviceType) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU:
        return 4;
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU:
        return 3;
    case VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU:
        return 2;
    case VK_PHYSICAL_DEVICE_TYPE_CPU:
        return 0;
    default:
        return 1;
    }
}

/* tolower() would follow the application's locale. */
static int lower_case(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static bool contains(const char *text, const char *part) {
    for (; *text; text++) {
        size_t i = 0;
        while (part[i] && lower_case(text[i]) == lower_case(part[i])) {
            i++;
        }
        if (!part[i]) {
            return true;
        }
    }
    return false;
}

/* `wanted` is a device's index or a part of its name. A number of three or more digits that is no
 * index, such as 4090, is taken as part of a name. */
static bool is_wanted(const char *wanted, const lvk_adapter *adapter, uint32_t index,
                      uint32_t count) {
    if (!wanted || !*wanted) {
        return true;
    }
    char *end = NULL;
    unsigned long number = strtoul(wanted, &end, 10);
    if (!*end && (number < count || end - wanted < 3)) {
        return number == index;
    }
    return contains(adapter->properties.deviceName, wanted);
}

static bool only_transfers(const VkQueueFamilyProperties *family) {
    VkExtent3D step = family->minImageTransferGranularity;
    VkQueueFlags kinds = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT;
    return (family->queueFlags & kinds) == VK_QUEUE_TRANSFER_BIT && step.width == 1 &&
           step.height == 1 && step.depth == 1;
}

static lum_result find_families(lum_device *device, lvk_adapter *adapter, VkSurfaceKHR surface) {
    VkQueueFamilyProperties families[MAX_FAMILIES];
    uint32_t count = MAX_FAMILIES;
    device->vk.GetPhysicalDeviceQueueFamilyProperties(adapter->handle, &count, families);
    adapter->graphics_family = adapter->transfer_family = LVK_NO_FAMILY;
    for (uint32_t i = count; i-- > 0;) {
        VkQueueFlags both = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
        VkBool32 fits = (families[i].queueFlags & both) == both;
        if (fits && surface) {
            VkResult result =
                device->vk.GetPhysicalDeviceSurfaceSupportKHR(adapter->handle, i, surface, &fits);
            LVK_TRY(lvk_check(device, result, "vkGetPhysicalDeviceSurfaceSupportKHR"));
        }
        if (fits) {
            adapter->graphics_family = i;
            adapter->timestamp_bits = families[i].timestampValidBits;
        } else if (only_transfers(&families[i])) {
            adapter->transfer_family = i;
        }
    }
    return LUM_OK;
}

/* Returns why the adapter cannot be used, or null if it can. */
static const char *find_flaw(const lum_device *device, const lvk_adapter *adapter, bool windowed) {
    if (adapter->properties.apiVersion < VK_API_VERSION_1_3) {
        return " (older than Vulkan 1.3)";
    }
    if (adapter->graphics_family == LVK_NO_FAMILY) {
        return windowed ? " (cannot present to the window)" : " (cannot draw)";
    }
    VkPhysicalDeviceFeatures2 has = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2};
    device->vk.GetPhysicalDeviceFeatures2(adapter->handle, &has);
    if (!has.features.independentBlend || !has.features.shaderClipDistance) {
        return " (lacks independentBlend or shaderClipDistance)";
    }
    return NULL;
}

/* Inserts after the candidates of equal rank, so that the system's order decides among equals. */
static void insert_by_rank(lvk_adapter *candidates, uint32_t *count, const lvk_adapter *adapter) {
    uint32_t place = (*count)++;
    for (; place > 0 && rank(&candidates[place - 1]) < rank(adapter); place--) {
        candidates[place] = candidates[place - 1];
    }
    candidates[place] = *adapter;
}

static lum_result choose(lum_device *device, const char *wanted, VkSurfaceKHR surface,
                         lvk_adapter *candidates, uint32_t *candidate_count) {
    VkPhysicalDevice handles[LVK_MAX_ADAPTERS];
    uint32_t count = LVK_MAX_ADAPTERS;
    VkResult result = device->vk.EnumeratePhysicalDevices(device->instance.handle, &count, handles);
    if (result == VK_ERROR_INITIALIZATION_FAILED || count == 0) {
        return LVK_FAIL(device, LUM_ERROR_BACKEND, "no Vulkan driver has a device");
    }
    LVK_TRY(lvk_check(device, result, "vkEnumeratePhysicalDevices"));
    char list[1024] = "";
    for (uint32_t i = 0; i < count; i++) {
        lvk_adapter adapter = {.handle = handles[i]};
        device->vk.GetPhysicalDeviceProperties(adapter.handle, &adapter.properties);
        const char *flaw = find_families(device, &adapter, surface) == LUM_OK
                               ? find_flaw(device, &adapter, surface != VK_NULL_HANDLE)
                               : " (fails to say whether it can present)";
        if (!flaw && is_wanted(wanted, &adapter, i, count)) {
            insert_by_rank(candidates, candidate_count, &adapter);
        }
        size_t used = strlen(list);
        (void)snprintf(list + used, sizeof list - used, "%s%u: %s%s", i ? "; " : "", i,
                       adapter.properties.deviceName, flaw ? flaw : "");
    }
    if (*candidate_count) {
        return LUM_OK;
    }
    if (wanted && *wanted) {
        return LVK_FAIL(device, LUM_ERROR_BACKEND, "no usable device matches \"%s\"; found %s",
                        wanted, list);
    }
    return LVK_FAIL(device, LUM_ERROR_BACKEND, "no device is usable; found %s", list);
}

lum_result lvk_adapter_choose(lum_device *device, const lum_backend_start *start,
                              lvk_adapter candidates[LVK_MAX_ADAPTERS], uint32_t *count) {
    VkSurfaceKHR surface = VK_NULL_HANDLE;
    if (start->surface->windowed) {
        LVK_TRY(lvk_surface_create(device, start->surface, &surface));
    }
    *count = 0;
    lum_result result = choose(device, start->device, surface, candidates, count);
    if (surface) {
        device->vk.DestroySurfaceKHR(device->instance.handle, surface, NULL);
    }
    return result;
}
