#include "window/swapchain.h"

#include "device.h"
#include "setup/format.h"

enum { MAX_FORMATS = 128, MAX_MODES = 16 };

static const struct {
    VkFormat format;
    bool is_srgb;
} preferred[] = {
    {VK_FORMAT_B8G8R8A8_UNORM, false},
    {VK_FORMAT_R8G8B8A8_UNORM, false},
    {VK_FORMAT_A2R10G10B10_UNORM_PACK32, false},
    {VK_FORMAT_A2B10G10R10_UNORM_PACK32, false},
    {VK_FORMAT_B8G8R8A8_SRGB, true},
    {VK_FORMAT_R8G8B8A8_SRGB, true},
    {VK_FORMAT_R5G6B5_UNORM_PACK16, false},
};

static lum_result choose_format(lum_device *device, VkSwapchainCreateInfoKHR *info, bool *is_srgb) {
    VkSurfaceFormatKHR formats[MAX_FORMATS];
    uint32_t count = 0;
    PFN_vkGetPhysicalDeviceSurfaceFormatsKHR list = device->vk.GetPhysicalDeviceSurfaceFormatsKHR;
    const char *function = "vkGetPhysicalDeviceSurfaceFormatsKHR";
    LVK_TRY(lvk_check(device, list(device->adapter.handle, info->surface, &count, NULL), function));
    count = lvk_min(count, MAX_FORMATS);
    LVK_TRY(
        lvk_check(device, list(device->adapter.handle, info->surface, &count, formats), function));
    for (size_t rank = 0; rank < LUM_COUNT(preferred); rank++) {
        for (uint32_t i = 0; i < count; i++) {
            if (formats[i].format == preferred[rank].format &&
                formats[i].colorSpace == info->imageColorSpace &&
                (lvk_format_features(device, formats[i].format) & VK_FORMAT_FEATURE_BLIT_DST_BIT)) {
                info->imageFormat = formats[i].format;
                *is_srgb = preferred[rank].is_srgb;
                return LUM_OK;
            }
        }
    }
    return LVK_FAIL(device, LUM_ERROR_BACKEND, "the window has no format in the sRGB colour space");
}

static lum_result choose_unsynchronised(lum_device *device, VkSwapchainCreateInfoKHR *info) {
    VkPresentModeKHR modes[MAX_MODES];
    uint32_t count = 0;
    PFN_vkGetPhysicalDeviceSurfacePresentModesKHR list =
        device->vk.GetPhysicalDeviceSurfacePresentModesKHR;
    const char *function = "vkGetPhysicalDeviceSurfacePresentModesKHR";
    LVK_TRY(lvk_check(device, list(device->adapter.handle, info->surface, &count, NULL), function));
    count = lvk_min(count, MAX_MODES);
    LVK_TRY(
        lvk_check(device, list(device->adapter.handle, info->surface, &count, modes), function));
    for (uint32_t i = 0; i < count && info->presentMode != VK_PRESENT_MODE_IMMEDIATE_KHR; i++) {
        if (modes[i] == VK_PRESENT_MODE_IMMEDIATE_KHR || modes[i] == VK_PRESENT_MODE_MAILBOX_KHR) {
            info->presentMode = modes[i];
        }
    }
    return LUM_OK;
}

static VkFlags this_or_lowest(VkFlags supported, VkFlags wanted) {
    return supported & wanted ? wanted : supported & (~supported + 1);
}

static VkSwapchainCreateInfoKHR describe(const VkSurfaceCapabilitiesKHR *has, VkExtent2D size) {
    VkExtent2D extent = has->currentExtent.width == UINT32_MAX ? size : has->currentExtent;
    extent.width =
        lvk_min(lvk_max(extent.width, has->minImageExtent.width), has->maxImageExtent.width);
    extent.height =
        lvk_min(lvk_max(extent.height, has->minImageExtent.height), has->maxImageExtent.height);
    uint32_t images = lvk_max(has->minImageCount, 3);
    return (VkSwapchainCreateInfoKHR){
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .minImageCount = has->maxImageCount ? lvk_min(images, has->maxImageCount) : images,
        .imageColorSpace = VK_COLOR_SPACE_SRGB_NONLINEAR_KHR,
        .imageExtent = extent,
        .imageArrayLayers = 1,
        .imageUsage = VK_IMAGE_USAGE_TRANSFER_DST_BIT,
        .preTransform = (VkSurfaceTransformFlagBitsKHR)this_or_lowest(
            has->supportedTransforms, VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR),
        .compositeAlpha = (VkCompositeAlphaFlagBitsKHR)this_or_lowest(
            has->supportedCompositeAlpha, VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR),
        .presentMode = VK_PRESENT_MODE_FIFO_KHR,
        .clipped = VK_TRUE,
    };
}

