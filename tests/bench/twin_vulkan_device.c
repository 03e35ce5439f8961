#include "twin_vulkan_device.h"

#include "support.h"

#include "spirv_plain.h"
#include "spirv_swizzled.h"
#include "spirv_textured.h"
#include "spirv_vertex.h"

enum { MAX_DEVICES = 16, MAX_FAMILIES = 16 };

static const VkFormat image_format = VK_FORMAT_R8G8B8A8_UNORM;
static const VkImageSubresourceRange all_of_it = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};

void twin_vulkan_require(const char *call, VkResult result) {
    if (result < 0) {
        bench_fail("%s failed with VkResult %d", call, result);
    }
}

static VkPhysicalDevice choose_device(VkInstance instance) {
    VkPhysicalDevice devices[MAX_DEVICES];
    uint32_t count = MAX_DEVICES;
    REQUIRE_VK(vkEnumeratePhysicalDevices(instance, &count, devices));
    if (count == 0) {
        bench_fail("Vulkan has no device");
    }
    for (uint32_t i = 0; i < count; i++) {
        VkPhysicalDeviceProperties properties;
        vkGetPhysicalDeviceProperties(devices[i], &properties);
        if (properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU) {
            return devices[i];
        }
    }
    return devices[0];
}

static uint32_t choose_family(VkPhysicalDevice device) {
    VkQueueFamilyProperties families[MAX_FAMILIES];
    uint32_t count = MAX_FAMILIES;
    vkGetPhysicalDeviceQueueFamilyProperties(device, &count, families);
    for (uint32_t i = 0; i < count; i++) {
        if (families[i].queueFlags & VK_QUEUE_GRAPHICS_BIT) {
            return i;
        }
    }
    bench_fail("the Vulkan device cannot draw");
}

void twin_device_create(twin_device *gpu) {
    const VkApplicationInfo application = {VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo instance = {VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                           .pApplicationInfo = &application};
    REQUIRE_VK(vkCreateInstance(&instance, NULL, &gpu->instance));
    VkPhysicalDevice physical = choose_device(gpu->instance);
    vkGetPhysicalDeviceProperties(physical, &gpu->properties);
    vkGetPhysicalDeviceMemoryProperties(physical, &gpu->memory);
    gpu->family = choose_family(physical);

    const float priority = 1;
    const VkDeviceQueueCreateInfo queue = {VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                           .queueFamilyIndex = gpu->family, .queueCount = 1,
                                           .pQueuePriorities = &priority};
    const VkPhysicalDeviceVulkan13Features features = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, .dynamicRendering = VK_TRUE};
    const VkDeviceCreateInfo device = {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, &features,
                                       .queueCreateInfoCount = 1, .pQueueCreateInfos = &queue};
    REQUIRE_VK(vkCreateDevice(physical, &device, NULL, &gpu->device));
    vkGetDeviceQueue(gpu->device, gpu->family, 0, &gpu->queue);
#define FIND(name) (PFN_##name) vkGetDeviceProcAddr(gpu->device, #name)
    gpu->bind_sets = FIND(vkCmdBindDescriptorSets);
    gpu->push = FIND(vkCmdPushConstants);
    gpu->bind_vertices = FIND(vkCmdBindVertexBuffers);
    gpu->draw = FIND(vkCmdDraw);
#undef FIND
}

void twin_device_destroy(const twin_device *gpu) {
    vkDestroyDevice(gpu->device, NULL);
    vkDestroyInstance(gpu->instance, NULL);
}

