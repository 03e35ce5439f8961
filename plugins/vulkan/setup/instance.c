#include "device.h"
#include "setup/keep_drivers.h"
#include "setup/loader.h"

#include <stdio.h>
#include <string.h>

enum { MAX_EXTENSIONS = 32, OWN_EXTENSIONS = 3 };

/* The loader lists devices of the portability subset, such as MoltenVK's, only to an instance that
 * asks for them. These are spelt out because the oldest headers of Vulkan 1.3 lack them. */
static const char *const portability_extension = "VK_KHR_portability_enumeration";
enum { ENUMERATE_PORTABILITY_BIT = 1 };
#define FIRST_LOADER_WITH_PORTABILITY VK_MAKE_API_VERSION(0, 1, 3, 216)

static const char *const validation_layer = "VK_LAYER_KHRONOS_validation";

bool lvk_has_extension(const VkExtensionProperties *list, uint32_t count, const char *name) {
    for (uint32_t i = 0; i < count; i++) {
        if (strcmp(list[i].extensionName, name) == 0) {
            return true;
        }
    }
    return false;
}

/* General messages are the loader's remarks on the system, such as drivers for other hardware. */
static VKAPI_ATTR VkBool32 VKAPI_CALL on_debug_message(
    VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkDebugUtilsMessageTypeFlagsEXT types,
    const VkDebugUtilsMessengerCallbackDataEXT *data, void *user) {
    const lum_device *device = user;
    const lum_host *host = device->host;
    lum_log_level level =
        severity == VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT ? LUM_LOG_ERROR : LUM_LOG_WARNING;
    bool remark = types == VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT ||
                  (strstr(data->pMessage, "not consumed by vertex shader") &&
                   level == LUM_LOG_WARNING && device->builds_with_matrix_input);
    /* Newer layers leave the rule's name out of the text, and it is what one searches for. */
    char named[4096];
    const char *text = data->pMessage;
    if (!remark && data->pMessageIdName && !strstr(text, data->pMessageIdName)) {
        (void)snprintf(named, sizeof named, "[%s] %s", data->pMessageIdName, text);
        text = named;
    }
    host->log(host, remark ? LUM_LOG_INFO : level, !remark, text);
    return VK_FALSE;
}

static VkDebugUtilsMessengerCreateInfoEXT describe_messenger(lum_device *device) {
    return (VkDebugUtilsMessengerCreateInfoEXT){
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                           VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
        .pfnUserCallback = on_debug_message,
        .pUserData = device,
    };
}

static VkResult try_instance(lum_device *device, const lum_backend_start *start, bool portability,
                             bool validate, bool labels) {
    const char *extensions[MAX_EXTENSIONS];
    uint32_t count = 0;
    for (; start->surface->windowed && count < start->surface->vk_extension_count; count++) {
        extensions[count] = start->surface->vk_extensions[count];
    }
    VkDebugUtilsMessengerCreateInfoEXT messenger = describe_messenger(device);
    VkValidationFeatureEnableEXT synchronisation =
        VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
    VkValidationFeaturesEXT validation = {
        .sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
        .pNext = &messenger,
        .enabledValidationFeatureCount = 1,
        .pEnabledValidationFeatures = &synchronisation,
    };
    if (portability) {
        extensions[count++] = portability_extension;
    }
    if (labels) {
        extensions[count++] = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
    }
    if (validate) {
        extensions[count++] = VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME;
    }
    VkApplicationInfo application = {
        .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
        .pEngineName = "lum",
        .engineVersion = LUM_VERSION_MAJOR << 22 | LUM_VERSION_MINOR << 12 | LUM_VERSION_PATCH,
        .apiVersion = VK_API_VERSION_1_3,
    };
    VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pNext = validate ? &validation : NULL,
        .flags = portability ? ENUMERATE_PORTABILITY_BIT : 0,
        .pApplicationInfo = &application,
        .enabledLayerCount = validate ? 1 : 0,
        .ppEnabledLayerNames = &validation_layer,
        .enabledExtensionCount = count,
        .ppEnabledExtensionNames = extensions,
    };
    VkInstance made = VK_NULL_HANDLE;
    VkResult result = device->vk.CreateInstance(&info, NULL, &made);
    device->instance.handle = result == VK_SUCCESS ? made : VK_NULL_HANDLE;
    device->instance.labels = labels;
    return result;
}

/* Asks for validation and labels, and retries without whichever is missing. That is cheaper than
 * listing the layers and extensions first, which loads every driver once more. */
