#include "discovery/module.h"

#include "discovery/manifest.h"
#include "os/service.h"

#include <string.h>

enum { MAX_REQUIRED_SLOTS = 5 };

typedef struct slot {
    const char *name;
    size_t offset;
} slot;

typedef struct group {
    const char *name;
    size_t in_plugin, in_module, size;
    lum_features feature, needs;
    slot required[MAX_REQUIRED_SLOTS];
} group;

/* clang-format off */
#define TABLE(name) \
    #name, offsetof(lum_plugin, name), offsetof(lcore_module, name), sizeof(lum_backend_##name)
#define SLOT(table, name) {#name, offsetof(lum_backend_##table, name)}

/* Each group comes after the groups that it needs. */
static const group groups[] = {
    {TABLE(device), 0, 0,
     {SLOT(device, create), SLOT(device, destroy)}},
    {TABLE(buffers), LUM_FEATURE_BUFFERS, 0,
     {SLOT(buffers, create), SLOT(buffers, destroy), SLOT(buffers, write), SLOT(buffers, read)}},
    {TABLE(textures), LUM_FEATURE_TEXTURES, 0,
     {SLOT(textures, support), SLOT(textures, create), SLOT(textures, destroy),
      SLOT(textures, write), SLOT(textures, read)}},
    {TABLE(framebuffers), LUM_FEATURE_FRAMEBUFFERS, LUM_FEATURE_TEXTURES,
     {SLOT(framebuffers, create), SLOT(framebuffers, destroy), SLOT(framebuffers, execute)}},
    {TABLE(drawing), LUM_FEATURE_DRAWING, LUM_FEATURE_BUFFERS | LUM_FEATURE_FRAMEBUFFERS,
     {SLOT(drawing, create_program), SLOT(drawing, destroy_program), SLOT(drawing, create_tess),
      SLOT(drawing, destroy_tess)}},
    {TABLE(compute), LUM_FEATURE_COMPUTE, LUM_FEATURE_DRAWING,
     {SLOT(compute, execute)}},
    {TABLE(windows), LUM_FEATURE_WINDOWS, LUM_FEATURE_FRAMEBUFFERS,
     {SLOT(windows, create), SLOT(windows, destroy), SLOT(windows, present)}},
    {TABLE(async), LUM_FEATURE_ASYNC, 0,
     {SLOT(async, signal), SLOT(async, wait), SLOT(async, read_buffer), SLOT(async, read_texture),
      SLOT(async, finish_read)}},
    {TABLE(queries), LUM_FEATURE_QUERIES, 0,
     {SLOT(queries, create), SLOT(queries, destroy), SLOT(queries, read)}},
};
/* clang-format on */

/* Copies as many whole slots as both sides have into a zeroed table, and gives it our size. */
static void copy_table(void *core_table, size_t core_size, const void *plugin_table) {
    size_t size = 0;
    memcpy(&size, plugin_table, sizeof size);
    size = size < core_size ? size - size % sizeof(void *) : core_size;
    memcpy(core_table, plugin_table, size);
    memcpy(core_table, &core_size, sizeof core_size);
}

static lum_result check_slots(const group *wanted, const char *table, const void *plugin_table) {
    size_t size = 0;
    memcpy(&size, plugin_table, sizeof size);
    for (size_t i = 0; i < MAX_REQUIRED_SLOTS && wanted->required[i].name; i++) {
        const slot *required = &wanted->required[i];
        lcore_symbol function = NULL;
        memcpy(&function, table + required->offset, sizeof function);
        if (size < required->offset + sizeof function) {
            return lcore_fail(LUM_ERROR_BACKEND,
                              "the required function %s.%s is missing: the table's size is %zu",
                              wanted->name, required->name, size);
        }
        if (!function) {
            return lcore_fail(LUM_ERROR_BACKEND, "the required function %s.%s is null",
                              wanted->name, required->name);
        }
    }
    return LUM_OK;
}

