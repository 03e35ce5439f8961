/* What a device can do. A lcore_caps never changes and is kept until its context ends, even after a
 * switch of backend. So any thread may read one without a lock, and comparing two pointers to them
 * tells whether anything differs. */
#ifndef LCORE_DEVICE_CAPS_H
#define LCORE_DEVICE_CAPS_H

#include "discovery/discovery.h"

/* What a device can do. Never changed, and kept until the context ends, so any thread may read it.
 */
typedef struct lcore_caps {
    struct lcore_caps *next;
    lcore_arena arena;
    lum_device_info info;
    lum_limits limits;
    uint32_t uniform_alignment;
    lum_shader_format shader_format;
    uint32_t shader_conventions;
    uint8_t formats[LUM_FORMAT_COUNT][LUM_DIM_COUNT]; /* lum_format_support, as the plugin says */
    bool vertex_formats[LUM_VERTEX_FORMAT_COUNT];
} lcore_caps;

/* Builds the capabilities of a device that has just started, from what its plugin reported.
 * `*gathered` is an equal entry of the list `known` if there is one, and otherwise a new entry,
 * which the list owns. */
lum_result lcore_caps_gather(lcore_caps **known, const lcore_module *module, lum_device *device,
                             const lum_backend_caps *reported, const lcore_caps **gathered);
void lcore_caps_free(lcore_caps *list);

/* LUM_ERROR_UNSUPPORTED, naming the first feature that is missing. */
lum_result lcore_caps_need(const lcore_caps *caps, lum_features features);
lum_result lcore_caps_check_samples(const lcore_caps *caps, uint32_t samples);

#endif
