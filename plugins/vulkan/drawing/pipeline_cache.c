#include "device.h"

#include <stdio.h>
#include <string.h>

/* Drivers never drop an entry, so a cache that has grown past this size starts afresh. The host's
 * disk cache also stores nothing larger. */
enum { LARGEST_CACHE = 64 << 20 };

typedef struct cache_key {
    char text[64];
} cache_key;

/* The key names the device, and the host keeps each executable's entries apart. The driver's
 * version is left out, so that a new driver's cache replaces the old driver's. */
static cache_key key_of(const lum_device *device) {
    const VkPhysicalDeviceProperties *properties = &device->adapter.properties;
    cache_key key;
    (void)snprintf(key.text, sizeof key.text, "vulkan-pipelines-%x-%x-%zu", properties->vendorID,
                   properties->deviceID, sizeof(void *));
    return key;
}

/* Whether a saved cache is from this driver. Drivers should check that, but some crash instead. */
static bool fits_driver(const lum_device *device, const void *bytes, size_t size) {
    const VkPhysicalDeviceProperties *properties = &device->adapter.properties;
    VkPipelineCacheHeaderVersionOne header;
    if (!bytes || size < sizeof header || size > LARGEST_CACHE) {
        return false;
    }
    memcpy(&header, bytes, sizeof header);
    return header.headerVersion == VK_PIPELINE_CACHE_HEADER_VERSION_ONE &&
           header.vendorID == properties->vendorID && header.deviceID == properties->deviceID &&
           memcmp(header.pipelineCacheUUID, properties->pipelineCacheUUID, VK_UUID_SIZE) == 0;
}

lum_result lvk_pipeline_cache_start(lum_device *device) {
    lvk_pipeline_cache *cache = &device->pipeline_cache;
    cache_key key = key_of(device);
    size_t size = 0;
    void *bytes = device->host->cache_load(device->host, key.text, &size);
    cache->size_on_disk = fits_driver(device, bytes, size) ? size : 0;
    VkPipelineCacheCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO,
        .initialDataSize = cache->size_on_disk,
        .pInitialData = cache->size_on_disk ? bytes : NULL,
    };
    lum_result result = LVK_CREATE(device, PipelineCache, &info, &cache->handle);
    lvk_free(device, bytes);
    return result;
}

/* Failures are ignored: a cache that is not saved only slows the next start. */
static void save(lum_device *device) {
    lvk_pipeline_cache *cache = &device->pipeline_cache;
    size_t size = 0;
    cache->saved = cache->made;
    if (device->vk.GetPipelineCacheData(device->handle, cache->handle, &size, NULL) != VK_SUCCESS ||
        size == 0 || size == cache->size_on_disk) {
        return;
    }
    cache_key key = key_of(device);
    if (size > LARGEST_CACHE) {
        device->host->log(
            device->host, LUM_LOG_INFO, false,
            "the pipeline cache has grown past 64 MiB; the next run starts a new one");
        device->host->cache_store(device->host, key.text, "", 0);
        cache->size_on_disk = size;
        return;
    }
    void *bytes = device->host->reallocate(NULL, size);
    if (bytes && device->vk.GetPipelineCacheData(device->handle, cache->handle, &size, bytes) ==
                     VK_SUCCESS) {
        device->host->cache_store(device->host, key.text, bytes, size);
        cache->size_on_disk = size;
    }
    lvk_free(device, bytes);
}

/* Saves during the run, for applications that never destroy their context. Waiting for the number
 * of pipelines to double keeps the saves few. */
void lvk_pipeline_cache_end_frame(lum_device *device) {
    if (device->pipeline_cache.made > 2 * device->pipeline_cache.saved) {
        save(device);
    }
}

void lvk_pipeline_cache_flush(lum_device *device) {
    if (device->pipeline_cache.made > device->pipeline_cache.saved && !device->lost) {
        save(device);
    }
}

void lvk_pipeline_cache_stop(lum_device *device) {
    lvk_pipeline_cache_flush(device);
    LVK_DESTROY(device, PipelineCache, device->pipeline_cache.handle);
}
