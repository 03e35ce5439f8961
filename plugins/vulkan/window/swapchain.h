#ifndef LVK_WINDOW_SWAPCHAIN_H
#define LVK_WINDOW_SWAPCHAIN_H

#include "submission/batch.h"

typedef struct lvk_swapchain {
    lvk_object object;
    VkSwapchainKHR handle;
    VkExtent2D extent;
    bool encodes; /* its format is sRGB, for want of another */
    uint32_t image_count;
    VkImage *images;
    VkSemaphore *presentable; /* for each image: only acquiring it again shows that it is free */
} lvk_swapchain;

/* Replaces `current`, which may be null before, and after a failure. LUM_BUSY for a surface of no
 * size. Needs an open batch. */
lum_result lvk_swapchain_renew(lum_device *device, VkSurfaceKHR surface, VkExtent2D size,
                               bool vsync, lvk_swapchain **current);

#endif
