#include "device/device_kind.h"

#include <string.h>

const char *lum_device_kind_name(lum_device_kind kind) {
    static const char *const names[LUM_DEVICE_KIND_COUNT] = {
        [LUM_DEVICE_UNKNOWN] = "unknown",
        [LUM_DEVICE_SOFTWARE] = "software",
        [LUM_DEVICE_GPU] = "GPU",
        [LUM_DEVICE_INTEGRATED_GPU] = "integrated GPU",
        [LUM_DEVICE_DISCRETE_GPU] = "discrete GPU",
        [LUM_DEVICE_VIRTUAL_GPU] = "virtual GPU",
    };
    return names[(size_t)kind < LUM_DEVICE_KIND_COUNT ? kind : LUM_DEVICE_UNKNOWN];
}

/* Drivers that are layered on another, such as Zink, ANGLE, virgl and Mesa's D3D12, quote the name
 * of the device below, so these are searched for anywhere in a name. */
static bool names_a_software_rasteriser(const char *device) {
    static const char *const rasterisers[] = {
        "llvmpipe",
        "LLVMPIPE",
        "softpipe",
        "lavapipe",
        "SwiftShader",
        "GDI Generic",
        "Software Rasterizer",
        "Software Renderer",
        "Microsoft Basic Render",
    };
    for (size_t i = 0; device && i < LUM_COUNT(rasterisers); i++) {
        if (strstr(device, rasterisers[i])) {
            return true;
        }
    }
    return false;
}

lum_device_kind lcore_device_kind_of(const lum_manifest *manifest,
                                     const lum_backend_caps *reported) {
    if (reported->kind != LUM_DEVICE_UNKNOWN) {
        bool is_from_later_release = (size_t)reported->kind >= LUM_DEVICE_KIND_COUNT;
        return is_from_later_release ? LUM_DEVICE_GPU : reported->kind;
    }
    if (names_a_software_rasteriser(reported->device)) {
        return LUM_DEVICE_SOFTWARE;
    }
    return manifest->api == LUM_API_NONE ? LUM_DEVICE_UNKNOWN : LUM_DEVICE_GPU;
}
