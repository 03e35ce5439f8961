/* Telling a GPU from a software rasteriser. */
#ifndef LCORE_DEVICE_DEVICE_KIND_H
#define LCORE_DEVICE_DEVICE_KIND_H

#include <lum/backend.h>

/* The kind that the plugin reported or, if it reported none, the one that the device's name shows.
 * OpenGL has no query for it, and plugins built with lum 1.0 have no field for it. */
lum_device_kind lcore_device_kind_of(const lum_manifest *manifest,
                                     const lum_backend_caps *reported);

#endif
