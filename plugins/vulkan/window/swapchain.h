/* Creating and replacing a window's swapchain. */
#ifndef LVK_WINDOW_SWAPCHAIN_H
#define LVK_WINDOW_SWAPCHAIN_H

#include "submission/batch.h"

typedef struct lvk_swapchain {
    lvk_object object;
    VkSwapchainKHR handle;
    VkExtent2D extent;
    bool is_srgb; /* the format is sRGB, because the surface offers no UNORM format */
    uint32_t image_count;
    VkImage *images;
    /* One semaphore for each image. A present's semaphore is known to be reusable only when the
     * same image has been acquired again. */
    VkSemaphore *render_finished;
} lvk_swapchain;

/* Replaces `*current`, which may be null. After a failure it may be null too. Returns LUM_BUSY if
 * the surface has no area. Needs an open batch. */
lum_result lvk_swapchain_recreate(lum_device *device, VkSurfaceKHR surface, VkExtent2D size,
                                  bool vsync, lvk_swapchain **current);

#endif