/* In the device's own memory, if any of that has the properties that are needed. */
static VkDeviceMemory allocate(const twin_device *gpu, VkMemoryRequirements needs,
                               VkMemoryPropertyFlags needed) {
    const VkMemoryPropertyFlags choices[] = {needed | VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, needed};
    for (int choice = 0; choice < 2; choice++) {
        for (uint32_t i = 0; i < gpu->memory.memoryTypeCount; i++) {
            VkMemoryPropertyFlags has = gpu->memory.memoryTypes[i].propertyFlags;
            const VkMemoryAllocateInfo info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, NULL,
                                               needs.size, i};
            VkDeviceMemory memory = VK_NULL_HANDLE;
            if ((needs.memoryTypeBits >> i & 1) && (has & choices[choice]) == choices[choice] &&
                vkAllocateMemory(gpu->device, &info, NULL, &memory) == VK_SUCCESS) {
                return memory;
            }
        }
    }
    bench_fail("the Vulkan device has no memory for %zu bytes", (size_t)needs.size);
}

twin_buffer twin_buffer_create(const twin_device *gpu, size_t size, VkBufferUsageFlags usage) {
    const VkBufferCreateInfo info = {VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size,
                                     .usage = usage};
    twin_buffer made = {0};
    VkMemoryRequirements needs;
    void *mapping = NULL;
    REQUIRE_VK(vkCreateBuffer(gpu->device, &info, NULL, &made.buffer));
    vkGetBufferMemoryRequirements(gpu->device, made.buffer, &needs);
    made.memory = allocate(
        gpu, needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    REQUIRE_VK(vkBindBufferMemory(gpu->device, made.buffer, made.memory, 0));
    REQUIRE_VK(vkMapMemory(gpu->device, made.memory, 0, VK_WHOLE_SIZE, 0, &mapping));
    made.mapping = mapping;
    return made;
}

void twin_buffer_destroy(const twin_device *gpu, const twin_buffer *buffer) {
    vkDestroyBuffer(gpu->device, buffer->buffer, NULL);
    vkFreeMemory(gpu->device, buffer->memory, NULL);
}

twin_image twin_image_create(const twin_device *gpu, uint32_t side, VkImageUsageFlags usage) {
    const VkImageCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = image_format,
        .extent = {side, side, 1},
        .mipLevels = 1,
        .arrayLayers = 1,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .usage = usage,
    };
    twin_image made = {.side = side};
    VkMemoryRequirements needs;
    REQUIRE_VK(vkCreateImage(gpu->device, &info, NULL, &made.image));
    vkGetImageMemoryRequirements(gpu->device, made.image, &needs);
    made.memory = allocate(gpu, needs, 0);
    REQUIRE_VK(vkBindImageMemory(gpu->device, made.image, made.memory, 0));
    const VkImageViewCreateInfo view = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .image = made.image,
        .viewType = VK_IMAGE_VIEW_TYPE_2D,
        .format = image_format,
        .subresourceRange = all_of_it,
    };
    REQUIRE_VK(vkCreateImageView(gpu->device, &view, NULL, &made.view));
    return made;
}

void twin_image_destroy(const twin_device *gpu, const twin_image *image) {
    vkDestroyImageView(gpu->device, image->view, NULL);
    vkDestroyImage(gpu->device, image->image, NULL);
    vkFreeMemory(gpu->device, image->memory, NULL);
}

typedef struct image_use {
    VkPipelineStageFlags stage;
    VkAccessFlags access;
} image_use;

static image_use use_of(VkImageLayout layout) {
    switch (layout) {
    case VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL:
        return (image_use){VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                           VK_ACCESS_COLOR_ATTACHMENT_READ_BIT |
                               VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT};
    case VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL:
        return (image_use){VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT, VK_ACCESS_SHADER_READ_BIT};
    case VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL:
        return (image_use){VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT};
    default:
        return (image_use){VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_READ_BIT};
    }
}

void twin_image_turn(VkCommandBuffer commands, const twin_image *image, VkImageLayout from,
                     VkImageLayout to, bool discard) {
    const VkImageMemoryBarrier barrier = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .srcAccessMask = use_of(from).access,
        .dstAccessMask = use_of(to).access,
        .oldLayout = discard ? VK_IMAGE_LAYOUT_UNDEFINED : from,
        .newLayout = to,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = image->image,
        .subresourceRange = all_of_it,
    };
    vkCmdPipelineBarrier(commands, use_of(from).stage, use_of(to).stage, 0, 0, NULL, 0, NULL, 1,
                         &barrier);
}

