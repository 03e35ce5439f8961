/* Extensions that only shaders use, which the function loader has no reason to know. */
#ifndef LUM_GL_EXTENSION_H
#define LUM_GL_EXTENSION_H

#include "device.h"

/* Whether the driver lists the extension whose name is the `length` characters at `name`. */
bool gl_has_extension(const lum_device *device, const char *name, size_t length);

/* Fails with LUM_ERROR_UNSUPPORTED, and names the extension, if `glsl` requires one that the driver
 * lacks. `glsl` is one stage as lum's compiler emits it. */
lum_result gl_check_required_extensions(const lum_device *device, const char *glsl);

#endif
