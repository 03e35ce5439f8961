/* The config file; docs/backends.md has its format. */
#ifndef LUM_CORE_CONFIG_H
#define LUM_CORE_CONFIG_H

#include "fail.h"
#include "json.h"

typedef struct lum_config {
    lum_text_list backends;
    lum_text_list folders; /* as written, so relative to the file */
    const char *device;
    lum_toggle debug, vsync;
} lum_config;

/* `path` is for messages. Unknown keys are warned of in `log`. */
lum_result lum_config_parse(const char *path, const void *bytes, size_t size, const lum_log *log,
                            lum_arena *arena, lum_config *config);

#endif
