#include "device.h"

#include "caps.h"
#include "tess.h"

static void destroy(lum_device *device) {
    if (device->handle) {
        vk_timeline_stop(device);
        vk_pipeline_cache_stop(device);
        vk_queries_stop(device);
        vk_staging_stop(device);
        vk_descriptors_stop(device);
        vk_memory_stop(device);
        vk_vertex_layouts_stop(device);
        vk_table_free(device, &device->samplers);
        device->vk.DestroyDevice(device->handle, NULL);
    }
    vk_instance_stop(device);
    vk_free(device, device);
}

static lum_result start_parts(lum_device *device, const lum_backend_start *start) {
    VK_TRY(vk_instance_start(device, start));
    VK_TRY(vk_adapter_choose(device, start));
    VK_TRY(vk_adapter_open(device, start->surface->windowed));
    VK_TRY(vk_timeline_start(device));
    VK_TRY(vk_descriptors_start(device));
    return vk_pipeline_cache_start(device);
}

static lum_result create(const lum_backend_start *start, lum_backend_caps *caps,
                         lum_device **created) {
    lum_device *device = vk_alloc(&(lum_device){.host = start->host}, sizeof *device);
    if (!device) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    device->host = start->host;
    lum_result result = start_parts(device, start);
    if (result != LUM_OK) {
        destroy(device);
        return result;
    }
    vk_describe(device, caps);
    *created = device;
    return LUM_OK;
}

static lum_result end_frame(lum_device *device) {
    VK_TRY(vk_timeline_end_frame(device));
    vk_pipeline_cache_end_frame(device);
    return LUM_OK;
}

const lum_backend_device vk_device_functions = {
    .size = sizeof vk_device_functions,
    .create = create,
    .destroy = destroy,
    .end_frame = end_frame,
};
