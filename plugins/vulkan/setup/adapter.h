/* The physical device: choosing one, and opening it with the features that lum can use. */
#ifndef LVK_SETUP_ADAPTER_H
#define LVK_SETUP_ADAPTER_H

#include "base/host.h"

#define LVK_NO_FAMILY UINT32_MAX

enum { LVK_MAX_ADAPTERS = 32 };

typedef struct lvk_adapter {
    VkPhysicalDevice handle;
    VkPhysicalDeviceProperties properties;
    VkPhysicalDeviceMemoryProperties memory;
    uint32_t graphics_family; /* draws, computes and presents */
    uint32_t transfer_family; /* a transfer-only family, or LVK_NO_FAMILY */
    uint32_t timestamp_bits;

    /* lvk_adapter_open() fills the fields below. */
    char version[2 * VK_MAX_DRIVER_INFO_SIZE + 32];
    VkPhysicalDeviceFeatures features; /* the enabled features, not all supported ones */
    /* All true unless the device implements only the portability subset, as MoltenVK does. */
    VkPhysicalDevicePortabilitySubsetFeaturesKHR portability;
    uint32_t vertex_stride_alignment; /* 1, except under the portability subset */
    bool provoking_vertex_last, bresenham_lines, draw_parameters, float_image_atomics;
    /* The device has no 1D depth images, so every 1D texture is a 2D image; see
     * spirv/promote_1d.c. */
    bool stores_1d_as_2d;
    uint32_t max_custom_borders; /* the most samplers with a custom border colour */
    VkDeviceSize max_allocation_size, max_buffer_size;
    VkPipelineStageFlags2 graphics_shaders;
} lvk_adapter;

/* Lists the usable devices that match `start->device`, best first. If there is none, fails with a
 * message that lists all devices. */
lum_result lvk_adapter_choose(lum_device *device, const lum_backend_start *start,
                              lvk_adapter candidates[LVK_MAX_ADAPTERS], uint32_t *count);

/* Creates the logical device for `device->adapter`. */
lum_result lvk_adapter_open(lum_device *device, bool windowed);

#endif
