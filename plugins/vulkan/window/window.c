#include "window/window.h"

#include "device.h"
#include "resource/blit.h"
#include "window/swapchain.h"

/* A compositor may hold on to the images of a window that is not shown; its frames are dropped. */
#define ACQUIRE_NANOSECONDS UINT64_C(1000000000)

enum { ACQUIRE_TRIES = 3 };

/* After this many results in a row that are not suboptimal, the next one has a new cause. */
enum { RESULTS_TO_FORGET_SUBOPTIMAL = 120 };

typedef struct lvk_window {
    const lum_surface *platform;
    VkSurfaceKHR surface;
    bool vsync;
    lvk_swapchain *swapchain; /* null until the first present */
    VkExtent2D size;          /* the window's size when the swapchain was made */
    bool stale;               /* the swapchain must be replaced before the next acquire */
    /* Some systems call every swapchain suboptimal, as on a rotated display. While this is not 0,
     * a replacement has been tried already, and the result is ignored. */
    uint32_t suboptimal_grace;
} lvk_window;

static lum_result check_support(lum_device *device, VkSurfaceKHR surface) {
    VkBool32 presents = VK_FALSE;
    VkResult result = device->vk.GetPhysicalDeviceSurfaceSupportKHR(
        device->adapter.handle, device->adapter.graphics_family, surface, &presents);
    LVK_TRY(lvk_check(device, result, "vkGetPhysicalDeviceSurfaceSupportKHR"));
    return presents ? LUM_OK
                    : LVK_FAIL(device, LUM_ERROR_UNSUPPORTED, "%s cannot present to this window",
                               device->adapter.properties.deviceName);
}

/* The platform closes the window right after this call, so destruction cannot be deferred. */
static void destroy(lum_device *device, void *object) {
    lvk_window *window = object;
    if (window->size.width) {
        lvk_timeline_drain(device);
    }
    if (window->swapchain) {
        lvk_free_when_unused(device, &window->swapchain->object, 0);
    }
    if (window->surface) {
        device->vk.DestroySurfaceKHR(device->instance.handle, window->surface, NULL);
    }
    lvk_free(device, window);
}

static lum_result create(lum_device *device, const lum_surface *surface, bool vsync, void **made) {
    if (!device->vk.CreateSwapchainKHR) {
        return LVK_FAIL(device, LUM_ERROR_UNSUPPORTED, "a headless context cannot have windows");
    }
    lvk_window *window = lvk_alloc(device, sizeof *window);
    if (!window) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    window->platform = surface;
    window->vsync = vsync;
    lum_result result = lvk_surface_create(device, surface, &window->surface);
    if (result == LUM_OK) {
        result = check_support(device, window->surface);
    }
    if (result != LUM_OK) {
        destroy(device, window);
        return result;
    }
    *made = window;
    return LUM_OK;
}

/* Decides from the result of an acquire or a present whether the swapchain must be replaced. */
static void note_result(lvk_window *window, VkResult result) {
    if (result == VK_SUBOPTIMAL_KHR) {
        window->stale |= window->suboptimal_grace == 0;
        window->suboptimal_grace = RESULTS_TO_FORGET_SUBOPTIMAL;
    } else if (result != VK_SUCCESS) {
        window->stale = true;
    } else if (window->suboptimal_grace) {
        window->suboptimal_grace--;
    }
}

static lum_result update_swapchain(lum_device *device, lvk_window *window, VkExtent2D size) {
    if (window->swapchain && !window->stale && size.width == window->size.width &&
        size.height == window->size.height) {
        return LUM_OK;
    }
    window->stale = true;
    window->size = size;
    LVK_TRY(
        lvk_swapchain_recreate(device, window->surface, size, window->vsync, &window->swapchain));
    window->stale = false;
    return LUM_OK;
}

/* Returns LUM_BUSY if there is no image for this frame. */
static lum_result acquire(lum_device *device, lvk_window *window, VkExtent2D size,
                          uint32_t *index) {
    lvk_batch *batch = device->timeline.open;
    VkSemaphoreCreateInfo binary = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    if (!batch->image_acquired) {
        LVK_TRY(LVK_CREATE(device, Semaphore, &binary, &batch->image_acquired));
    }
    for (int i = 0; i < ACQUIRE_TRIES; i++) {
        LVK_TRY(update_swapchain(device, window, size));
        VkResult result = device->vk.AcquireNextImageKHR(device->handle, window->swapchain->handle,
                                                         ACQUIRE_NANOSECONDS, batch->image_acquired,
                                                         VK_NULL_HANDLE, index);
        if (result == VK_TIMEOUT || result == VK_NOT_READY) {
            break;
        }
        note_result(window, result);
        if (result != VK_ERROR_OUT_OF_DATE_KHR) {
            return lvk_check(device, result, "vkAcquireNextImageKHR");
        }
    }
    return LUM_BUSY;
}

