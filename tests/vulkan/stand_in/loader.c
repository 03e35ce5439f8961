/* The entry point, and the notes on objects. */
#include "parts.h"

#include <dlfcn.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/setup/loader.h>

stand_in_settings stand_in;
stand_in_record seen;
lvk_functions real, fake;

static lvk_functions guards;
static const lum_host *oldest_host;
static VkInstance newest_instance;
static void *notes;

void require(bool holds, const char *rule) {
    if (!holds) {
        oldest_host->log(oldest_host, LUM_LOG_ERROR, true, rule);
    }
}

static int compare_notes(const void *a, const void *b) {
    uint64_t left = ((const note *)a)->handle;
    uint64_t right = ((const note *)b)->handle;
    return (left > right) - (left < right);
}

note *note_of(uint64_t handle) {
    note wanted = {.handle = handle};
    note **place = tsearch(&wanted, &notes, compare_notes);
    if (place && *place == &wanted) {
        *place = malloc(sizeof wanted);
        if (*place) {
            **place = wanted;
        }
    }
    if (!place || !*place) {
        abort();
    }
    return *place;
}

void forget(uint64_t handle) {
    note *old = note_of(handle);
    tdelete(old, &notes, compare_notes);
    free(old->events);
    free(old);
}

void forget_all(void) {
    while (notes) {
        forget((*(note **)notes)->handle);
    }
}

static PFN_vkVoidFunction *member(lvk_functions *table, size_t offset) {
    return (PFN_vkVoidFunction *)((char *)table + offset);
}

/* The loader's trampolines serve for every device. */
static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL find(VkInstance instance, const char *name) {
#define ROW(function) {"vk" #function, offsetof(lvk_functions, function)},
    static const struct {
        const char *name;
        size_t offset;
    } functions[] = {LVK_ALL_FUNCTIONS(ROW)};
    newest_instance = instance ? instance : newest_instance;
    for (size_t i = 0; i < LUM_COUNT(functions); i++) {
        if (strcmp(name, functions[i].name) == 0) {
            size_t at = functions[i].offset;
            *member(&real, at) = real.GetInstanceProcAddr(instance, name);
            return *member(*member(&guards, at) ? &guards : *member(&fake, at) ? &fake : &real, at);
        }
    }
    return NULL;
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL find_of_device(VkDevice device, const char *name) {
    (void)device;
    return find(newest_instance, name);
}

lum_result lvk_loader_open(const lum_host *host, PFN_vkGetInstanceProcAddr *entry) {
    void *library = dlopen("libvulkan.so.1", RTLD_NOW);
    void *symbol = library ? dlsym(library, "vkGetInstanceProcAddr") : NULL;
    if (!symbol) {
        return host->fail(host, LUM_ERROR_BACKEND, "the stand-in needs the Vulkan loader");
    }
    memcpy((void *)&real.GetInstanceProcAddr, (const void *)&symbol, sizeof symbol);
    oldest_host = seen.instances ? oldest_host : host;
    fake.GetDeviceProcAddr = find_of_device;
    add_instance_fakes();
    add_adapter_fakes();
    add_memory_fakes();
    add_queue_fakes();
    add_window_fakes();
    add_failure_guards(&guards);
    *entry = find;
    return LUM_OK;
}