static void free_swapchain(lum_device *device, lvk_object *object) {
    lvk_swapchain *swapchain = (lvk_swapchain *)object;
    LVK_DESTROY(device, SwapchainKHR, swapchain->handle);
    for (uint32_t i = 0; swapchain->render_finished && i < swapchain->image_count; i++) {
        LVK_DESTROY(device, Semaphore, swapchain->render_finished[i]);
    }
    lvk_free(device, (void *)swapchain->render_finished);
    lvk_free(device, (void *)swapchain->images);
    lvk_free(device, swapchain);
}

/* No fence tells when a present is over. The open batch follows the last present in the queue, so
 * the old swapchain is destroyed when that batch has completed. */
static void retire(lum_device *device, lvk_swapchain **current) {
    lvk_swapchain *old = *current;
    if (old) {
        old->object.last_use = device->timeline.serial;
        lvk_free_when_unused(device, &old->object, 0);
        *current = NULL;
    }
}

static lum_result build(lum_device *device, VkSwapchainCreateInfoKHR *info, bool vsync,
                        lvk_swapchain **current, lvk_swapchain *swapchain) {
    LVK_TRY(choose_format(device, info, &swapchain->is_srgb));
    if (!vsync) {
        LVK_TRY(choose_unsynchronised(device, info));
    }
    info->oldSwapchain = *current ? (*current)->handle : VK_NULL_HANDLE;
    retire(device, current); /* Vulkan retires oldSwapchain even if creation fails */
    LVK_TRY(LVK_CREATE(device, SwapchainKHR, info, &swapchain->handle));
    uint32_t count = 0;
    LVK_TRY(LVK_CALL(device, GetSwapchainImagesKHR, swapchain->handle, &count, NULL));
    swapchain->images = (VkImage *)lvk_alloc(device, count * sizeof(VkImage));
    swapchain->render_finished = (VkSemaphore *)lvk_alloc(device, count * sizeof(VkSemaphore));
    if (!swapchain->images || !swapchain->render_finished) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    LVK_TRY(LVK_CALL(device, GetSwapchainImagesKHR, swapchain->handle, &count, swapchain->images));
    swapchain->image_count = count;
    VkSemaphoreCreateInfo binary = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    for (uint32_t i = 0; i < count; i++) {
        LVK_TRY(LVK_CREATE(device, Semaphore, &binary, &swapchain->render_finished[i]));
    }
    return LUM_OK;
}

lum_result lvk_swapchain_recreate(lum_device *device, VkSurfaceKHR surface, VkExtent2D size,
                                  bool vsync, lvk_swapchain **current) {
    VkSurfaceCapabilitiesKHR has;
    VkResult asked =
        device->vk.GetPhysicalDeviceSurfaceCapabilitiesKHR(device->adapter.handle, surface, &has);
    LVK_TRY(lvk_check(device, asked, "vkGetPhysicalDeviceSurfaceCapabilitiesKHR"));
    VkSwapchainCreateInfoKHR info = describe(&has, size);
    if (info.imageExtent.width == 0 || info.imageExtent.height == 0) {
        return LUM_BUSY;
    }
    if (!(has.supportedUsageFlags & info.imageUsage)) {
        return LVK_FAIL(device, LUM_ERROR_BACKEND, "the driver cannot copy to the window's images");
    }
    lvk_swapchain *swapchain = lvk_alloc(device, sizeof *swapchain);
    if (!swapchain) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    swapchain->object.free = free_swapchain;
    swapchain->extent = info.imageExtent;
    info.surface = surface;
    lum_result result = build(device, &info, vsync, current, swapchain);
    if (result != LUM_OK) {
        free_swapchain(device, &swapchain->object);
        return result;
    }
    *current = swapchain;
    return LUM_OK;
}
