#include "device/format_support.h"

lum_format lcore_format_stored_on(const lcore_caps *caps, lum_format format,
                                  lum_dimension dimension, bool to_render) {
    lum_format first = lcore_format_widened(format);
    lum_format second = lcore_format_fallback(format);
    lum_format_support has_first = caps->formats[first][dimension];
    lum_format_support has_second = caps->formats[second][dimension];
    bool only_second_renders = (has_second & ~has_first & LUM_SUPPORT_RENDER) != 0;
    if ((has_first & LUM_SUPPORT_SAMPLE) && !(to_render && only_second_renders)) {
        return first;
    }
    return has_second & LUM_SUPPORT_SAMPLE ? second : LUM_FORMAT_NONE;
}

lum_format_support lcore_format_support_on(const lcore_caps *caps, lum_format format,
                                           lum_dimension dimension, bool to_render) {
    lum_format stored = lcore_format_stored_on(caps, format, dimension, to_render);
    lum_format_support support = caps->formats[stored][dimension];
    if (stored != format || !(caps->info.features & LUM_FEATURE_STORAGE)) {
        support &= ~(lum_format_support)LUM_SUPPORT_STORAGE;
    }
    if (lcore_encoding_scalar(lum_format_describe(format)->encoding) != LUM_SCALAR_F32) {
        support &= ~(lum_format_support)(LUM_SUPPORT_FILTER | LUM_SUPPORT_BLEND |
                                         LUM_SUPPORT_GENERATE_MIPMAPS);
    }
    if (dimension != LUM_DIM_2D) {
        support &= ~(lum_format_support)LUM_SUPPORT_MULTISAMPLE;
    }
    return support;
}

lum_format_support lcore_format_support_converting(const lcore_caps *caps, lum_format format,
                                                   lum_dimension dimension) {
    const lum_format_support by_drawing = LUM_SUPPORT_RENDER | LUM_SUPPORT_BLEND |
                                          LUM_SUPPORT_MULTISAMPLE | LUM_SUPPORT_GENERATE_MIPMAPS;
    return lcore_format_support_on(caps, format, dimension, false) |
           (lcore_format_support_on(caps, format, dimension, true) & by_drawing);
}
