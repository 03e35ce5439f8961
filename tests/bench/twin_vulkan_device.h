/* A Vulkan device with one queue, and the objects that the twin makes on it. */
#ifndef LUM_BENCH_TWIN_VULKAN_DEVICE_H
#define LUM_BENCH_TWIN_VULKAN_DEVICE_H

#include "scene.h"

#include <vulkan/vulkan.h>

#define REQUIRE_VK(call) twin_vulkan_require(#call, call)
void twin_vulkan_require(const char *call, VkResult result);

typedef struct twin_device {
    VkInstance instance;
    VkPhysicalDeviceProperties properties;
    VkPhysicalDeviceMemoryProperties memory;
    VkDevice device;
    uint32_t family;
    VkQueue queue;
    /* Those of each draw skip the loader. */
    PFN_vkCmdBindDescriptorSets bind_sets;
    PFN_vkCmdPushConstants push;
    PFN_vkCmdBindVertexBuffers bind_vertices;
    PFN_vkCmdDraw draw;
} twin_device;

/* On the first discrete GPU, or else the first device. */
void twin_device_create(twin_device *gpu);
void twin_device_destroy(const twin_device *gpu);

/* Always mapped. Destroying takes a zeroed one too, here and for images. */
typedef struct twin_buffer {
    VkBuffer buffer;
    VkDeviceMemory memory;
    uint8_t *mapping;
} twin_buffer;

twin_buffer twin_buffer_create(const twin_device *gpu, size_t size, VkBufferUsageFlags usage);
void twin_buffer_destroy(const twin_device *gpu, const twin_buffer *buffer);

/* Square, RGBA8. */
typedef struct twin_image {
    VkImage image;
    VkDeviceMemory memory;
    VkImageView view;
    uint32_t side;
} twin_image;

twin_image twin_image_create(const twin_device *gpu, uint32_t side, VkImageUsageFlags usage);
void twin_image_destroy(const twin_device *gpu, const twin_image *image);

/* A barrier between the uses that the two layouts stand for. With `discard`, the contents may go.
 */
void twin_image_turn(VkCommandBuffer commands, const twin_image *image, VkImageLayout from,
                     VkImageLayout to, bool discard);
VkBufferImageCopy twin_image_whole(const twin_image *image, size_t buffer_offset);

VkPipeline twin_pipeline_create(const twin_device *gpu, VkPipelineLayout layout,
                                scene_program program, bool blends);

#endif
