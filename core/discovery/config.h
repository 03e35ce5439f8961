/* The config file; docs/backends.md has its format. */
#ifndef LCORE_DISCOVERY_CONFIG_H
#define LCORE_DISCOVERY_CONFIG_H

#include "base/fail.h"
#include "discovery/json.h"

typedef struct lcore_config {
    lcore_text_list backends;
    lcore_text_list folders; /* as written, so relative to the file */
    const char *device;
    lum_toggle debug, vsync;
} lcore_config;

/* `path` is for messages. Unknown keys are warned of in `log`. */
lum_result lcore_config_parse(const char *path, const void *bytes, size_t size,
                              const lcore_log *log, lcore_arena *arena, lcore_config *config);

#endif
