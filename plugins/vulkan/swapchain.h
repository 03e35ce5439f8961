#ifndef LUM_VULKAN_SWAPCHAIN_H
#define LUM_VULKAN_SWAPCHAIN_H

#include "batch.h"

typedef struct vk_swapchain {
    vk_object object;
    VkSwapchainKHR handle;
    VkExtent2D extent;
    bool encodes; /* its format is sRGB, for want of another */
    uint32_t image_count;
    VkImage *images;
    VkSemaphore *presentable; /* for each image: only acquiring it again shows that it is free */
} vk_swapchain;

/* Replaces `current`, which may be null before, and after a failure. LUM_BUSY for a surface of no
 * size. Needs an open batch. */
lum_result vk_swapchain_renew(lum_device *device, VkSurfaceKHR surface, VkExtent2D size, bool vsync,
                              vk_swapchain **current);

#endif
