/* Finding a backend: from a context's descriptor, the environment and the config file to a loaded
 * plugin. */
#ifndef LCORE_DISCOVERY_DISCOVERY_H
#define LCORE_DISCOVERY_DISCOVERY_H

#include "base/arena.h"
#include "base/fail.h"
#include "os/os.h"

#include <lum/backend.h>

/* These are resolved once, with absolute paths, so that a later chdir() or setenv() changes
 * nothing. */
typedef struct lcore_settings {
    lcore_arena arena;
    lcore_log log;
    const char *backend;        /* names with commas between, or null */
    const char *backend_origin; /* who asked for them, for messages */
    const char *device;         /* or null */
    bool debug, vsync;
    const char *const *folders; /* every folder to search, in order */
    uint32_t folder_count;
    const lum_linked_backend *linked;
    uint32_t linked_count;
} lcore_settings;

/* On failure there is nothing to free. */
lum_result lcore_settings_load(const lum_context_desc *desc, lcore_settings *settings);
void lcore_settings_free(lcore_settings *settings);

/* A loaded plugin. Its tables of functions are checked, and copied at core's size. The tables that
 * the plugin lacks are zero, and `groups` has a feature for each that it has. */
typedef struct lcore_module {
    lcore_arena arena;
    lum_manifest manifest;
    lcore_library *library; /* null if it is linked in */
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
} lcore_module;

void lcore_module_free(lcore_module *module);

/* Tries to start a backend. It takes over the module if, and only if, it returns LUM_OK. */
typedef lum_result (*lcore_backend_starter)(void *user, lcore_module *module);

/* Searches afresh, then loads and starts candidates in order until one starts: `names` if not null,
 * else those of the settings, else all by priority. The failure lists each with its reason, or the
 * backends found if a name is unknown. With one candidate, its result is kept as the code. */
lum_result lcore_backend_choose(const lcore_settings *settings, const char *names,
                                lcore_backend_starter start, void *user);

/* Whether the backend that has just started is good enough to end the search. */
typedef bool (*lcore_backend_predicate)(void *user);

/* As lcore_backend_choose() with no names, but a choice by priority goes on past the backends for
 * which `is_satisfied` is false. It succeeds if any backend started. If none satisfied, the first
 * that started is the one to use. */
lum_result lcore_backend_choose_best(const lcore_settings *settings, lcore_backend_starter start,
                                     lcore_backend_predicate is_satisfied, void *user);

#endif
