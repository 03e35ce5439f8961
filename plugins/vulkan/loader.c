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

void vk_loader_keep_drivers(void) {
}

#else

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdio.h>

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

typedef struct search {
    size_t skip;
    char path[PATH_MAX];
} search;

static int take_path(struct dl_phdr_info *library, size_t size, void *user) {
    search *wanted = user;
    (void)size;
    if (wanted->skip-- > 0) {
        return 0;
    }
    (void)snprintf(wanted->path, sizeof wanted->path, "%s", library->dlpi_name);
    return 1;
}

/* One library at a time, as dlopen() inside dl_iterate_phdr() can deadlock. */
void vk_loader_keep_drivers(void) {
    search wanted = {0};
    for (size_t i = 1; dl_iterate_phdr(take_path, &wanted); wanted.skip = i++) {
        void *library = wanted.path[0] ? dlopen(wanted.path, RTLD_LAZY | RTLD_NOLOAD) : NULL;
        if (library && !dlsym(library, "vk_icdGetInstanceProcAddr")) {
            dlclose(library);
        }
    }
}

#endif
