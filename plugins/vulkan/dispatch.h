/* The Vulkan functions that the backend calls: one table for each device. */
#ifndef LUM_VULKAN_DISPATCH_H
#define LUM_VULKAN_DISPATCH_H

#define VK_NO_PROTOTYPES
#define VK_ENABLE_BETA_EXTENSIONS /* the portability subset counts as one */
#include <lum/backend.h>
#include <vulkan/vulkan_core.h>

/* It relies on the types of the header above. */
#include <vulkan/vulkan_beta.h>

/* clang-format off */
#define VK_GLOBAL_FUNCTIONS(X) \
    X(CreateInstance) X(EnumerateInstanceVersion)

#define VK_INSTANCE_FUNCTIONS(X) \
    X(DestroyInstance) X(EnumeratePhysicalDevices) X(EnumerateDeviceExtensionProperties) \
    X(GetPhysicalDeviceProperties) X(GetPhysicalDeviceProperties2) X(GetPhysicalDeviceFeatures2) \
    X(GetPhysicalDeviceQueueFamilyProperties) X(GetPhysicalDeviceMemoryProperties) \
    X(GetPhysicalDeviceFormatProperties) X(GetPhysicalDeviceImageFormatProperties) \
    X(CreateDevice) X(GetDeviceProcAddr)

#define VK_SURFACE_FUNCTIONS(X) \
    X(DestroySurfaceKHR) X(GetPhysicalDeviceSurfaceSupportKHR) \
    X(GetPhysicalDeviceSurfaceCapabilitiesKHR) X(GetPhysicalDeviceSurfaceFormatsKHR) \
    X(GetPhysicalDeviceSurfacePresentModesKHR)

#define VK_DEBUG_FUNCTIONS(X) \
    X(CreateDebugUtilsMessengerEXT) X(DestroyDebugUtilsMessengerEXT) \
    X(SetDebugUtilsObjectNameEXT) X(CmdBeginDebugUtilsLabelEXT) X(CmdEndDebugUtilsLabelEXT)

#define VK_DEVICE_FUNCTIONS(X) \
    X(DestroyDevice) X(DeviceWaitIdle) X(GetDeviceQueue) X(QueueSubmit2) \
    X(CreateSemaphore) X(DestroySemaphore) X(WaitSemaphores) \
    X(CreateCommandPool) X(DestroyCommandPool) X(ResetCommandPool) X(AllocateCommandBuffers) \
    X(BeginCommandBuffer) X(EndCommandBuffer) \
    X(AllocateMemory) X(FreeMemory) X(MapMemory) \
    X(CreateBuffer) X(DestroyBuffer) X(GetBufferMemoryRequirements) X(BindBufferMemory) \
    X(CreateImage) X(DestroyImage) X(GetImageMemoryRequirements) X(BindImageMemory) \
    X(CreateImageView) X(DestroyImageView) X(CreateSampler) X(DestroySampler) \
    X(CreateShaderModule) X(DestroyShaderModule) X(CreatePipelineLayout) X(DestroyPipelineLayout) \
    X(CreateGraphicsPipelines) X(CreateComputePipelines) X(DestroyPipeline) \
    X(CreatePipelineCache) X(DestroyPipelineCache) X(GetPipelineCacheData) \
    X(CreateDescriptorSetLayout) X(DestroyDescriptorSetLayout) \
    X(CreateDescriptorPool) X(DestroyDescriptorPool) X(ResetDescriptorPool) \
    X(AllocateDescriptorSets) X(UpdateDescriptorSets) X(UpdateDescriptorSetWithTemplate) \
    X(CreateDescriptorUpdateTemplate) X(DestroyDescriptorUpdateTemplate) \
    X(CreateQueryPool) X(DestroyQueryPool) X(GetQueryPoolResults) \
    X(CmdPipelineBarrier2) X(CmdCopyBuffer) X(CmdCopyImage) X(CmdBlitImage) \
    X(CmdCopyBufferToImage) X(CmdCopyImageToBuffer) \
    X(CmdClearColorImage) X(CmdClearDepthStencilImage) X(CmdClearAttachments) \
    X(CmdBeginRendering) X(CmdEndRendering) \
    X(CmdBindPipeline) X(CmdBindDescriptorSets) X(CmdBindVertexBuffers) X(CmdBindIndexBuffer) \
    X(CmdPushConstants) \
    X(CmdSetViewport) X(CmdSetScissor) X(CmdSetCullMode) X(CmdSetFrontFace) \
    X(CmdSetDepthTestEnable) X(CmdSetDepthWriteEnable) X(CmdSetDepthCompareOp) \
    X(CmdSetDepthBiasEnable) X(CmdSetDepthBias) X(CmdSetBlendConstants) \
    X(CmdSetStencilTestEnable) X(CmdSetStencilOp) X(CmdSetStencilReference) \
    X(CmdSetStencilCompareMask) X(CmdSetStencilWriteMask) \
    X(CmdDraw) X(CmdDrawIndexed) X(CmdDrawIndirect) X(CmdDrawIndexedIndirect) \
    X(CmdDispatch) X(CmdDispatchIndirect) \
    X(CmdResetQueryPool) X(CmdBeginQuery) X(CmdEndQuery) X(CmdWriteTimestamp2)

#define VK_SWAPCHAIN_FUNCTIONS(X) \
    X(CreateSwapchainKHR) X(DestroySwapchainKHR) X(GetSwapchainImagesKHR) \
    X(AcquireNextImageKHR) X(QueuePresentKHR)

#define VK_ALL_FUNCTIONS(X) \
    VK_GLOBAL_FUNCTIONS(X) VK_INSTANCE_FUNCTIONS(X) VK_SURFACE_FUNCTIONS(X) \
    VK_DEBUG_FUNCTIONS(X) VK_DEVICE_FUNCTIONS(X) VK_SWAPCHAIN_FUNCTIONS(X)

#define VK_FUNCTION_MEMBER(name) PFN_vk##name name;
typedef struct vk_functions {
    PFN_vkGetInstanceProcAddr GetInstanceProcAddr;
    VK_ALL_FUNCTIONS(VK_FUNCTION_MEMBER)
} vk_functions;
#undef VK_FUNCTION_MEMBER
/* clang-format on */

typedef enum vk_function_group {
    VK_GROUP_GLOBAL,
    VK_GROUP_INSTANCE,
    VK_GROUP_SURFACE,
    VK_GROUP_DEBUG,
    VK_GROUP_DEVICE,
    VK_GROUP_SWAPCHAIN
} vk_function_group;

/* Loads every function of the group that there is, and fails if one is missing. */
lum_result vk_dispatch_load(lum_device *device, vk_function_group group);

#endif
