/* The instance, labels, samplers and the pipeline cache. */
#include "parts.h"

#include <stdio.h>
#include <string.h>

static VkInstance kept;

static VKAPI_ATTR VkResult VKAPI_CALL create_instance(const VkInstanceCreateInfo *info,
                                                      const VkAllocationCallbacks *allocator,
                                                      VkInstance *instance) {
    if (stand_in.no_driver || (stand_in.no_layer && info->enabledLayerCount)) {
        return stand_in.no_driver ? VK_ERROR_INCOMPATIBLE_DRIVER : VK_ERROR_LAYER_NOT_PRESENT;
    }
    seen.lists_portability = false;
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++) {
        if (strcmp(info->ppEnabledExtensionNames[i], "VK_KHR_portability_enumeration") == 0) {
            if (stand_in.no_portability_enumeration) {
                return VK_ERROR_EXTENSION_NOT_PRESENT;
            }
            seen.lists_portability = info->flags & 1;
        }
    }
    *instance = kept;
    VkResult result = kept ? VK_SUCCESS : real.CreateInstance(info, allocator, instance);
    kept = stand_in.keep_instance ? *instance : VK_NULL_HANDLE;
    seen.instances += result == VK_SUCCESS;
    return result;
}

static VKAPI_ATTR void VKAPI_CALL destroy_instance(VkInstance instance,
                                                   const VkAllocationCallbacks *allocator) {
    require(seen.instances > 1 || seen.surfaces == 0, "a surface outlived its instance");
    seen.instances--;
    if (instance != kept) {
        real.DestroyInstance(instance, allocator);
    }
}

void stand_in_drop_instance(void) {
    if (kept) {
        real.DestroyInstance(kept, NULL);
    }
    kept = VK_NULL_HANDLE;
}

static void add_label(const char *kind, const char *label) {
    size_t used = strlen(seen.labels);
    (void)snprintf(seen.labels + used, sizeof seen.labels - used, "%s %s;", kind, label);
}

static VKAPI_ATTR VkResult VKAPI_CALL name_object(VkDevice device,
                                                  const VkDebugUtilsObjectNameInfoEXT *info) {
    add_label(info->objectType == VK_OBJECT_TYPE_IMAGE      ? "image"
              : info->objectType == VK_OBJECT_TYPE_BUFFER   ? "buffer"
              : info->objectType == VK_OBJECT_TYPE_PIPELINE ? "pipeline"
                                                            : "object",
              info->pObjectName);
    return real.SetDebugUtilsObjectNameEXT(device, info);
}

static VKAPI_ATTR void VKAPI_CALL begin_label(VkCommandBuffer commands,
                                              const VkDebugUtilsLabelEXT *label) {
    add_label("region", label->pLabelName);
    real.CmdBeginDebugUtilsLabelEXT(commands, label);
}

static VKAPI_ATTR VkResult VKAPI_CALL create_sampler(VkDevice device,
                                                     const VkSamplerCreateInfo *info,
                                                     const VkAllocationCallbacks *allocator,
                                                     VkSampler *sampler) {
    seen.samplers++;
    return real.CreateSampler(device, info, allocator, sampler);
}

static VKAPI_ATTR void VKAPI_CALL destroy_sampler(VkDevice device, VkSampler sampler,
                                                  const VkAllocationCallbacks *allocator) {
    seen.samplers -= sampler != VK_NULL_HANDLE;
    real.DestroySampler(device, sampler, allocator);
}

static VKAPI_ATTR VkResult VKAPI_CALL create_cache(VkDevice device,
                                                   const VkPipelineCacheCreateInfo *info,
                                                   const VkAllocationCallbacks *allocator,
                                                   VkPipelineCache *cache) {
    VkPipelineCacheCreateInfo empty = {info->sType};
    seen.cache_loaded = info->initialDataSize;
    return real.CreatePipelineCache(device, &empty, allocator, cache);
}

/* Only a header, and padding. */
static VKAPI_ATTR VkResult VKAPI_CALL get_cache(VkDevice device, VkPipelineCache cache,
                                                size_t *size, void *bytes) {
    (void)device;
    (void)cache;
    VkPipelineCacheHeaderVersionOne header = {sizeof header, VK_PIPELINE_CACHE_HEADER_VERSION_ONE,
                                              real_properties.vendorID, real_properties.deviceID};
    memcpy(header.pipelineCacheUUID, real_properties.pipelineCacheUUID, VK_UUID_SIZE);
    header.pipelineCacheUUID[0] ^= stand_in.other_driver;
    *size = sizeof header + stand_in.cache_padding;
    if (bytes) {
        memcpy(memset(bytes, 0, *size), &header, sizeof header);
    }
    return VK_SUCCESS;
}

void add_instance_fakes(void) {
    fake.CreateInstance = create_instance;
    fake.DestroyInstance = destroy_instance;
    fake.SetDebugUtilsObjectNameEXT = name_object;
    fake.CmdBeginDebugUtilsLabelEXT = begin_label;
    fake.CreateSampler = create_sampler;
    fake.DestroySampler = destroy_sampler;
    fake.CreatePipelineCache = create_cache;
    fake.GetPipelineCacheData = get_cache;
}
