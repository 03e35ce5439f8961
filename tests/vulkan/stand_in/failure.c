/* A guard in front of each function that can fail. */
#include "parts.h"

#include <string.h>

VkResult inject(const char *function, bool reports_loss) {
    if (seen.lost && reports_loss) {
        return VK_ERROR_DEVICE_LOST;
    }
    if ((stand_in.only && strcmp(function, stand_in.only) != 0) ||
        ++seen.fallible_calls != stand_in.failing_call) {
        return VK_SUCCESS;
    }
    seen.failed = function;
    seen.lost = stand_in.failure == VK_ERROR_DEVICE_LOST;
    return stand_in.failure;
}

/* X(name, whether a lost device always makes it fail, the types of its parameters) */
/* clang-format off */
#define CREATE(X, Kind) \
    X(Create##Kind, false, 4, VkDevice, const Vk##Kind##CreateInfo *, ALLOCATOR, Vk##Kind *)
#define PIPELINES(X, Kind) \
    X(Create##Kind##Pipelines, false, 6, VkDevice, VkPipelineCache, uint32_t, \
      const Vk##Kind##PipelineCreateInfo *, ALLOCATOR, VkPipeline *)
#define ALLOCATOR const VkAllocationCallbacks *
#define FALLIBLE(X) \
    CREATE(X, Semaphore) CREATE(X, CommandPool) CREATE(X, Buffer) CREATE(X, Image) \
    CREATE(X, ImageView) CREATE(X, Sampler) CREATE(X, ShaderModule) CREATE(X, PipelineLayout) \
    CREATE(X, PipelineCache) CREATE(X, DescriptorSetLayout) CREATE(X, DescriptorPool) \
    CREATE(X, DescriptorUpdateTemplate) CREATE(X, QueryPool) \
    PIPELINES(X, Graphics) PIPELINES(X, Compute) \
    X(EnumerateInstanceVersion, false, 1, uint32_t *) \
    X(CreateInstance, false, 3, const VkInstanceCreateInfo *, ALLOCATOR, VkInstance *) \
    X(CreateDebugUtilsMessengerEXT, false, 4, VkInstance, \
      const VkDebugUtilsMessengerCreateInfoEXT *, ALLOCATOR, VkDebugUtilsMessengerEXT *) \
    X(EnumeratePhysicalDevices, false, 3, VkInstance, uint32_t *, VkPhysicalDevice *) \
    X(EnumerateDeviceExtensionProperties, false, 4, VkPhysicalDevice, const char *, uint32_t *, \
      VkExtensionProperties *) \
    X(CreateDevice, false, 4, VkPhysicalDevice, const VkDeviceCreateInfo *, ALLOCATOR, VkDevice *) \
    X(GetPhysicalDeviceSurfaceSupportKHR, false, 4, VkPhysicalDevice, uint32_t, VkSurfaceKHR, \
      VkBool32 *) \
    X(GetPhysicalDeviceSurfaceCapabilitiesKHR, false, 3, VkPhysicalDevice, VkSurfaceKHR, \
      VkSurfaceCapabilitiesKHR *) \
    X(GetPhysicalDeviceSurfaceFormatsKHR, false, 4, VkPhysicalDevice, VkSurfaceKHR, uint32_t *, \
      VkSurfaceFormatKHR *) \
    X(GetPhysicalDeviceSurfacePresentModesKHR, false, 4, VkPhysicalDevice, VkSurfaceKHR, \
      uint32_t *, VkPresentModeKHR *) \
    X(SetDebugUtilsObjectNameEXT, false, 2, VkDevice, const VkDebugUtilsObjectNameInfoEXT *) \
    X(QueueSubmit2, true, 4, VkQueue, uint32_t, const VkSubmitInfo2 *, VkFence) \
    X(WaitSemaphores, true, 3, VkDevice, const VkSemaphoreWaitInfo *, uint64_t) \
    X(ResetCommandPool, false, 3, VkDevice, VkCommandPool, VkCommandPoolResetFlags) \
    X(AllocateCommandBuffers, false, 3, VkDevice, const VkCommandBufferAllocateInfo *, \
      VkCommandBuffer *) \
    X(BeginCommandBuffer, false, 2, VkCommandBuffer, const VkCommandBufferBeginInfo *) \
    X(EndCommandBuffer, false, 1, VkCommandBuffer) \
    X(AllocateMemory, false, 4, VkDevice, const VkMemoryAllocateInfo *, ALLOCATOR, \
      VkDeviceMemory *) \
    X(MapMemory, false, 6, VkDevice, VkDeviceMemory, VkDeviceSize, VkDeviceSize, VkFlags, void **) \
    X(BindBufferMemory, false, 4, VkDevice, VkBuffer, VkDeviceMemory, VkDeviceSize) \
    X(BindImageMemory, false, 4, VkDevice, VkImage, VkDeviceMemory, VkDeviceSize) \
    X(GetPipelineCacheData, false, 4, VkDevice, VkPipelineCache, size_t *, void *) \
    X(ResetDescriptorPool, false, 3, VkDevice, VkDescriptorPool, VkFlags) \
    X(AllocateDescriptorSets, false, 3, VkDevice, const VkDescriptorSetAllocateInfo *, \
      VkDescriptorSet *) \
    X(GetQueryPoolResults, true, 8, VkDevice, VkQueryPool, uint32_t, uint32_t, size_t, void *, \
      VkDeviceSize, VkFlags) \
    X(GetSwapchainImagesKHR, false, 4, VkDevice, VkSwapchainKHR, uint32_t *, VkImage *) \
    X(AcquireNextImageKHR, true, 6, VkDevice, VkSwapchainKHR, uint64_t, VkSemaphore, VkFence, \
      uint32_t *) \
    X(QueuePresentKHR, true, 2, VkQueue, const VkPresentInfoKHR *)

#define PARAMETERS_1(A) A a
#define PARAMETERS_2(B, ...) B b, PARAMETERS_1(__VA_ARGS__)
#define PARAMETERS_3(C, ...) C c, PARAMETERS_2(__VA_ARGS__)
#define PARAMETERS_4(D, ...) D d, PARAMETERS_3(__VA_ARGS__)
#define PARAMETERS_6(F, E, ...) F f, E e, PARAMETERS_4(__VA_ARGS__)
#define PARAMETERS_8(H, G, ...) H h, G g, PARAMETERS_6(__VA_ARGS__)
#define ARGUMENTS_1 a
#define ARGUMENTS_2 b, a
#define ARGUMENTS_3 c, b, a
#define ARGUMENTS_4 d, c, b, a
#define ARGUMENTS_6 f, e, d, c, b, a
#define ARGUMENTS_8 h, g, f, e, d, c, b, a

#define GUARD(name, reports_loss, count, ...) \
    static VKAPI_ATTR VkResult VKAPI_CALL guard_##name(PARAMETERS_##count(__VA_ARGS__)) { \
        VkResult result = inject("vk" #name, reports_loss); \
        seen.objects_made += strncmp(#name, "Create", 6) == 0; \
        seen.pipelines_made += strstr(#name, "Pipelines") != NULL; \
        return result ? result : (fake.name ? fake.name : real.name)(ARGUMENTS_##count); \
    }
FALLIBLE(GUARD)

#define ADD(name, ...) guards->name = guard_##name;
void add_failure_guards(lvk_functions *guards) {
    FALLIBLE(ADD)
}
/* clang-format on */
