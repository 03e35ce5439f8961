/* The Vulkan functions that the backend calls: one table for each device. */
#ifndef LVK_BASE_DISPATCH_H
#define LVK_BASE_DISPATCH_H

#define VK_NO_PROTOTYPES
#define VK_ENABLE_BETA_EXTENSIONS /* the portability subset is a beta extension */
#include <lum/backend.h>
#include <vulkan/vulkan_core.h>

/* This header needs the types of vulkan_core.h, so it must come second. */
#include <vulkan/vulkan_beta.h>

/* clang-format off */
#define LVK_GLOBAL_FUNCTIONS(X) \
    X(CreateInstance) X(EnumerateInstanceVersion)

#define LVK_INSTANCE_FUNCTIONS(X) \
    X(DestroyInstance) X(EnumeratePhysicalDevices) X(EnumerateDeviceExtensionProperties) \
    X(GetPhysicalDeviceProperties) X(GetPhysicalDeviceProperties2) X(GetPhysicalDeviceFeatures2) \
    X(GetPhysicalDeviceQueueFamilyProperties) X(GetPhysicalDeviceMemoryProperties) \
    X(GetPhysicalDeviceFormatProperties) X(GetPhysicalDeviceImageFormatProperties) \
    X(CreateDevice) X(GetDeviceProcAddr)

#define LVK_SURFACE_FUNCTIONS(X) \
    X(DestroySurfaceKHR) X(GetPhysicalDeviceSurfaceSupportKHR) \
    X(GetPhysicalDeviceSurfaceCapabilitiesKHR) X(GetPhysicalDeviceSurfaceFormatsKHR) \
    X(GetPhysicalDeviceSurfacePresentModesKHR)

#define LVK_DEBUG_FUNCTIONS(X) \
    X(CreateDebugUtilsMessengerEXT) X(DestroyDebugUtilsMessengerEXT) \
    X(SetDebugUtilsObjectNameEXT) X(CmdBeginDebugUtilsLabelEXT) X(CmdEndDebugUtilsLabelEXT)

#define LVK_DEVICE_FUNCTIONS(X) \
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

#define LVK_SWAPCHAIN_FUNCTIONS(X) \
    X(CreateSwapchainKHR) X(DestroySwapchainKHR) X(GetSwapchainImagesKHR) \
    X(AcquireNextImageKHR) X(QueuePresentKHR)

#define LVK_ALL_FUNCTIONS(X) \
    LVK_GLOBAL_FUNCTIONS(X) LVK_INSTANCE_FUNCTIONS(X) LVK_SURFACE_FUNCTIONS(X) \
    LVK_DEBUG_FUNCTIONS(X) LVK_DEVICE_FUNCTIONS(X) LVK_SWAPCHAIN_FUNCTIONS(X)

#define LVK_FUNCTION_MEMBER(name) PFN_vk##name name;
typedef struct lvk_functions {
    PFN_vkGetInstanceProcAddr GetInstanceProcAddr;
    LVK_ALL_FUNCTIONS(LVK_FUNCTION_MEMBER)
} lvk_functions;
#undef LVK_FUNCTION_MEMBER
/* clang-format on */

typedef enum lvk_function_group {
    LVK_GROUP_GLOBAL,
    LVK_GROUP_INSTANCE,
    LVK_GROUP_SURFACE,
    LVK_GROUP_DEBUG,
    LVK_GROUP_DEVICE,
    LVK_GROUP_SWAPCHAIN
} lvk_function_group;

/* Loads the group's functions into `device->vk`. Fails if any is missing, but still loads the
 * rest. */
lum_result lvk_dispatch_load(lum_device *device, lvk_function_group group);

#endif
