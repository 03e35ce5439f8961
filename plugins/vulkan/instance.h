/* The Vulkan instance, validation and labels. */
#ifndef LUM_VULKAN_INSTANCE_H
#define LUM_VULKAN_INSTANCE_H

#include "base.h"

typedef struct vk_instance {
    VkInstance handle;
    VkDebugUtilsMessengerEXT messenger;
    bool labels;
} vk_instance;

lum_result vk_instance_start(lum_device *device, const lum_backend_start *start);
void vk_instance_stop(lum_device *device);

lum_result vk_surface_create(lum_device *device, const lum_surface *surface, VkSurfaceKHR *made);

bool vk_has_extension(const VkExtensionProperties *list, uint32_t count, const char *name);

/* These do nothing with a null label. */
void vk_label(const lum_device *device, VkObjectType type, uint64_t object, const char *label);
void vk_label_begin(const lum_device *device, const char *label);
void vk_label_end(const lum_device *device, const char *label);

#endif
