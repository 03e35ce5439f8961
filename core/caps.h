#ifndef LUM_CORE_CAPS_H
#define LUM_CORE_CAPS_H

#include "discovery/discovery.h"

/* What a device can do. Never changed, and kept until the context ends, so any thread may read it.
 */
typedef struct lum_caps {
    struct lum_caps *next;
    lum_arena arena;
    lum_device_info info;
    lum_limits limits;
    uint32_t uniform_alignment;
    lum_shader_format shader_format;
    uint32_t shader_conventions;
    uint8_t formats[LUM_FORMAT_COUNT][LUM_DIM_COUNT]; /* lum_format_support, as the plugin says */
    bool vertex_formats[LUM_VERTEX_FORMAT_COUNT];
} lum_caps;

/* Gives an equal entry of the list `known` if there is one, and else adds one. */
lum_result lum_caps_gather(lum_caps **known, const lum_module *module, lum_device *device,
                           const lum_backend_caps *said, const lum_caps **gathered);
void lum_caps_free(lum_caps *list);

/* LUM_ERROR_UNSUPPORTED, naming the first feature that is missing. */
lum_result lum_caps_need(const lum_caps *caps, lum_features features);
lum_result lum_caps_check_samples(const lum_caps *caps, uint32_t samples);

#endif
