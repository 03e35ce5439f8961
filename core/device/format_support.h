/* What a device can do with a format, counting the formats that core stores in others. */
#ifndef LCORE_DEVICE_FORMAT_SUPPORT_H
#define LCORE_DEVICE_FORMAT_SUPPORT_H

#include "device/caps.h"
#include "format/texel.h"

/* The format in which a device stores `format`, or LUM_FORMAT_NONE, and what the device supports
 * for it. `to_render` prefers a format that the device can draw to. */
lum_format lcore_format_stored_on(const lcore_caps *caps, lum_format format,
                                  lum_dimension dimension, bool to_render);
lum_format_support lcore_format_support_on(const lcore_caps *caps, lum_format format,
                                           lum_dimension dimension, bool to_render);

/* What a texture that was not made to render can do with a format. If only a stand-in format can be
 * drawn to, the texture is converted to that when it first needs to be, so this counts both. */
lum_format_support lcore_format_support_converting(const lcore_caps *caps, lum_format format,
                                                   lum_dimension dimension);

#endif
