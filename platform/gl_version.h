/* Stepping through OpenGL versions, which platforms try from the newest down. */
#ifndef LUM_PLATFORM_GL_VERSION_H
#define LUM_PLATFORM_GL_VERSION_H

#include <lum/platform.h>

/* The version to try after `version`, or 0 if the request accepts no older one. Versions are
 * written as major * 100 + minor, so 303 comes after 400. */
static inline uint32_t gl_version_after(const lum_surface_request *request, uint32_t version) {
    uint32_t older = version == 400 ? 303 : version - 1;
    bool exists = version % 100 != 0 || version == 400;
    return exists && request->api_version_min && older >= request->api_version_min ? older : 0;
}

#endif
