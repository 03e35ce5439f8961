/* The Vulkan instance, validation and labels. */
#ifndef LVK_SETUP_INSTANCE_H
#define LVK_SETUP_INSTANCE_H

#include "base/host.h"

typedef struct lvk_instance {
    VkInstance handle;
    VkDebugUtilsMessengerEXT messenger;
    /* VK_EXT_debug_utils is enabled. */
    bool labels;
} lvk_instance;

lum_result lvk_instance_start(lum_device *device, const lum_backend_start *start);
void lvk_instance_stop(lum_device *device);

lum_result lvk_surface_create(lum_device *device, const lum_surface *surface, VkSurfaceKHR *made);

bool lvk_has_extension(const VkExtensionProperties *list, uint32_t count, const char *name);

/* These name an object, or a range of the open batch's commands, for debuggers. They do nothing
 * with a null label. */
void lvk_label(const lum_device *device, VkObjectType type, uint64_t object, const char *label);
void lvk_label_begin(const lum_device *device, const char *label);
void lvk_label_end(const lum_device *device, const char *label);

#endif