static VkResult try_debug_options(lum_device *device, const lum_backend_start *start,
                                  bool portability) {
    VkResult result = try_instance(device, start, portability, start->debug, true);
    bool lacking = result == VK_ERROR_LAYER_NOT_PRESENT || result == VK_ERROR_EXTENSION_NOT_PRESENT;
    if (start->debug && lacking) {
        result = try_instance(device, start, portability, false, true);
    }
    if (result == VK_ERROR_EXTENSION_NOT_PRESENT) {
        result = try_instance(device, start, portability, false, false);
    }
    if (start->debug && lacking && result == VK_SUCCESS) {
        device->host->log(device->host, LUM_LOG_WARNING, false,
                          "vulkan: debug is on, but VK_LAYER_KHRONOS_validation is not installed");
    }
    return result;
}

static lum_result create_instance(lum_device *device, const lum_backend_start *start) {
    uint32_t version = 0;
    LVK_TRY(lvk_check(device, device->vk.EnumerateInstanceVersion(&version),
                      "vkEnumerateInstanceVersion"));
    if (version < VK_API_VERSION_1_3) {
        return LVK_FAIL(device, LUM_ERROR_BACKEND, "expected a loader of Vulkan 1.3, got %u.%u",
                        VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version));
    }
    bool portability = version >= FIRST_LOADER_WITH_PORTABILITY;
    VkResult result = try_debug_options(device, start, portability);
    if (portability && result == VK_ERROR_EXTENSION_NOT_PRESENT) {
        /* The loader provides this extension, and MoltenVK may have been opened with no loader. */
        result = try_debug_options(device, start, false);
    }
    return lvk_check(device, result, "vkCreateInstance");
}

lum_result lvk_instance_start(lum_device *device, const lum_backend_start *start) {
    lvk_instance *instance = &device->instance;
    if (start->surface->vk_extension_count > MAX_EXTENSIONS - OWN_EXTENSIONS) {
        return LVK_FAIL(device, LUM_ERROR_LIMIT, "expected at most %d extensions of the platform",
                        MAX_EXTENSIONS - OWN_EXTENSIONS);
    }
    LVK_TRY(lvk_loader_open(device->host, &device->vk.GetInstanceProcAddr));
    LVK_TRY(lvk_dispatch_load(device, LVK_GROUP_GLOBAL));
    LVK_TRY(create_instance(device, start));
    LVK_TRY(lvk_dispatch_load(device, LVK_GROUP_INSTANCE));
    if (start->surface->windowed) {
        LVK_TRY(lvk_dispatch_load(device, LVK_GROUP_SURFACE));
    }
    if (instance->labels) {
        LVK_TRY(lvk_dispatch_load(device, LVK_GROUP_DEBUG));
    }
    if (!start->debug || !instance->labels) {
        return LUM_OK;
    }
    VkDebugUtilsMessengerCreateInfoEXT info = describe_messenger(device);
    VkResult result = device->vk.CreateDebugUtilsMessengerEXT(instance->handle, &info, NULL,
                                                              &instance->messenger);
    return lvk_check_created(device, result, "vkCreateDebugUtilsMessengerEXT",
                             (void *)&instance->messenger);
}

void lvk_instance_stop(lum_device *device) {
    const lvk_instance *instance = &device->instance;
    if (instance->messenger) {
        device->vk.DestroyDebugUtilsMessengerEXT(instance->handle, instance->messenger, NULL);
    }
    if (instance->handle && device->vk.DestroyInstance) {
        lvk_keep_drivers();
        device->vk.DestroyInstance(instance->handle, NULL);
    }
}

lum_result lvk_surface_create(lum_device *device, const lum_surface *surface, VkSurfaceKHR *made) {
    uint64_t bits = 0;
    int32_t result = surface->vk_create_surface(surface->user, device->instance.handle, &bits);
    memcpy((void *)made, &bits, sizeof bits);
    return lvk_check_created(device, (VkResult)result, "creating a Vulkan surface", (void *)made);
}

void lvk_label(const lum_device *device, VkObjectType type, uint64_t object, const char *label) {
    if (label && device->instance.labels) {
        VkDebugUtilsObjectNameInfoEXT info = {
            .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
            .objectType = type,
            .objectHandle = object,
            .pObjectName = label,
        };
        /* A failure only leaves the object unnamed. */
        (void)device->vk.SetDebugUtilsObjectNameEXT(device->handle, &info);
    }
}

void lvk_label_begin(const lum_device *device, const char *label) {
    if (label && device->instance.labels) {
        VkDebugUtilsLabelEXT info = {.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT,
                                     .pLabelName = label};
        device->vk.CmdBeginDebugUtilsLabelEXT(device->timeline.commands, &info);
    }
}

void lvk_label_end(const lum_device *device, const char *label) {
    if (label && device->instance.labels) {
        device->vk.CmdEndDebugUtilsLabelEXT(device->timeline.commands);
    }
}
