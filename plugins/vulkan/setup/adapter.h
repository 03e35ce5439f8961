/* The physical device: choosing one, and opening it with the features that lum can use. */
#ifndef LVK_SETUP_ADAPTER_H
#define LVK_SETUP_ADAPTER_H

#include "base/host.h"

#define LVK_NO_FAMILY UINT32_MAX

enum { LVK_MOST_ADAPTERS = 32 };

typedef struct lvk_adapter {
    VkPhysicalDevice handle;
    VkPhysicalDeviceProperties properties;
    VkPhysicalDeviceMemoryProperties memory;
    uint32_t family;          /* draws, computes and presents */
    uint32_t transfer_family; /* one that only transfers, or LVK_NO_FAMILY */
    uint32_t timestamp_bits;

    /* Once it is open. */
    char version[2 * VK_MAX_DRIVER_INFO_SIZE + 32];
    VkPhysicalDeviceFeatures features; /* those that are enabled */
    /* All true unless the device implements only the portability subset, as MoltenVK does. */
    VkPhysicalDevicePortabilitySubsetFeaturesKHR portability;
    uint32_t vertex_stride_alignment; /* 1, but on such a device */
    bool last_vertex, bresenham_lines, draw_parameters, float_image_atomics;
    bool stores_1d_as_2d;    /* it has no 1D depth images; see spirv_promote_1d.c */
    uint32_t custom_borders; /* how many samplers may have one */
    VkDeviceSize allocation_size, buffer_size;
    VkPipelineStageFlags2 graphics_shaders;
} lvk_adapter;

/* The usable devices that match `start->device`, the best first. Fails, with the list of all
 * devices, if there is none. */
lum_result lvk_adapter_choose(lum_device *device, const lum_backend_start *start,
                              lvk_adapter candidates[LVK_MOST_ADAPTERS], uint32_t *count);

/* Creates the logical device for `device->adapter`. */
lum_result lvk_adapter_open(lum_device *device, bool windowed);

#endif
