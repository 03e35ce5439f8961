#include "device.h"

#include <string.h>

typedef struct function {
    const char *name;
    size_t offset;
    lvk_function_group group;
} function;

/* clang-format off */
#define ROW(name, group) {"vk" #name, offsetof(lvk_functions, name), LVK_GROUP_##group},
#define GLOBAL_ROW(name) ROW(name, GLOBAL)
#define INSTANCE_ROW(name) ROW(name, INSTANCE)
#define SURFACE_ROW(name) ROW(name, SURFACE)
#define DEBUG_ROW(name) ROW(name, DEBUG)
#define DEVICE_ROW(name) ROW(name, DEVICE)
#define SWAPCHAIN_ROW(name) ROW(name, SWAPCHAIN)
static const function functions[] = {
    LVK_GLOBAL_FUNCTIONS(GLOBAL_ROW)
    LVK_INSTANCE_FUNCTIONS(INSTANCE_ROW)
    LVK_SURFACE_FUNCTIONS(SURFACE_ROW)
    LVK_DEBUG_FUNCTIONS(DEBUG_ROW)
    LVK_DEVICE_FUNCTIONS(DEVICE_ROW)
    LVK_SWAPCHAIN_FUNCTIONS(SWAPCHAIN_ROW)
};
/* clang-format on */

lum_result lvk_dispatch_load(lum_device *device, lvk_function_group group) {
    const char *missing = NULL;
    for (size_t i = 0; i < LUM_COUNT(functions); i++) {
        const function *wanted = &functions[i];
        if (wanted->group != group) {
            continue;
        }
        /* A device's own functions skip the loader's trampolines. */
        PFN_vkVoidFunction found =
            group >= LVK_GROUP_DEVICE
                ? device->vk.GetDeviceProcAddr(device->handle, wanted->name)
                : device->vk.GetInstanceProcAddr(device->instance.handle, wanted->name);
        memcpy((char *)&device->vk + wanted->offset, (const void *)&found, sizeof found);
        missing = found ? missing : wanted->name;
    }
    if (missing) {
        return LVK_FAIL(device, LUM_ERROR_BACKEND, "expected Vulkan 1.3, but there is no %s",
                        missing);
    }
    return LUM_OK;
}