/* The only place where the picture is flipped: textures have row 0 at the bottom, as in OpenGL, and
 * a window has it at the top. */
static void blit_flipped(lum_device *device, lvk_texture *texture, VkImage image,
                         VkExtent2D extent) {
    VkCommandBuffer commands = device->timeline.commands;
    const lvk_resource shown = {.image = image, .aspects = VK_IMAGE_ASPECT_COLOR_BIT};
    VkImageMemoryBarrier2 barrier =
        lvk_image_barrier(&shown, (lvk_scope){LVK_PRESENT_STAGE, 0}, LVK_TRANSFER_WRITE,
                          VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
    lvk_record_image_barrier(device, commands, &barrier);
    lvk_use_for_transfer(device, &texture->resource, NULL);
    VkImageSubresourceLayers base = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
    VkImageBlit region = {
        base,
        {{0, (int32_t)texture->height, 0}, {(int32_t)texture->width, 0, 1}},
        base,
        {{0, 0, 0}, {(int32_t)extent.width, (int32_t)extent.height, 1}},
    };
    bool scaled = extent.width != texture->width || extent.height != texture->height;
    device->vk.CmdBlitImage(commands, texture->resource.image, texture->resource.layout, image,
                            VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &region,
                            scaled ? VK_FILTER_LINEAR : VK_FILTER_NEAREST);
    barrier =
        lvk_image_barrier(&shown, LVK_TRANSFER_WRITE, (lvk_scope){LVK_PRESENT_STAGE, 0},
                          VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, VK_IMAGE_LAYOUT_PRESENT_SRC_KHR);
    lvk_record_image_barrier(device, commands, &barrier);
}

static lum_result show(lum_device *device, lvk_window *window, lvk_texture *texture,
                       uint32_t index) {
    lvk_swapchain *swapchain = window->swapchain;
    swapchain->object.last_use = device->timeline.serial;
    device->timeline.open->render_finished = swapchain->render_finished[index];
    /* A blit into an sRGB swapchain encodes. Reading the source as sRGB too cancels that out. */
    lvk_texture_box source = {texture, lvk_texture_level(texture, 0)};
    lum_result reinterpreted = lvk_reinterpret(
        device, &source, swapchain->is_srgb ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_R8G8B8A8_UNORM);
    if (reinterpreted == LUM_OK) {
        blit_flipped(device, source.texture, swapchain->images[index], swapchain->extent);
    }
    /* Submit even after a failure, so that the acquire's semaphore is waited for. */
    LVK_TRY(lvk_batch_submit(device));
    LVK_TRY(reinterpreted);
    VkPresentInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
        .waitSemaphoreCount = 1,
        .pWaitSemaphores = &swapchain->render_finished[index],
        .swapchainCount = 1,
        .pSwapchains = &swapchain->handle,
        .pImageIndices = &index,
    };
    VkResult result = device->vk.QueuePresentKHR(device->timeline.graphics.handle, &info);
    note_result(window, result);
    return result == VK_ERROR_OUT_OF_DATE_KHR ? LUM_OK
                                              : lvk_check(device, result, "vkQueuePresentKHR");
}

static lum_result present(lum_device *device, void *object, void *texture) {
    lvk_window *window = object;
    VkExtent2D size = {0};
    window->platform->get_size(window->platform->user, &size.width, &size.height);
    if (size.width == 0 || size.height == 0) {
        return LUM_OK;
    }
    LVK_TRY(lvk_batch_begin_using(device, texture, NULL));
    uint32_t index = 0;
    lum_result result = acquire(device, window, size, &index);
    if (result == LUM_OK) {
        result = show(device, window, texture, index);
        /* An image that was acquired but not presented is returned only with its swapchain. */
        window->stale |= result != LUM_OK;
    }
    return result == LUM_BUSY ? LUM_OK : result;
}

const lum_backend_windows lvk_window_functions = {
    .size = sizeof lvk_window_functions,
    .create = create,
    .destroy = destroy,
    .present = present,
};
