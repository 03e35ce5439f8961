/* Surfaces and swapchains with no display. Their images are real, and the host reads them. */
#include "parts.h"

#include <stdlib.h>
#include <string.h>

typedef struct surface {
    struct swapchain *active;
    long swapchains;
} surface;

typedef struct swapchain {
    surface *owner;
    VkDevice device;
    VkExtent2D extent;
    uint32_t next;
    struct {
        VkImage handle;
        VkDeviceMemory memory;
        VkSemaphore awaited; /* by its last present, which only its next acquire shows to be over */
        bool acquired;
    } images[STAND_IN_IMAGES];
} swapchain;

int32_t stand_in_create_surface(void *user, void *instance, uint64_t *made) {
    (void)user;
    (void)instance;
    VkResult result = inject("vkCreateSurfaceKHR", false);
    if (result == VK_SUCCESS) {
        *made = (uint64_t)calloc(1, sizeof(surface));
        seen.surfaces++;
    }
    return result;
}

static VKAPI_ATTR void VKAPI_CALL destroy_surface(VkInstance instance, VkSurfaceKHR handle,
                                                  const VkAllocationCallbacks *allocator) {
    (void)instance;
    (void)allocator;
    require(((surface *)handle)->swapchains == 0, "a swapchain outlived its surface");
    seen.surfaces--;
    free(handle);
}

static VKAPI_ATTR VkResult VKAPI_CALL get_support(VkPhysicalDevice adapter, uint32_t family,
                                                  VkSurfaceKHR handle, VkBool32 *supported) {
    (void)handle;
    if (stand_in.adapters && ((const stand_in_adapter *)adapter)->cannot_answer) {
        return VK_ERROR_SURFACE_LOST_KHR;
    }
    *supported = family == GRAPHICS;
    return VK_SUCCESS;
}

static VKAPI_ATTR VkResult VKAPI_CALL get_capabilities(VkPhysicalDevice adapter,
                                                       VkSurfaceKHR handle,
                                                       VkSurfaceCapabilitiesKHR *has) {
    (void)adapter;
    (void)handle;
    *has = (VkSurfaceCapabilitiesKHR){
        .minImageCount = 2,
        .maxImageCount = STAND_IN_IMAGES,
        .currentExtent = stand_in.window,
        .minImageExtent = stand_in.window,
        .maxImageExtent = stand_in.window,
        .maxImageArrayLayers = 1,
        .supportedTransforms = VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
        .currentTransform = VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
        .supportedCompositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
        .supportedUsageFlags = VK_IMAGE_USAGE_TRANSFER_DST_BIT,
    };
    return VK_SUCCESS;
}

static VKAPI_ATTR VkResult VKAPI_CALL get_formats(VkPhysicalDevice adapter, VkSurfaceKHR handle,
                                                  uint32_t *count, VkSurfaceFormatKHR *formats) {
    static const VkSurfaceFormatKHR all[] = {{VK_FORMAT_B8G8R8A8_SRGB}, {VK_FORMAT_B8G8R8A8_UNORM}};
    (void)adapter;
    (void)handle;
    *count = stand_in.srgb_windows ? 1 : 2;
    if (formats) {
        memcpy(formats, all, *count * sizeof all[0]);
    }
    return VK_SUCCESS;
}

static VKAPI_ATTR VkResult VKAPI_CALL get_modes(VkPhysicalDevice adapter, VkSurfaceKHR handle,
                                                uint32_t *count, VkPresentModeKHR *modes) {
    static const VkPresentModeKHR all[] = {VK_PRESENT_MODE_FIFO_KHR, VK_PRESENT_MODE_MAILBOX_KHR};
    (void)adapter;
    (void)handle;
    *count = LUM_COUNT(all);
    if (modes) {
        memcpy(modes, all, sizeof all);
    }
    return VK_SUCCESS;
}

