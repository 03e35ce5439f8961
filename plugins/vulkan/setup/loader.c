#include "setup/loader.h"

#include <string.h>

static const char entry_name[] = "vkGetInstanceProcAddr";

#ifdef _WIN32

#include <windows.h>

lum_result lvk_loader_open(const lum_host *host, PFN_vkGetInstanceProcAddr *entry) {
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

/* On macOS the loader is tried first, because layers need it; MoltenVK also works without a loader.
 * dyld does not search the folders of the Vulkan SDK and Homebrew for every application. */
static const char *const library_names[] = {
#ifdef __APPLE__
    "libvulkan.1.dylib",
    "@executable_path/../Frameworks/libvulkan.1.dylib",
    "/usr/local/lib/libvulkan.1.dylib",
    "/opt/homebrew/lib/libvulkan.1.dylib",
    "@executable_path/../Frameworks/libMoltenVK.dylib",
    "/usr/local/lib/libMoltenVK.dylib",
    "/opt/homebrew/lib/libMoltenVK.dylib",
    "libMoltenVK.dylib",
#else
    "libvulkan.so.1",
#endif
};

lum_result lvk_loader_open(const lum_host *host, PFN_vkGetInstanceProcAddr *entry) {
    void *library = NULL;
    for (size_t i = 0; !library && i < LUM_COUNT(library_names); i++) {
        library = dlopen(library_names[i], RTLD_NOW | RTLD_LOCAL);
    }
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
