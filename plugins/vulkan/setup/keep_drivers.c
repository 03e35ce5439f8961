#include "setup/keep_drivers.h"

#if defined(_WIN32) || defined(__APPLE__)

void lvk_keep_drivers(void) {
}

#else

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdbool.h>
#include <stdio.h>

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

static bool is_driver_or_layer(void *library) {
    return dlsym(library, "vk_icdGetInstanceProcAddr") ||
           dlsym(library, "vkNegotiateLoaderLayerInterfaceVersion");
}

/* Each dl_iterate_phdr() fetches only one path, because dlopen() inside its callback can deadlock.
 * A library is pinned by never closing the handle. */
void lvk_keep_drivers(void) {
    search wanted = {0};
    for (size_t i = 1; dl_iterate_phdr(take_path, &wanted); wanted.skip = i++) {
        void *library = wanted.path[0] ? dlopen(wanted.path, RTLD_LAZY | RTLD_NOLOAD) : NULL;
        if (library && !is_driver_or_layer(library)) {
            dlclose(library);
        }
    }
}

#endif