static void create_images(swapchain *chain, const VkSwapchainCreateInfoKHR *info) {
    VkImageCreateInfo image = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = info->imageFormat,
        .extent = {chain->extent.width, chain->extent.height, 1},
        .mipLevels = 1,
        .arrayLayers = 1,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .tiling = VK_IMAGE_TILING_LINEAR,
        .usage = info->imageUsage,
    };
    for (size_t i = 0; i < STAND_IN_IMAGES; i++) {
        VkMemoryRequirements needs;
        real.CreateImage(chain->device, &image, NULL, &chain->images[i].handle);
        real.GetImageMemoryRequirements(chain->device, chain->images[i].handle, &needs);
        VkMemoryAllocateInfo memory = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, NULL, needs.size,
                                       real_memory_type()};
        real.AllocateMemory(chain->device, &memory, NULL, &chain->images[i].memory);
        real.BindImageMemory(chain->device, chain->images[i].handle, chain->images[i].memory, 0);
    }
}

static VKAPI_ATTR VkResult VKAPI_CALL create_swapchain(VkDevice device,
                                                       const VkSwapchainCreateInfoKHR *info,
                                                       const VkAllocationCallbacks *allocator,
                                                       VkSwapchainKHR *made) {
    (void)allocator;
    surface *owner = (surface *)info->surface;
    require((swapchain *)info->oldSwapchain == owner->active,
            "the old swapchain is not the surface's active one");
    require(info->imageExtent.width && info->imageExtent.width == stand_in.window.width &&
                info->imageExtent.height == stand_in.window.height,
            "a swapchain of another size than its surface");
    owner->active = NULL;
    VkResult result = inject("vkCreateSwapchainKHR", true);
    swapchain *chain = result == VK_SUCCESS ? calloc(1, sizeof *chain) : NULL;
    if (!chain) {
        return result ? result : VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    *chain = (swapchain){owner, device, info->imageExtent};
    create_images(chain, info);
    owner->active = chain;
    owner->swapchains++;
    seen.swapchains++;
    seen.swapchains_made++;
    seen.present_mode = info->presentMode;
    *made = (VkSwapchainKHR)chain;
    return VK_SUCCESS;
}

static VKAPI_ATTR void VKAPI_CALL destroy_swapchain(VkDevice device, VkSwapchainKHR handle,
                                                    const VkAllocationCallbacks *allocator) {
    swapchain *chain = (swapchain *)handle;
    if (!chain) {
        return;
    }
    for (size_t i = 0; i < STAND_IN_IMAGES; i++) {
        fake.DestroyImage(device, chain->images[i].handle, allocator);
        real.FreeMemory(device, chain->images[i].memory, allocator);
    }
    chain->owner->active = chain->owner->active == chain ? NULL : chain->owner->active;
    chain->owner->swapchains--;
    seen.swapchains--;
    free(chain);
}

static VKAPI_ATTR VkResult VKAPI_CALL get_images(VkDevice device, VkSwapchainKHR handle,
                                                 uint32_t *count, VkImage *images) {
    (void)device;
    *count = STAND_IN_IMAGES;
    for (size_t i = 0; images && i < STAND_IN_IMAGES; i++) {
        images[i] = ((swapchain *)handle)->images[i].handle;
    }
    return VK_SUCCESS;
}

static void submit_semaphore(VkDevice device, VkSemaphore semaphore, bool signal) {
    VkQueue queue = VK_NULL_HANDLE;
    real.GetDeviceQueue(device, GRAPHICS, 0, &queue);
    VkSemaphoreSubmitInfo one = {VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO, NULL, semaphore, 0,
                                 VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
    VkSubmitInfo2 info = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
        .waitSemaphoreInfoCount = !signal,
        .pWaitSemaphoreInfos = &one,
        .signalSemaphoreInfoCount = signal,
        .pSignalSemaphoreInfos = &one,
    };
    real.QueueSubmit2(queue, 1, &info, VK_NULL_HANDLE);
}

static VkResult result_for(const swapchain *chain, VkResult odd) {
    if (odd && stand_in.odd_results) {
        stand_in.odd_results--;
        return odd;
    }
    bool fits = chain->extent.width == stand_in.window.width &&
                chain->extent.height == stand_in.window.height;
    return fits ? VK_SUCCESS : VK_ERROR_OUT_OF_DATE_KHR;
}

static VKAPI_ATTR VkResult VKAPI_CALL acquire(VkDevice device, VkSwapchainKHR handle,
                                              uint64_t nanoseconds, VkSemaphore semaphore,
                                              VkFence fence, uint32_t *index) {
    (void)nanoseconds;
    (void)fence;
    swapchain *chain = (swapchain *)handle;
    require(chain->owner->active == chain, "an acquire from a retired swapchain");
    VkResult result = result_for(chain, stand_in.acquire_result);
    if (result == VK_SUCCESS || result == VK_SUBOPTIMAL_KHR) {
        /* Image 0 every other time, so that semaphores that go by frames would collide. */
        *index = chain->next % 2 ? 1 + chain->next / 2 % (STAND_IN_IMAGES - 1) : 0;
        chain->next++;
        require(!chain->images[*index].acquired, "an image was acquired and never presented");
        chain->images[*index].acquired = true;
        chain->images[*index].awaited = VK_NULL_HANDLE;
        submit_semaphore(device, semaphore, true);
    }
    return result;
}

static void take_picture(const swapchain *chain, uint32_t index) {
    PFN_vkGetImageSubresourceLayout get_layout =
        (PFN_vkGetImageSubresourceLayout)real.GetDeviceProcAddr(chain->device,
                                                                "vkGetImageSubresourceLayout");
    PFN_vkUnmapMemory unmap =
        (PFN_vkUnmapMemory)real.GetDeviceProcAddr(chain->device, "vkUnmapMemory");
    VkSubresourceLayout layout;
    get_layout(chain->device, chain->images[index].handle,
               &(VkImageSubresource){VK_IMAGE_ASPECT_COLOR_BIT}, &layout);
    void *bytes = NULL;
    real.MapMemory(chain->device, chain->images[index].memory, 0, VK_WHOLE_SIZE, 0, &bytes);
    seen.shown = chain->extent;
    for (size_t y = 0; y < chain->extent.height && y < STAND_IN_PICTURE_SIDE; y++) {
        for (size_t x = 0; x < chain->extent.width && x < STAND_IN_PICTURE_SIDE; x++) {
            memcpy(seen.picture[y][x],
                   (uint8_t *)bytes + layout.offset + y * layout.rowPitch + x * 4, 4);
        }
    }
    unmap(chain->device, chain->images[index].memory);
}

static VKAPI_ATTR VkResult VKAPI_CALL present(VkQueue queue, const VkPresentInfoKHR *info) {
    (void)queue;
    swapchain *chain = (swapchain *)info->pSwapchains[0];
    uint32_t index = info->pImageIndices[0];
    require(chain->images[index].acquired, "a present with no acquire");
    require(info->waitSemaphoreCount == 1, "a present that does not wait for its image");
    for (size_t i = 0; i < STAND_IN_IMAGES; i++) {
        require(chain->images[i].awaited != info->pWaitSemaphores[0],
                "a semaphore that another image's present may still wait for");
    }
    chain->images[index].acquired = false;
    chain->images[index].awaited = info->pWaitSemaphores[0];
    submit_semaphore(chain->device, info->pWaitSemaphores[0], false);
    real.DeviceWaitIdle(chain->device);
    VkResult result = result_for(chain, stand_in.present_result);
    if (result >= 0) {
        take_picture(chain, index);
        seen.presents++;
    }
    return result;
}

void add_window_fakes(void) {
    fake.DestroySurfaceKHR = destroy_surface;
    fake.GetPhysicalDeviceSurfaceSupportKHR = get_support;
    fake.GetPhysicalDeviceSurfaceCapabilitiesKHR = get_capabilities;
    fake.GetPhysicalDeviceSurfaceFormatsKHR = get_formats;
    fake.GetPhysicalDeviceSurfacePresentModesKHR = get_modes;
    fake.CreateSwapchainKHR = create_swapchain;
    fake.DestroySwapchainKHR = destroy_swapchain;
    fake.GetSwapchainImagesKHR = get_images;
    fake.AcquireNextImageKHR = acquire;
    fake.QueuePresentKHR = present;
}
