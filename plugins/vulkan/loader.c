#include "loader.h"

#include <string.h>

static const char entry_name[] = "vkGetInstanceProcAddr";

#ifdef _WIN32

#include <windows.h>

lum_result vk_loader_open(const lum_host *host, PFN_vkGetInstanceProcAddr *entry) {
    HMODULE library = LoadLibraryExW(L"vulkan-1.dll", NULL, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
    FARPROC symbol = library ? GetProcAddress(library, entry_name) : NULL;
    if (!symbol) {
        return host->fail(host, LUM_ERROR_BACKEND,
                          "the Vulkan loader vulkan-1.dll cannot be loaded (Windows error %lu); "
                          "it comes with the graphics driver",
                          GetLastError());
    }
    memcpy((void *)entry, (const void *)&symbol, sizeof symbol);
    return LUM_OK;
}

#else

#include <dlfcn.h>

lum_result vk_loader_open(const lum_host *host, PFN_vkGetInstanceProcAddr *entry) {
    void *library = dlopen("libvulkan.so.1", RTLD_NOW | RTLD_LOCAL);
    void *symbol = library ? dlsym(library, entry_name) : NULL;
    if (!symbol) {
        const char *reason = dlerror(); /* NOLINT(concurrency-mt-unsafe): it is per thread */
        return host->fail(host, LUM_ERROR_BACKEND, "the Vulkan loader cannot be loaded: %s",
                          reason ? reason : entry_name);
    }
    memcpy((void *)entry, (const void *)&symbol, sizeof symbol);
    return LUM_OK;
}

#endif
