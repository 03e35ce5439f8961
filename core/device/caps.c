/* Asking a device what it can do, and checking against the answer. */
#include "device/caps.h"

#include "device/device_kind.h"
#include "format/texel.h"

#include <stdio.h>
#include <string.h>

const char *lum_feature_name(lum_features features) {
#define WORDS(NAME, bit, words) [bit] = (words),
    static const char *const names[] = {LUM_FEATURES(WORDS)};
#undef WORDS
    for (size_t bit = 0; bit < LUM_COUNT(names); bit++) {
        if (features >> bit & 1) {
            return names[bit];
        }
    }
    return "an unknown feature";
}

lum_result lcore_caps_need(const lcore_caps *caps, lum_features features) {
    lum_features missing = features & ~caps->info.features;
    if (missing) {
        return lcore_fail(LUM_ERROR_UNSUPPORTED, "the backend %s does not support %s",
                          caps->info.backend, lum_feature_name(missing));
    }
    return LUM_OK;
}

lum_result lcore_caps_check_samples(const lcore_caps *caps, uint32_t samples) {
    if (samples & (samples - 1)) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected a power of two for samples, got %u",
                          samples);
    }
    if (samples <= 1 || (caps->limits.sample_counts & samples)) {
        return LUM_OK;
    }
    char counts[64] = "1";
    for (uint32_t count = 2; count <= 64; count *= 2) {
        size_t used = strlen(counts);
        if (caps->limits.sample_counts & count) {
            (void)snprintf(counts + used, sizeof counts - used, ", %u", count);
        }
    }
    return lcore_fail(LUM_ERROR_UNSUPPORTED, "the backend %s has these sample counts: %s; got %u",
                      caps->info.backend, counts, samples);
}

/* A feature that the plugin claims counts only if the plugin has the functions for it. */
static lum_features features_of(const lcore_module *module, lum_features claimed) {
    lum_features groups = LUM_FEATURE_BUFFERS | LUM_FEATURE_TEXTURES | LUM_FEATURE_FRAMEBUFFERS |
                          LUM_FEATURE_DRAWING | LUM_FEATURE_COMPUTE | LUM_FEATURE_WINDOWS |
                          LUM_FEATURE_ASYNC | LUM_FEATURE_QUERIES;
    lum_features features = (claimed & ~groups) | module->groups;
    if (!module->textures.blit) {
        features &= ~(lum_features)LUM_FEATURE_BLIT;
    }
    if (!module->queries.create) {
        features &= ~(lum_features)LUM_FEATURE_TIME_QUERIES;
    }
    return features;
}

static void ask_formats(const lcore_module *module, lum_device *device, lcore_caps *caps) {
    lum_format_support possible = ~0U;
    if (!module->textures.generate_mipmaps) {
        possible &= ~(lum_format_support)LUM_SUPPORT_GENERATE_MIPMAPS;
    }
    if (!module->framebuffers.create) {
        possible &= ~(lum_format_support)LUM_SUPPORT_RENDER;
    }
    for (lum_format format = 1; module->textures.support && format < LUM_FORMAT_COUNT; format++) {
        if (lcore_format_widened(format) != format) {
            continue;
        }
        for (lum_dimension dimension = 0; dimension < LUM_DIM_COUNT; dimension++) {
            lum_format_support support = module->textures.support(device, format, dimension);
            caps->formats[format][dimension] = (uint8_t)(support & possible);
        }
        if (lum_format_aspects(format) != LUM_ASPECT_COLOR) {
            caps->formats[format][LUM_DIM_3D] = 0;
        }
    }
    for (lum_vertex_format format = 1; format < LUM_VERTEX_FORMAT_COUNT; format++) {
        const lum_vertex_format_info *info = lum_vertex_format_describe(format);
        bool normalised =
            info->encoding == LUM_ENCODING_UNORM || info->encoding == LUM_ENCODING_SNORM;
        if (lum_scalar_size(info->scalar) == 4) {
            caps->vertex_formats[format] = !normalised;
        } else {
            caps->vertex_formats[format] = !module->drawing.supports_vertex_format ||
                                           module->drawing.supports_vertex_format(device, format);
        }
    }
}

static bool copy_text(lcore_caps *caps, const char **field, const char *text) {
    *field = lcore_arena_strdup(&caps->arena, text ? text : "");
    return *field != NULL;
}

static bool same_caps(const lcore_caps *a, const lcore_caps *b) {
    /* Both limits were zeroed before they were filled, padding too. */
    const uint8_t *limits = (const uint8_t *)&a->limits;
    return !strcmp(a->info.backend, b->info.backend) && !strcmp(a->info.vendor, b->info.vendor) &&
           !strcmp(a->info.device, b->info.device) && !strcmp(a->info.version, b->info.version) &&
           !strcmp(a->info.shading_language, b->info.shading_language) &&
           a->info.kind == b->info.kind && a->info.features == b->info.features &&
           a->uniform_alignment == b->uniform_alignment &&
           a->shader_conventions == b->shader_conventions &&
           !memcmp(limits, (const uint8_t *)&b->limits, sizeof a->limits) &&
           !memcmp(a->formats, b->formats, sizeof a->formats) &&
           !memcmp(a->vertex_formats, b->vertex_formats, sizeof a->vertex_formats);
}

lum_result lcore_caps_gather(lcore_caps **known, const lcore_module *module, lum_device *device,
                             const lum_backend_caps *reported, const lcore_caps **gathered) {
    uint32_t alignment = reported->uniform_alignment;
    if (alignment > 256 || (alignment & (alignment - 1))) {
        return lcore_fail(LUM_ERROR_BACKEND,
                          "expected a power of two up to 256 as its uniform alignment, got %u",
                          alignment);
    }
    lcore_caps *caps = lcore_alloc(sizeof *caps);
    if (!caps || !copy_text(caps, &caps->info.backend, module->manifest.name) ||
        !copy_text(caps, &caps->info.vendor, reported->vendor) ||
        !copy_text(caps, &caps->info.device, reported->device) ||
        !copy_text(caps, &caps->info.version, reported->version) ||
        !copy_text(caps, &caps->info.shading_language, reported->shading_language)) {
        lcore_caps_free(caps);
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    memcpy(&caps->limits, reported->limits, sizeof caps->limits);
    if (caps->limits.color_slots > LUM_MAX_COLOR_SLOTS) {
        caps->limits.color_slots = LUM_MAX_COLOR_SLOTS;
    }
    caps->info.limits = &caps->limits;
    caps->info.kind = lcore_device_kind_of(&module->manifest, reported);
    caps->info.features = features_of(module, reported->features);
    caps->uniform_alignment = alignment < 16 ? 16 : alignment;
    caps->shader_format = module->manifest.shader_format;
    caps->shader_conventions = reported->shader_conventions;
    ask_formats(module, device, caps);

    for (const lcore_caps *other = *known; other; other = other->next) {
        if (same_caps(caps, other)) {
            lcore_caps_free(caps);
            *gathered = other;
            return LUM_OK;
        }
    }
    caps->next = *known;
    *known = caps;
    *gathered = caps;
    return LUM_OK;
}

void lcore_caps_free(lcore_caps *list) {
    while (list) {
        lcore_caps *next = list->next;
        lcore_arena_free(&list->arena);
        lcore_free(list);
        list = next;
    }
}
