/* The physical device: choosing one, and opening it with the features that lum can use. */
#ifndef LUM_VULKAN_ADAPTER_H
#define LUM_VULKAN_ADAPTER_H

#include "base.h"

#define VK_NO_FAMILY UINT32_MAX

typedef struct vk_adapter {
    VkPhysicalDevice handle;
    VkPhysicalDeviceProperties properties;
    VkPhysicalDeviceMemoryProperties memory;
    uint32_t family;          /* draws, computes and presents */
    uint32_t transfer_family; /* one that only transfers, or VK_NO_FAMILY */
    uint32_t timestamp_bits;

    /* Once it is open. */
    char version[2 * VK_MAX_DRIVER_INFO_SIZE + 32];
    VkPhysicalDeviceFeatures features; /* those that are enabled */
    bool last_vertex, bresenham_lines;
    uint32_t custom_borders; /* how many samplers may have one */
    VkDeviceSize allocation_size, buffer_size;
    VkPipelineStageFlags2 graphics_shaders;
} vk_adapter;

lum_result vk_adapter_choose(lum_device *device, const lum_backend_start *start);
lum_result vk_adapter_open(lum_device *device, bool windowed);

#endif
