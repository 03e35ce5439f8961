/* From a context's descriptor, the environment and the config to a loaded plugin. */
#ifndef LUM_CORE_DISCOVERY_H
#define LUM_CORE_DISCOVERY_H

#include "arena.h"
#include "fail.h"
#include "os/os.h"

#include <lum/backend.h>

/* Settled once, with absolute paths, so that a later chdir() or setenv() changes nothing. */
typedef struct lum_settings {
    lum_arena arena;
    lum_log log;
    const char *backend;        /* names with commas between, or null */
    const char *backend_origin; /* who asked for them, for messages */
    const char *device;         /* or null */
    bool debug, vsync;
    const char *const *folders; /* every folder to search, in order */
    uint32_t folder_count;
    const lum_linked_backend *linked;
    uint32_t linked_count;
} lum_settings;

/* On failure there is nothing to free. */
lum_result lum_settings_load(const lum_context_desc *desc, lum_settings *settings);
void lum_settings_free(lum_settings *settings);

/* A plugin with checked tables of our size. Those of the groups that it lacks are zero. */
typedef struct lum_module {
    lum_arena arena;
    lum_manifest manifest;
    lum_library *library; /* null if it is linked in */
    lum_features groups;
    lum_backend_device device;
    lum_backend_buffers buffers;
    lum_backend_textures textures;
    lum_backend_framebuffers framebuffers;
    lum_backend_drawing drawing;
    lum_backend_compute compute;
    lum_backend_windows windows;
    lum_backend_async async;
    lum_backend_queries queries;
} lum_module;

void lum_module_free(lum_module *module);

/* Keeps the module if it returns LUM_OK. */
typedef lum_result (*lum_backend_starter)(void *user, lum_module *module);

/* Searches afresh, then loads and starts candidates in order until one starts: `names` if not null,
 * else those of the settings, else all by priority. The failure lists each with its reason, or the
 * backends found if a name is unknown. With one candidate, its result is kept as the code. */
lum_result lum_backend_choose(const lum_settings *settings, const char *names,
                              lum_backend_starter start, void *user);

/* Whether the backend that has just started is good enough to end the search. */
typedef bool (*lum_backend_judge)(void *user);

/* As lum_backend_choose() with no names, but a choice by priority goes on past the backends that do
 * not satisfy the judge. It succeeds if any started; the first of them is then the one to use. */
lum_result lum_backend_choose_best(const lum_settings *settings, lum_backend_starter start,
                                   lum_backend_judge is_satisfied, void *user);

#endif
