/* Checking a texture's sampler, and filling in its defaults for a device. */
#include "resource/texture.h"

#include "base/descriptor.h"
#include "format/texel.h"
#include "os/float_env.h"

enum { NO_LOD_LIMIT = 1000 };

static lum_result check_fields(const lum_sampler *sampler) {
    LCORE_TRY(lcore_check_unknown_fields(sampler->reserved_, sizeof sampler->reserved_));
    LCORE_TRY(lcore_check_enum("wrap_s", sampler->wrap_s, LUM_WRAP_CLAMP_TO_BORDER));
    LCORE_TRY(lcore_check_enum("wrap_t", sampler->wrap_t, LUM_WRAP_CLAMP_TO_BORDER));
    LCORE_TRY(lcore_check_enum("wrap_r", sampler->wrap_r, LUM_WRAP_CLAMP_TO_BORDER));
    LCORE_TRY(lcore_check_enum("min_filter", sampler->min_filter, LUM_FILTER_LINEAR_MIPMAP_LINEAR));
    LCORE_TRY(lcore_check_enum("mag_filter", sampler->mag_filter, LUM_FILTER_LINEAR));
    LCORE_TRY(lcore_check_enum("compare", sampler->compare, LUM_COMPARE_ALWAYS));
    LCORE_TRY(lcore_check_finite("anisotropy", &sampler->anisotropy, 1));
    LCORE_TRY(lcore_check_finite("min_lod", &sampler->min_lod, 1));
    LCORE_TRY(lcore_check_finite("max_lod", &sampler->max_lod, 1));
    LCORE_TRY(lcore_check_finite("border_color", sampler->border_color, 4));
    if (sampler->anisotropy < 0 || sampler->min_lod < 0) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "anisotropy and min_lod cannot be negative");
    }
    return LUM_OK;
}

static lum_result resolve_filters(const lcore_texture_object *texture, const lcore_caps *caps,
                                  lum_sampler *sampler) {
    bool filters = (lcore_texture_support(texture, caps) & LUM_SUPPORT_FILTER) ||
                   sampler->compare != LUM_COMPARE_OFF;
    if (sampler->min_filter == LUM_FILTER_DEFAULT) {
        sampler->min_filter =
            filters ? LUM_FILTER_NEAREST_MIPMAP_LINEAR : LUM_FILTER_NEAREST_MIPMAP_NEAREST;
    }
    if (sampler->mag_filter == LUM_FILTER_DEFAULT) {
        sampler->mag_filter = filters ? LUM_FILTER_LINEAR : LUM_FILTER_NEAREST;
    }
    bool nearest = sampler->mag_filter == LUM_FILTER_NEAREST &&
                   (sampler->min_filter == LUM_FILTER_NEAREST ||
                    sampler->min_filter == LUM_FILTER_NEAREST_MIPMAP_NEAREST);
    if (!filters && !nearest) {
        return lcore_texture_need(texture, caps, LUM_SUPPORT_FILTER);
    }
    bool anisotropic = filters && (caps->info.features & LUM_FEATURE_ANISOTROPY);
    if (sampler->anisotropy > caps->limits.anisotropy) {
        sampler->anisotropy = caps->limits.anisotropy;
    }
    if (!anisotropic || sampler->anisotropy < 1) {
        sampler->anisotropy = 1;
    }
    return LUM_OK;
}

static lum_result resolve_border(const lcore_texture_object *texture, const lcore_caps *caps,
                                 lum_sampler *sampler) {
    float *color = sampler->border_color;
    if (sampler->wrap_s != LUM_WRAP_CLAMP_TO_BORDER &&
        sampler->wrap_t != LUM_WRAP_CLAMP_TO_BORDER &&
        sampler->wrap_r != LUM_WRAP_CLAMP_TO_BORDER) {
        color[0] = color[1] = color[2] = color[3] = 0;
        return LUM_OK;
    }
    if (lcore_format_is_padded(texture->format)) {
        color[3] = 1;
    }
    if (lum_format_aspects(texture->format) != LUM_ASPECT_COLOR) {
        /* a depth texture uses only the red of the border */
        color[1] = color[2] = color[3] = color[0];
    }
    bool grey = color[0] == color[1] && color[1] == color[2];
    bool standard = grey && ((color[0] == 0 && (color[3] == 0 || color[3] == 1)) ||
                             (color[0] == 1 && color[3] == 1));
    return lcore_caps_need(caps, standard ? 0 : LUM_FEATURE_BORDER_COLOR);
}

static lum_result resolve(const lcore_texture_object *texture, const lcore_caps *caps,
                          lum_sampler *resolved) {
    *resolved = texture->sampler;
    LCORE_TRY(check_fields(resolved));
    if (resolved->compare == LUM_COMPARE_DEFAULT) {
        resolved->compare = LUM_COMPARE_OFF;
    }
    if (resolved->compare != LUM_COMPARE_OFF &&
        lum_format_aspects(texture->format) == LUM_ASPECT_COLOR) {
        return lcore_fail(LUM_ERROR_TYPE, "a sampler that compares needs a depth format, got %s",
                          lum_format_describe(texture->format)->name);
    }
    if (resolved->max_lod == 0) {
        resolved->max_lod = NO_LOD_LIMIT;
    }
    if (resolved->max_lod < resolved->min_lod) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "max_lod is %g, below min_lod %g",
                          (double)resolved->max_lod, (double)resolved->min_lod);
    }
    LCORE_TRY(resolve_filters(texture, caps, resolved));
    return resolve_border(texture, caps, resolved);
}

lum_result lcore_sampler_resolve(const lcore_texture_object *texture, const lcore_caps *caps,
                                 lum_sampler *resolved) {
    lcore_float_env callers_env;
    lcore_float_env_enter(&callers_env);
    lum_result result = resolve(texture, caps, resolved);
    lcore_float_env_leave(&callers_env);
    return result;
}
