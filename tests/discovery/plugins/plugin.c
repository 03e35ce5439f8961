/* The example backend, bent in the way that KIND names. Its device has that name. */
#include "cpu.h"

#include <stdlib.h>
#include <string.h>

#ifdef NEIGHBOUR
LUM_IMPORT const char *neighbour_name(void);
#define DEVICE_NAME neighbour_name()
#else
#define DEVICE_NAME KIND
#endif

/* As a later release of lum would have them. */
static struct {
    lum_plugin known;
    void (*added)(void);
} plugin;

static struct {
    lum_backend_device known;
    void (*added[3])(void);
} device;

static lum_backend_textures textures;

static bool is(const char *kind) {
    return strcmp(KIND, kind) == 0;
}

static lum_result create(const lum_backend_start *start, lum_backend_caps *caps,
                         lum_device **made) {
    if (is("failing-start")) {
        return start->host->fail(start->host, LUM_ERROR_UNSUPPORTED, "no such hardware");
    }
    lum_result result = cpu_device.create(start, caps, made);
    caps->device = DEVICE_NAME;
    return result;
}

static lum_result create_small_only(lum_device *owner, const lum_backend_texture_desc *desc,
                                    void **texture) {
    return desc->width > 8 ? owner->host->fail(owner->host, LUM_ERROR_BACKEND, "the disk is full")
                           : cpu_textures.create(owner, desc, texture);
}

/* What lies past a table's size is not part of it. */
static void shorten(void *table, size_t size, size_t whole_size) {
    memcpy(table, &size, sizeof size);
    memset((char *)table + size, 0xff, whole_size - size);
}

static void bend(void) {
    if (is("old")) {
        plugin.known.abi = 0;
    } else if (is("new")) {
        plugin.known.abi = LUM_ABI_VERSION + 1;
    } else if (is("null-slot")) {
        textures.read = NULL;
    } else if (is("failing-calls")) {
        textures.create = create_small_only;
    } else if (is("shorter")) {
        shorten(&plugin, offsetof(lum_plugin, drawing), sizeof plugin);
        shorten(&device, offsetof(lum_backend_device, end_frame), sizeof device);
        shorten(&textures, offsetof(lum_backend_textures, blit), sizeof textures);
    } else if (is("longer")) {
        plugin.known.size = sizeof plugin;
        device.known.size = sizeof device;
        plugin.added = device.added[0] = device.added[1] = device.added[2] = abort;
    }
}

#ifdef NO_SYMBOL
#define lum_plugin_negotiate lum_plugin_misspelt
#endif

LUM_PLUGIN_ENTRY(oldest, newest) {
    plugin.known = *cpu_negotiate(oldest, newest);
    plugin.known.device = &device.known;
    plugin.known.textures = &textures;
    device.known = cpu_device;
    device.known.create = create;
    textures = cpu_textures;
    bend();
    return &plugin.known;
}