VkBufferImageCopy twin_image_whole(const twin_image *image, size_t buffer_offset) {
    return (VkBufferImageCopy){
        .bufferOffset = buffer_offset,
        .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
        .imageExtent = {image->side, image->side, 1},
    };
}

typedef struct shader_code {
    const uint32_t *words;
    size_t size;
} shader_code;

static VkPipelineShaderStageCreateInfo make_stage(const twin_device *gpu,
                                                  VkShaderStageFlagBits stage, shader_code code) {
    const VkShaderModuleCreateInfo module = {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                             .codeSize = code.size, .pCode = code.words};
    VkPipelineShaderStageCreateInfo info = {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                            .stage = stage, .pName = "main"};
    REQUIRE_VK(vkCreateShaderModule(gpu->device, &module, NULL, &info.module));
    return info;
}

/* clang-format off */
static const VkVertexInputBindingDescription stream = {0, sizeof(scene_vertex)};
static const VkVertexInputAttributeDescription attributes[] = {
    {0, 0, VK_FORMAT_R32G32_SFLOAT, offsetof(scene_vertex, position)},
    {1, 0, VK_FORMAT_R32G32_SFLOAT, offsetof(scene_vertex, uv)}};
static const VkPipelineVertexInputStateCreateInfo input = {
    VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO, NULL, 0, 1, &stream, 2, attributes};
static const VkPipelineInputAssemblyStateCreateInfo assembly = {
    VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
    .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
static const VkViewport viewport = {0, 0, TARGET_SIDE, TARGET_SIDE, 0, 1};
static const VkRect2D scissor = {{0, 0}, {TARGET_SIDE, TARGET_SIDE}};
static const VkPipelineViewportStateCreateInfo view = {
    VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, NULL, 0, 1, &viewport, 1, &scissor};
static const VkPipelineRasterizationStateCreateInfo raster = {
    VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1};
static const VkPipelineMultisampleStateCreateInfo samples = {
    VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
    .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
static const VkPipelineRenderingCreateInfo rendering = {
    VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO, NULL, 0, 1, &image_format};
/* clang-format on */

VkPipeline twin_pipeline_create(const twin_device *gpu, VkPipelineLayout layout,
                                scene_program program, bool blends) {
    static const shader_code vertex = {spirv_vertex, sizeof spirv_vertex};
    static const shader_code fragments[PROGRAM_COUNT] = {
        [PROGRAM_PLAIN] = {spirv_plain, sizeof spirv_plain},
        [PROGRAM_TEXTURED] = {spirv_textured, sizeof spirv_textured},
        [PROGRAM_SWIZZLED] = {spirv_swizzled, sizeof spirv_swizzled},
    };
    const VkPipelineShaderStageCreateInfo stages[] = {
        make_stage(gpu, VK_SHADER_STAGE_VERTEX_BIT, vertex),
        make_stage(gpu, VK_SHADER_STAGE_FRAGMENT_BIT, fragments[program]),
    };
    const VkPipelineColorBlendAttachmentState slot = {
        .blendEnable = blends,
        .srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA,
        .dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
        .srcAlphaBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA,
        .dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
        .colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT |
                          VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT,
    };
    const VkPipelineColorBlendStateCreateInfo blend = {
        VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO, .attachmentCount = 1,
        .pAttachments = &slot};
    const VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext = &rendering,
        .stageCount = 2,
        .pStages = stages,
        .pVertexInputState = &input,
        .pInputAssemblyState = &assembly,
        .pViewportState = &view,
        .pRasterizationState = &raster,
        .pMultisampleState = &samples,
        .pColorBlendState = &blend,
        .layout = layout,
    };
    VkPipeline pipeline = VK_NULL_HANDLE;
    REQUIRE_VK(vkCreateGraphicsPipelines(gpu->device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    vkDestroyShaderModule(gpu->device, stages[0].module, NULL);
    vkDestroyShaderModule(gpu->device, stages[1].module, NULL);
    return pipeline;
}