static lum_result take_group(const lum_plugin *plugin, const group *wanted, lcore_module *module) {
    const void *plugin_table = NULL;
    memcpy(&plugin_table, (const char *)plugin + wanted->in_plugin, sizeof plugin_table);
    if (!plugin_table) {
        return wanted->feature ? LUM_OK
                               : lcore_fail(LUM_ERROR_BACKEND, "the required table `%s` is missing",
                                            wanted->name);
    }
    for (const group *needed = groups; needed < wanted; needed++) {
        if (needed->feature & wanted->needs & ~module->groups) {
            return lcore_fail(LUM_ERROR_BACKEND, "the table `%s` needs the table `%s`",
                              wanted->name, needed->name);
        }
    }
    char *table = (char *)module + wanted->in_module;
    copy_table(table, wanted->size, plugin_table);
    module->groups |= wanted->feature;
    return check_slots(wanted, table, plugin_table);
}

static lum_result negotiate(lum_plugin_entry entry, lcore_module *module) {
    const lum_plugin *plugin_table = entry(LCORE_ABI_OLDEST, LUM_ABI_VERSION);
    if (!plugin_table) {
        return lcore_fail(LUM_ERROR_BACKEND, "the plugin gave no table for ABI version %d",
                          LUM_ABI_VERSION);
    }
    if (plugin_table->size < offsetof(lum_plugin, device)) {
        return lcore_fail(LUM_ERROR_BACKEND, "the plugin's table has the size %zu; expected %zu",
                          plugin_table->size, sizeof *plugin_table);
    }
    LCORE_TRY(lcore_abi_check(plugin_table->abi));
    lum_plugin plugin = {0};
    copy_table(&plugin, sizeof plugin, plugin_table);
    module->manifest.abi = plugin.abi;
    for (size_t i = 0; i < LUM_COUNT(groups); i++) {
        LCORE_TRY(take_group(&plugin, &groups[i], module));
    }
    if (plugin.drawing && module->manifest.shader_format == LUM_SHADER_FORMAT_NONE) {
        return lcore_fail(LUM_ERROR_BACKEND,
                          "the table `drawing` needs a \"shader_format\" in the manifest");
    }
    return LUM_OK;
}

typedef struct load_request {
    const lcore_candidate *candidate;
    lcore_module *module;
} load_request;

static lum_result load(void *request) {
    const lcore_candidate *candidate = ((load_request *)request)->candidate;
    lcore_module *module = ((load_request *)request)->module;
    module->manifest = candidate->manifest;
    LCORE_TRY(lcore_manifest_copy_strings(&module->manifest, &module->arena));
    if (candidate->entry) {
        return negotiate(candidate->entry, module);
    }
    const char *path = module->manifest.library;
    LCORE_TRY(lcore_os_library_open(path, &module->library));
    lcore_symbol entry = lcore_os_library_symbol(module->library, LUM_PLUGIN_SYMBOL);
    if (!entry) {
        return lcore_fail(LUM_ERROR_BACKEND, "%s does not export the symbol %s", path,
                          LUM_PLUGIN_SYMBOL);
    }
    return lcore_explain(negotiate((lum_plugin_entry)entry, module), "%s", path);
}

lum_result lcore_module_load(const lcore_candidate *candidate, lcore_module **loaded) {
    *loaded = lcore_alloc(sizeof **loaded);
    lum_result result =
        *loaded ? lcore_service_run(LCORE_SERVICE_DRIVER, load, &(load_request){candidate, *loaded})
                : lcore_failure();
    if (result != LUM_OK) {
        lcore_module_free(*loaded);
        *loaded = NULL;
    }
    return result;
}

static void unload(void *library) {
    lcore_os_library_close(library);
}

void lcore_module_free(lcore_module *module) {
    if (module) {
        /* If drivers are closed, the plugin's device was left alive, and so its code must stay. */
        (void)lcore_service_try(LCORE_SERVICE_DRIVER, unload, module->library);
        lcore_arena_free(&module->arena);
        lcore_free(module);
    }
}
